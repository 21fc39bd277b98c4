import gzip

from callbacks.plotly_script import parsed_once, source


def test_only_the_bundles_function_gains_parentheses():
    head = b'/* licence */ (function(root, f) { f(); } (typeof self !== "undefined" ? self : this, '
    body = b"() => {\nvar P=(()=>{g(h(()=>{}));})();\nreturn P;\n}"
    assert parsed_once(head + body + b"));\n") == head + b"(" + body + b")));\n"
    assert parsed_once(b"window.Plotly = {};") == b"window.Plotly = {};"


def test_the_zipped_script_is_the_same():
    assert gzip.decompress(source(zipped=True)) == source(zipped=False)
