"""The quick path to the headline and key figures gives what the full statistics give."""

import pytest

import inventory_models as im
from inventory_models.models.speculation import statistics

CASES = [(m.id, {"preset": preset}) for m in im.catalogue().values() for preset in m.presets]
PRODUCTION_STOPS = {"growth_sd": 0.055}


@pytest.mark.parametrize(("model", "given"), [*CASES, ("speculation", PRODUCTION_STOPS)], ids=str)
def test_key_figures_are_the_same_entries_of_the_statistics(solved, model, given):
    first = im.solve(model, **given)
    key, full = first.key_figures(), solved(model, **given).statistics()
    assert key == {name: full[name] for name in first.model.key_figures}
    assert key.reasons == {name: why for name, why in full.reasons.items() if name in key}


def test_speculations_summary_draws_no_samples(monkeypatch):
    monkeypatch.setattr(statistics, "sample_statistics", lambda *_: pytest.fail("It drew them."))
    solution = im.solve("speculation")
    assert f"{solution.key_figures()['share_holding']:.1%}" in solution.headline()
