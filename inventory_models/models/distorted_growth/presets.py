"""The paper's example economies, and the figures that it reports for them."""

from ...core.model import Preset, Published
from .parameters import MoneyCalibration, TaxCalibration

_SHARED = {
    "capital_share": 0.4,
    "discount_factor": 0.95,
    "depreciation": 0.1,
    "risk_aversion": 1,
    "stay_probability": 0.5,
}
_UNTAXED = {
    **_SHARED,
    "tfp_low": 1,
    "tfp_high": 1.2,
    "tax_rate": 0,
    "tax_on_band": False,
    "band_low": 3.2,
    "band_high": 4.4,
    "equilibrium": "lowest",
}
_INDEPENDENT = {
    "stay_probability": "The paper gives no transition matrix for productivity. Independent "
    "draws fit its steady states under the flat tax."
}
_TAX, _MONEY = "Section 2.4", "Section 3.3"


def _taxed(**changes: object) -> TaxCalibration:
    return TaxCalibration.from_values(_UNTAXED | changes)


def _money(low: float, high: float, **changes: object) -> MoneyCalibration:
    growth = {"money_growth_low": low, "money_growth_high": high}
    return MoneyCalibration.from_values({**_SHARED, **growth, **changes})


def _fixed_points(source: str, low: float, high: float) -> dict[str, Published]:
    return {
        "fixed_point_low_state": Published(low, source),
        "fixed_point_high_state": Published(high, source),
    }


TAX_PRESETS = {
    "closed-form": Preset(
        title="Closed form",
        description="Capital lasts one year and utility is logarithmic, so the rule is known.",
        calibration=_taxed(depreciation=1),
        inferred=_INDEPENDENT,
    ),
    "no-tax": Preset(
        title="No tax",
        description="The stochastic growth model, with 10% depreciation.",
        calibration=_taxed(),
        inferred=_INDEPENDENT,
        published_steady_state={
            "capital_low_state": Published(4.98, _TAX),
            "capital_high_state": Published(6.75, _TAX),
        },
    ),
    "flat-tax": Preset(
        title="Flat tax",
        description="A quarter of output is taxed, and handed back.",
        calibration=_taxed(tax_rate=0.25),
        inferred=_INDEPENDENT,
        published=_fixed_points(_TAX, 2.645, 4.669),
    ),
    "band-tax": Preset(
        title="Tax on a band",
        description="A 30% tax on output, levied only while capital is between 3.2 and 4.4.",
        calibration=_taxed(tax_rate=0.3, tax_on_band=True),
        inferred=_INDEPENDENT
        | {"equilibrium": "The paper selects none. Its iteration starts from almost no saving."},
    ),
}

MONEY_PRESETS = {
    "constant": Preset(
        title="Constant money growth",
        description="Money grows by 5% every year.",
        calibration=_money(0.05, 0.05),
        published={"capital_mean": Published(4.25, _MONEY)},
    ),
    "independent": Preset(
        title="Independent money growth",
        description="Money grows by 3% or 7%, on the toss of a coin each year.",
        calibration=_money(0.03, 0.07),
        published={
            "capital_mean": Published(4.19, _MONEY),
            "capital_loss": Published(0.16, _MONEY),
        },
    ),
    "persistent": Preset(
        title="Persistent money growth",
        description="Money grows by 2% or 11%, in spells that last twenty years on average.",
        calibration=_money(0.02, 0.11, stay_probability=0.95),
        published=_fixed_points(_MONEY, 4.26, 3.95),
    ),
}
