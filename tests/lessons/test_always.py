import pytest
from click.testing import CliRunner

from callbacks.cli import main
from callbacks.lessons.checking import faults_in
from callbacks.lessons.course import offered_course
from callbacks.lessons.lesson import read_lesson
from callbacks.lessons.mistakes import Mistake
from callbacks.lessons.positions import positions
from tests.support.servers import ROOT


def text_of(sliders, *lines, model="fixed-cost"):
    """The first of the `lines` is line 7."""
    block = [f"model: {model}", f"sliders: {sliders}", "chart: path", *lines]
    return "\n".join(["# Mine", "## Step", "```lab", *block, "```"])


def read(*parts, **named):
    return read_lesson("mine", "mine.md", text_of(*parts, **named))


def faults(*parts, **named):
    return list(faults_in(read(*parts, **named)))


def positions_of(sliders, *lines, **named):
    setup = read(sliders, *lines, **named).steps["step"].setup
    return [tuple(position.values()) for position in positions(setup.controls, setup.scenario)]


@pytest.mark.parametrize(
    ("span", "expected"),
    [
        ("0:0.3:0.1", [0, 0.1, 0.2, 0.22, 0.3]),
        ("0:0.44:0.22", [0, 0.22, 0.44]),
        ("0.3:0.59:0.1", [0.22, 0.3, 0.4, 0.5]),
        ("0.1:0.2:5", [0.1, 0.22]),
    ],
)
def test_a_slider_s_positions_are_its_notches_and_its_start(span, expected):
    assert positions_of(f"max_order_cost = {span}") == [(value,) for value in expected]


def test_switches_and_lists_take_every_value_in_every_combination():
    found = positions_of(
        "variable_utilization, habit = 0:0.5:0.5", "set: habit = 0", model="fixed-cost-dsge"
    )
    assert found == [(False, 0), (False, 0.5), (True, 0), (True, 0.5)]
    assert positions_of("equilibrium", model="taxed-growth") == [("lowest",), ("highest",)]


def test_a_claim_that_is_true_at_the_start_and_both_ends_fails_in_between():
    claim = "gdp_amplification > 0.99"
    (fault,) = faults("max_order_cost = 0:0.3:0.1", f"check: {claim}", f"always: {claim}")
    assert fault.startswith("mine.md, line 8: This is false at 1 of 5 positions")
    assert fault.endswith(f"first at max_order_cost = 0.1: {claim}")


def test_a_claim_that_fails_only_when_two_sliders_move():
    sliders = "tfp_sd = 0.01:0.03:0.01, max_order_cost = 0.22:0.44:0.22"
    (fault,) = faults(sliders, "always: sd_gdp > 0", "always: tfp_sd * max_order_cost < 0.01")
    assert "line 8: This is false at 1 of 8 positions" in fault
    assert "tfp_sd = 0.03, max_order_cost = 0.44" in fault


def test_brackets_stay_at_the_start():
    claim = "always: abs(sd_gdp / sd_gdp() - tfp_sd / tfp_sd()) < 1e-9"
    assert faults("tfp_sd = 0.01:0.03:0.01", claim) == []
    assert "3 of 4" in faults("tfp_sd = 0.01:0.03:0.01", "always: sd_gdp == sd_gdp()")[0]


def test_a_claim_with_no_value_fails_unless_another_part_settles_it():
    slider, claim = "max_order_cost = 0:0.22:0.22", "corr_inventory_sales_gdp < 0"
    for unsettled in (claim, f"1 > 2 or {claim}", f"1 < 2 and {claim}"):
        assert "has no value at 1 of 2" in faults(slider, f"always: {unsettled}")[0]
    assert faults(slider, f"always: {claim} or max_order_cost == 0") == []
    assert "is false at 1 of 2" in faults(slider, f"always: {claim} and max_order_cost > 0")[0]


def test_a_position_with_no_solution_fails_even_a_claim_that_needs_none():
    sliders = "money_growth_high = -0.2:0:0.2"
    deflation = "set: money_growth_low = -0.2"
    (fault,) = faults(sliders, "always: 1 < 2", deflation, model="cash-in-advance")
    assert fault.startswith("mine.md, line 7: There is no solution at 1 of 3 positions")
    assert "money_growth_high = -0.2" in fault


@pytest.mark.parametrize(
    "sliders", ["tfp_sd = 0:0.04:1e-300", "tfp_sd = 0:0.01:0.0001, max_order_cost = 0.01:1:0.01"]
)
def test_too_many_positions_are_refused_on_reading_and_only_for_always(sliders):
    with pytest.raises(Mistake, match=r"line 7: .* 10,000 positions"):
        read(sliders, "always: sd_gdp >= 0")
    assert faults(sliders, "check: sd_gdp >= 0") == []


def test_the_limit_itself_is_accepted():
    sliders = "tfp_sd = 0.0001:0.01:0.0001, max_order_cost = 0.01:1:0.01"
    assert len(positions_of(sliders, "set: tfp_sd = 0.01", "always: sd_gdp > 0")) == 10_000


def test_always_needs_a_comparison():
    with pytest.raises(Mistake, match=r"line 7: .* must be a comparison"):
        read("tfp_sd", "always: sd_gdp")


def test_the_command_prints_the_failure_that_the_manual_shows(tmp_path):
    text = text_of("max_order_cost = 0:0.44:0.01", "", "", "always: gdp_amplification > 0.99")
    (tmp_path / "mine.md").write_text(text)
    result = CliRunner().invoke(main, ["lessons", str(tmp_path)])
    shown = (ROOT / "docs" / "lessons.md").read_text(encoding="utf-8").split("```text\n")[1]
    assert result.exit_code == 1
    assert shown.splitlines()[0] in result.stderr


def test_the_first_slider_on_amplification_reaches_the_calm_range():
    setup = offered_course().lessons["amplification"].steps["accounting-is-not-cause"].setup
    assert {"max_order_cost": 0.1} in positions(setup.controls, setup.scenario)
