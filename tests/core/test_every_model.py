"""What holds for any model in the catalogue."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import inventory_models as im
from inventory_models.charts.figure import to_figure
from inventory_models.core.parameters import Choice, Switch

MODELS = im.catalogue()
PRESETS = [(model.id, preset) for model in MODELS.values() for preset in model.presets]
SLIDER_ENDS = [
    (model.id, name, end)
    for model in MODELS.values()
    for name, parameter in model.parameters.items()
    if getattr(parameter, "slider", None)
    for end in ("low", "high")
]


def assert_result_or_named_error(model, must_solve=False, **parameters):
    try:
        solution = im.solve(model, **parameters)
    except im.InventoryLabError as error:
        assert not must_solve, str(error)  # noqa: PT017
        named = {name for problem in error.problems for name in problem.parameters}
        assert any(name in str(error) for name in named), str(error)  # noqa: PT017
        return
    json.dumps(solution.to_dict(), allow_nan=False)
    assert solution.headline().endswith(".")
    for chart in solution.model.charts:
        json.dumps(to_figure(solution.plot(chart)), allow_nan=False)


def check_slider_end(model, preset, name, end):
    """There is a solution, unless the declaration says that there is none; then there is none."""
    parameter = MODELS[model].parameters[name]
    moved = {"preset": preset, name: getattr(parameter.slider, end)}
    declared = [one for one in parameter.no_solution if one.end == end]
    if not any(preset in one.presets or not one.presets for one in declared):
        assert_result_or_named_error(model, must_solve=True, **moved)
        return
    # A ConvergenceError is a weak solver, and does not show that no equilibrium exists.
    with pytest.raises((im.InputError, im.NoEquilibriumError)) as caught:
        im.solve(model, **moved)
    assert any(problem.parameters for problem in caught.value.problems)


@pytest.mark.parametrize(("model", "name", "end"), SLIDER_ENDS)
def test_slider_ends(model, name, end):
    declared = [one for one in MODELS[model].parameters[name].no_solution if one.end == end]
    assert all(one.reason for one in declared)
    for preset in {MODELS[model].default_preset}.union(*(one.presets for one in declared)):
        check_slider_end(model, preset, name, end)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "preset"), [(m, p) for m, p in PRESETS if p != MODELS[m].default_preset]
)
def test_slider_ends_from_the_other_presets(model, preset):
    for owner, name, end in SLIDER_ENDS:
        if owner == model:
            check_slider_end(model, preset, name, end)


def positions(parameter):
    if isinstance(parameter, Switch):
        return st.booleans()
    if isinstance(parameter, Choice):
        return st.sampled_from(list(parameter.choices))
    if not getattr(parameter, "slider", None):
        return None
    low, high, step = parameter.slider
    return st.integers(0, round((high - low) / step)).map(lambda steps: low + steps * step)


@pytest.mark.parametrize("model", MODELS)
@settings(max_examples=30)
@given(data=st.data())
def test_joint_slider_moves(model, data):
    controls = {name: positions(p) for name, p in MODELS[model].parameters.items()}
    moves = st.fixed_dictionaries({n: s for n, s in controls.items() if s is not None})
    assert_result_or_named_error(model, **data.draw(moves))


@pytest.mark.parametrize(("model", "preset"), PRESETS)
def test_every_chart_option_draws(solved, model, preset):
    solution = solved(model, preset)
    for name, chart in solution.model.charts.items():
        for option, declared in chart.options.items():
            for value in declared.choices:
                plot = solution.plot(name, **{option: value})
                assert plot.reading
                assert all(panel.y_label for panel in plot.panels)


@pytest.mark.parametrize(("model", "preset"), PRESETS)
def test_results_match_their_declarations(solved, model, preset):
    solution = solved(model, preset)
    statistics = solution.statistics()
    assert list(statistics) == list(solution.model.statistics)
    assert {name for name, value in statistics.items() if value is None} == set(statistics.reasons)
    assert solution.steady_state.keys() == solution.model.steady_state.keys()
    frames = [solution.policy(), solution.simulate(3)]
    for frame in frames + [solution.responses(shock, horizon=3) for shock in solution.shocks]:
        assert list(frame.attrs["units"]) == list(frame.columns)


@pytest.mark.slow
@pytest.mark.parametrize(
    "model", [name for name, model in MODELS.items() if len(model.methods) > 1]
)
def test_every_method_fills_the_page_and_can_be_compared(solved, model):
    for method in MODELS[model].methods:
        assert_result_or_named_error(model, must_solve=True, method=method)
    findings = solved(model).study("methods")
    assert findings.table["method"].tolist() == [m.title for m in MODELS[model].methods.values()]
    assert findings.table["largest_policy_gap"][0] == 0 < findings.table["largest_policy_gap"][1]
    json.dumps([to_figure(plot) for plot in findings.plots.values()], allow_nan=False)


@pytest.mark.parametrize("model", MODELS)
def test_a_zero_shock_gives_exactly_zero(solved, model):
    for shock in solved(model).shocks:
        assert (solved(model).responses(shock, size=0).drop(columns="period") == 0).all(axis=None)


@pytest.mark.parametrize("model", MODELS)
def test_distributions_sum_to_one(solved, model):
    for variable in solved(model).distributions:
        chances = solved(model).distribution(variable)["probability"]
        assert chances.min() >= 0
        assert chances.sum() == pytest.approx(1, abs=1e-6)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda s: s.simulate(0), "periods"),
        (lambda s: s.simulate(10**9), "2,000,000"),
        (lambda s: s.simulate(10, seed="x"), "seed"),
        (lambda s: s.responses(size=float("nan")), "size"),
        (lambda s: s.responses("weather"), "one of technology"),
        (lambda s: s.responses(horizon=10**6), "400"),
        (lambda s: s.distribution("luck"), "one of inventories"),
        (lambda s: im.chart(s, "pie"), "Allowed: policy, rates"),
        (lambda s: im.chart(s, "rates", colour="red"), "Unknown chart option"),
    ],
)
def test_bad_arguments_are_named(solved, call, message):
    with pytest.raises(im.InputError, match=message):
        call(solved("speculation"))
