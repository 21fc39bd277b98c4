"""Each part of Dash that callbacks/jobs/dash_internals.py lists is as it says, and is the only one.

If a test here fails after an upgrade of Dash, its message names what must be adapted.
"""

import ast
import inspect
import re
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import dash
import pytest
from dash import Dash, Input, Output, State, ctx, html, set_props

from tests.support.servers import ROOT

LISTED = ROOT / "callbacks" / "jobs" / "dash_internals.py"
SOURCES = [
    ROOT / "app.py",
    *(file for name in ("callbacks", "inventory_models") for file in (ROOT / name).rglob("*.py")),
]
SCRIPTS = [file for file in (ROOT / "assets").rglob("*") if file.suffix in (".js", ".mjs", ".ts")]
PUBLIC_MODULES = {"dash", "dash.exceptions", "dash.dependencies", "dash.development.base_component"}
PRIVATE_WORDS = re.compile(
    r"_dash[-_]\w+|\b(cacheKey|oldJob|cancelJob|changedPropIds|endId|dash_stores|callback_map"
    r"|callback_resolved|background_callback_error|BaseBackgroundCallbackManager)\b"
)


def changed(part):
    return f"Dash {dash.__version__} has changed {part}. Adapt {LISTED.relative_to(ROOT)}."


@pytest.fixture(scope="module")
def internals():
    try:
        return import_module("callbacks.jobs.dash_internals")
    except (ImportError, AttributeError) as error:
        pytest.fail(changed(f"a name that is imported ({error})"))


@pytest.fixture
def app(internals, monkeypatch):
    """One background callback, on a manager that notes Dash's calls and gives `app.result`."""
    for registry in ("functions", "managers"):
        assert hasattr(internals.BaseManager, registry), changed(f"BaseManager.{registry}")
        monkeypatch.setattr(internals.BaseManager, registry, [])
    # An app's first request would take the dashboard's own callbacks for itself.
    monkeypatch.setattr("dash._callback.GLOBAL_CALLBACK_MAP", {})
    monkeypatch.setattr("dash._callback.GLOBAL_CALLBACK_LIST", [])
    app = SimpleNamespace(calls={}, errors=[], result=internals.NOT_READY, props={})

    def noting(name):
        def method(self, *given, **named):
            app.calls[name] = dict(zip(internals.CALLED_BY_DASH[name], given, strict=False)) | named
            answers = {"get_result": app.result, "get_updated_props": app.props}
            return (answers | {"get_progress": ["half"]}).get(name, f"from-{name}")

        return method

    methods = {name: noting(name) for name in internals.CALLED_BY_DASH}
    manager = type("Noting", (internals.BaseManager,), methods)(cache_by=None)
    site = Dash(__name__, background_callback_manager=manager, on_error=app.errors.append)
    site.server.secret_key, site.layout = "for-tests", html.Div()
    app.function = lambda set_progress, value, state: None
    ends = (Output("out", "title"), Input("in", "title"), State("state", "title"))
    site.callback(*ends, background=True, progress=Output("bar", "title"))(app.function)
    body = {
        "output": "out.title",
        "outputs": {"id": "out", "property": "title"},
        "inputs": [{"id": "in", "property": "title", "value": "new"}],
        "state": [{"id": "state", "property": "title", "value": "old"}],
        "changedPropIds": ["in.title"],
    }

    def post(**query):
        client = site.server.test_client()
        response = client.post("/_dash-update-component", json=body, query_string=query)
        assert response.status_code == 200, changed("which methods of a manager it calls")
        return response.json

    ticket = post()
    assert "job" in ticket, changed("how a manager starts a job")
    app.poll = lambda: post(cacheKey=ticket["cacheKey"], job=ticket["job"])
    app.replace = lambda: post(oldJob=ticket["job"])
    return app


def test_the_arguments_of_a_managers_methods(internals):
    for name, arguments in internals.CALLED_BY_DASH.items():
        assert hasattr(internals.BaseManager, name), changed(name)
        _, *found = inspect.signature(getattr(internals.BaseManager, name)).parameters
        assert tuple(found) == arguments, changed(f"the arguments of {name}")


def test_how_a_job_is_declared_begun_and_replaced(internals, app):
    declared = {app.calls["make_job_fn"]["key"]: (app.function, True)}
    assert internals.background_functions() == declared, changed("BaseManager.functions")
    keyed, begun = app.calls["build_cache_key"], app.calls["call_job_fn"]
    assert (keyed["fn"], list(keyed["args"])) == (app.function, ["new", "old"]), changed(
        "what build_cache_key is given"
    )
    expected = ("from-build_cache_key", "from-make_job_fn", keyed["args"])
    assert (begun["key"], begun["job_fn"], begun["args"]) == expected, changed("call_job_fn")
    app.replace()
    assert app.calls.get("terminate_job") == {"job": "from-call_job_fn"}, changed("terminate_job")


def test_what_a_poll_calls_and_gives(internals, app):
    waiting = app.poll()
    assert "response" not in waiting, changed("NOT_READY")
    assert waiting.get("progress") == {"bar.title": "half"}, changed("get_progress")
    app.calls.clear()
    app.result, app.props = "done", {"other": {"title": "set"}}
    done = app.poll()
    assert [*app.calls] == [*internals.CALLED_BY_DASH][-5:], changed("the order of a poll's calls")
    assert done.get("response") == {"out": {"title": "done"}}, changed("get_result")
    assert done.get("sideUpdate") == app.props, changed("get_updated_props")


def test_how_an_error_reaches_on_error(internals, app):
    app.result = internals.as_error("No root: try again.")
    app.poll()
    assert [*map(type, app.errors)] == [dash.exceptions.BackgroundCallbackError], changed(
        "as_error"
    )
    assert internals.message_of(app.errors[0]) == "No root: try again.", changed("message_of")


def test_the_context_of_a_callback(internals, app):
    given = app.calls["call_job_fn"]["context"]
    for name in internals.CONTEXT:
        assert name in given, changed(f"{name} in CONTEXT")
    with internals.callback_context({name: given[name] for name in internals.CONTEXT}) as props:
        set_props("other", {"title": "set"})
        read = (ctx.triggered_id, ctx.inputs, ctx.states, ctx.outputs_list["id"])
        listed = [one[0]["id"] for one in (ctx.inputs_list, ctx.states_list, ctx.args_grouping)]
    assert read == ("in", {"in.title": "new"}, {"state.title": "old"}, "out"), changed("CONTEXT")
    assert listed == ["in", "state", "in"], changed("CONTEXT")
    assert props == {"other": {"title": "set"}}, changed("where set_props writes")


def test_the_renderer_has_the_hook(internals):
    renderer = Path(dash.__file__).parent / "dash-renderer" / "build" / "dash_renderer.min.js"
    assert f".{internals.FAILURE_HOOK}" in renderer.read_text("utf-8"), changed("FAILURE_HOOK")


def private_uses(source):
    """Imports of modules that Dash's manual does not use, and underscored names of its objects."""
    found = [match[0] for match in PRIVATE_WORDS.finditer(source)]
    nodes, from_dash = list(ast.walk(ast.parse(source))), {"dash", "app"}
    for node in nodes:
        if isinstance(node, ast.Import):
            names = [one.name for one in node.names if one.name.split(".")[0] == "dash"]
            found += [name for name in names if name not in PUBLIC_MODULES]
        elif isinstance(node, ast.ImportFrom) and (node.module or "").split(".")[0] == "dash":
            from_dash |= {one.asname or one.name for one in node.names}
            found += [node.module] * (node.module not in PUBLIC_MODULES)
            found += [one.name for one in node.names if one.name.startswith("_")]
    for node in nodes:
        if isinstance(node, ast.Attribute) and re.match("_[^_]", node.attr):
            found += [node.attr] * (ast.unparse(node).split(".")[0] in from_dash)
    return found


@pytest.mark.parametrize(
    "source",
    [
        "import dash._utils",
        "from dash import _callback",
        "from dash.background_callback import managers",
        "from dash import ctx\nctx._get_context_value()",
        "app._callback_list",
        "script = 'fetch(`_dash-update-component`)'",
    ],
)
def test_a_private_use_is_found(source):
    assert private_uses(source)


def test_no_other_source_names_a_private_part_of_dash():
    uses = {file: private_uses(file.read_text("utf-8")) for file in SOURCES}
    assert uses.pop(LISTED)
    assert {file: found for file, found in uses.items() if found} == {}


def test_no_script_names_dashs_requests():
    assert SCRIPTS
    for file in SCRIPTS:
        assert not PRIVATE_WORDS.search(file.read_text("utf-8")), file
