import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import inventory_models as im

# Format 1, as users hold it. These must open in every later release.
LINK = (
    "http://localhost:8050/?format=1&model=speculation&preset=model-4&method=time-iteration"
    "&growth_sd=0.03&high_shock_probability=0.113880126183&growth_mean=0.004"
    "&allow_inventories=true&capital_share=0.3606&depreciation=0.0183"
    "&discount_factor=0.992637536145&population_growth=0.00325&leisure_weight=0.00275&seed=7"
)
FILE = """{"format": 1, "model": "speculation", "preset": "model-4", "method": "time-iteration",
"parameters": {"growth_sd": 0.03, "high_shock_probability": 0.113880126183, "growth_mean": 0.004,
"allow_inventories": true, "capital_share": 0.3606, "depreciation": 0.0183,
"discount_factor": 0.992637536145, "population_growth": 0.00325, "leisure_weight": 0.00275,
"growth_values": [], "growth_probabilities": []}, "seed": 7}"""
EXPECTED = im.scenario("speculation", growth_sd=0.03, seed=7)


def test_format_1_opens():
    assert im.scenario_from_link(LINK) == im.scenario_from_json(FILE) == EXPECTED


@given(st.floats(0, 0.2), st.lists(st.floats(-1, 1), max_size=4), st.integers(0, 2**32 - 1))
def test_links_and_files_round_trip(size, values, seed):
    scenario = im.scenario("speculation", growth_sd=size, growth_values=values, seed=seed)
    assert im.scenario_from_link(scenario.to_query()) == scenario
    assert im.scenario_from_json(scenario.to_json()) == scenario


def test_shorthand_takes_the_rest_from_the_preset():
    assert im.scenario_from_link("?model=speculation&growth_sd=.03&seed=7&utm_source=x") == EXPECTED


def test_a_link_cut_short_anywhere_is_refused():
    for end in range(LINK.index("format=") + 1, len(LINK)):
        with pytest.raises(im.InputError):
            im.scenario_from_link(LINK[:end])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("growth_sd=0.03", "growth_sd=big", r"growth_sd\) must be a number from 0 to 0.2"),
        ("growth_sd=0.03", "growth_sd=", "it is empty"),
        ("&growth_sd=0.03", "", "growth_sd is missing"),
        ("growth_sd=0.03", "growth_sd=0.03&growth_sd=0.04", "given 2 times"),
        ("format=1", "format=2", "upgrade"),
        ("seed=7", "seed=7&colour=red", "Unknown parameter 'colour'"),
    ],
)
def test_a_damaged_link_names_the_damage(old, new, message):
    with pytest.raises(im.InputError, match=message):
        im.scenario_from_link(LINK.replace(old, new))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
def test_files_open_in_any_unicode_encoding(tmp_path, encoding):
    (tmp_path / "s.json").write_bytes(FILE.replace("\n", "\r\n").encode(encoding))
    assert im.load_scenario(tmp_path / "s.json") == EXPECTED


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "line 1, column 1"),
        (FILE[:-30].encode(), "not valid JSON"),
        (b"[1, 2]", "must be a JSON object"),
        (b"\x89PNG\xff\xfe\x01", "not text"),
        (b"[" * 90_000, "too deep"),
        (b" " * 100_001, "limit of 100,000 bytes"),
        (FILE.replace("0.03", "NaN").encode(), "growth_sd"),
        (FILE.replace('"seed"', '"sead"').encode(), "Did you mean seed"),
        (b'{"model": "speculation", "parameters": 3}', "must map names"),
        (b'{"model": ["speculation"]}', "Unknown model"),
    ],
    ids=range(10),
)
def test_a_damaged_file_names_the_damage(content, message):
    with pytest.raises(im.InputError, match=message):
        im.scenario_from_json(content)


json_values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(), inner, max_size=3),
    max_leaves=4,
)


@given(st.sampled_from([*json.loads(FILE), *EXPECTED.parameters]), json_values)
def test_any_value_in_any_field_gives_a_scenario_or_an_input_error(field, value):
    stored = json.loads(FILE)
    (stored if field in stored else stored["parameters"])[field] = value
    try:
        scenario = im.scenario_from_json(json.dumps(stored))
    except im.InputError:
        return
    assert im.scenario_from_json(scenario.to_json()) == scenario
