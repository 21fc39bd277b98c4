"""One label has one meaning: in headlines, key figures, statistics, moments and comparisons."""

import re
from collections import Counter

import pytest

import inventory_models as im
from inventory_models.core.model import Period
from inventory_models.core.moments import MOMENTS

MODELS = im.catalogue()
PRESETS = [(model.id, preset) for model in MODELS.values() for preset in model.presets]
WITH_MOMENTS = [(m, p) for m, p in PRESETS if MODELS[m].period in (Period.MONTH, Period.QUARTER)]
NUMBER = re.compile(r"(\d+(?:\.(\d+))?)(%?)")


def says_it_is_the_papers(model, name):
    """A key figure is shown without its group, so its own label must say so."""
    quantity = model.statistics[name]
    return "paper" in (quantity.name if name in model.key_figures else quantity.title).lower()


@pytest.mark.parametrize(("model", "preset"), WITH_MOMENTS)
def test_a_statistic_like_a_common_moment_equals_it_or_is_labelled_the_papers(
    solved, model, preset
):
    solution = solved(model, preset)
    statistics, moments = solution.statistics(), solution.moments()
    twins = {}
    for name, quantity in solution.model.statistics.items():
        by_label = [other for other, one in MOMENTS.items() if one.label == quantity.label]
        alike = [moments[other] for other in ([name] if name in MOMENTS else by_label)]
        # With no inventories their moments are null, where a statistic may be null or zero.
        own = statistics[name] or 0.0
        equal = any(own == pytest.approx(value or 0.0, abs=1e-9) for value in alike)
        if alike and not equal and not says_it_is_the_papers(solution.model, name):
            twins[name] = statistics[name], alike
    assert not twins


@pytest.mark.parametrize("model", MODELS.values(), ids=lambda model: model.id)
def test_no_two_statistics_have_one_title(model):
    titles = Counter(quantity.title for quantity in model.statistics.values())
    assert [title for title, count in titles.items() if count > 1] == []


@pytest.mark.parametrize(("model", "preset"), PRESETS)
def test_a_headline_quotes_a_key_figure_to_the_same_digits(solved, model, preset):
    solution = solved(model, preset)
    printed = {}
    for name in solution.model.key_figures:
        if value := solution.statistics()[name]:
            digits, _, percent = NUMBER.search(solution.model.statistics[name].text(value)).groups()
            printed[abs(value)] = float(digits) / (100 if percent else 1)
    for digits, decimals, percent in NUMBER.findall(solution.headline()):
        scale = 100 if percent else 1
        if not (decimals or percent) or float(digits) / scale in solution.parameters.values():
            continue
        for value, shown in printed.items():
            if round(scale * value, len(decimals)) == float(digits):
                assert float(digits) == pytest.approx(scale * shown), solution.headline()


@pytest.mark.parametrize("model", ["fixed-cost", "fixed-cost-dsge"])
def test_compare_and_explore_agree_on_amplification(solved, model):
    compared, own = im.compare(model).columns[0].values, solved(model).statistics()
    assert compared["amplification"] == pytest.approx(own["gdp_amplification"], rel=1e-9)
    assert compared["sd_gdp_without"] == pytest.approx(own["sd_gdp_control"], rel=1e-9)


def test_speculations_mean_moments_are_those_of_its_long_run(solved):
    solution = solved("speculation")
    moments, path = solution.moments(), solution.simulate(400_000)
    stocking = solution.statistics()["inventory_investment_output_mean"]
    assert moments["inventory_investment_mean"] == stocking
    cover = path["inventories"] / (path["output"] - path["inventory_investment"])
    batches = cover.to_numpy().reshape(40, -1).mean(axis=1)
    error = batches.std(ddof=1) / len(batches) ** 0.5
    assert moments["inventory_sales_mean"] == pytest.approx(batches.mean(), abs=3 * error)


@pytest.mark.parametrize("band", [(3.2, 4.4), (0.5, 1)])
def test_the_band_tax_is_called_a_tax_on_output(solved, band):
    solution = solved("taxed-growth", "band-tax", band_low=band[0], band_high=band[1])
    assert re.search("taxing output|output is taxed", solution.headline())
    meanings = [parameter.meaning for parameter in solution.model.parameters.values()]
    words = [solution.headline(), *solution.diagnostics.warnings, solution.model.equations]
    assert not re.search("tax on capital|capital (that )?is taxed", " ".join(words + meanings))
