"""Wang, Wen and Xu's numbers and figure. Moments come from one simulation of 5,000 quarters."""

from collections.abc import Iterator
from dataclasses import replace
from operator import methodcaller

from ....core.claims import Case, Claim, PaperFigure, Run, Solve, statistic, steady
from ....core.plot import Mark, Panel, Plot, Series
from ..presets import DSGE_PRESETS
from ..statistics import HORIZONS, LABELS, STEADY_STATE
from .measures import label, relative_sd, sampled, uncomputable, vintage_claims

_QUARTERS = 5_000
_ESTIMATED, _CONTROL = Case("estimated"), Case("control")
_FIVE = _ESTIMATED.but(max_vintages=5)
_NO_STOCKS = _ESTIMATED.but(max_order_cost=0)
_KHAN_THOMAS = Case("as-printed", {"max_vintages": 5}, model="fixed-cost")
_NO_FRICTIONS = _ESTIMATED.but(habit=0, investment_cost=0, variable_utilization=False)
_UNPRINTED = "The paper's estimates for its Khan-Thomas model with three shocks are not printed."
_OUTSIDE_SAMPLING = (
    "We could not reproduce it within two sampling errors, though the two standard deviations "
    "that it divides do reproduce. The paper's estimates are printed to few digits."
)
_SERIES = ("sales", "consumption", "investment", "hours", "inventory_sales", "inventory_investment")


def _firms(source: str, case: Case, target: float, *rows: list[float]) -> Iterator[Claim]:
    yield Claim(source, "Order-up-to level", target, case, steady("order_up_to"), 0.001)
    columns = ("share_of_firms", "stock", "chance_of_ordering")
    yield from vintage_claims(
        source, case, {c: (row, 0.001) for c, row in zip(columns, rows, strict=True)}
    )


def _tolerance(preset: str, name: str, figure: float) -> float:
    if name.startswith("gdp_share"):
        return 0.015 if name.endswith(("_1q", "_4q")) else 0.006
    if name.startswith("sd_"):
        return figure * (0.02 if preset == "control" else 0.05 if "control" in name else 0.06)
    if preset == "control":
        return 0.01
    return {"corr": 0.045, "autocorr": 0.025, "distance": 0.06, "gdp": 0.03}[name.split("_")[0]]


def _statistics() -> Iterator[Claim]:
    for preset, title in (("estimated", "Model"), ("control", "Control")):
        for name, figure in DSGE_PRESETS[preset].published.items():
            tolerance = _tolerance(preset, name, figure.value)
            inference = "s.d. and correlations in the distance, where the text names variances"
            yield Claim(
                figure.source,
                f"{title}: {label(name)}",
                figure.value,
                Case(preset),
                statistic(name),
                tolerance,
                inference=inference if name == "distance_to_data" else "",
            )
    relative = {
        "estimated": ("Model", ("0.8103", "0.6541", "2.5181", "0.9859", "0.6462", "0.4292")),
        "control": ("Control", ("1.0000", "0.8250", "2.6839", "1.0723")),
    }
    for preset, (title, figures) in relative.items():
        for series, printed in zip(_SERIES, figures, strict=False):
            name = f"relative_sd_{series}"
            missed = preset == "estimated" and series in ("sales", "inventory_investment")
            yield Claim(
                "Table 4",
                f"{title}: {label(name)}",
                float(printed),
                Case(preset),
                statistic(name),
                sampled(printed, _QUARTERS, relative_sd(series)),
                failure=_OUTSIDE_SAMPLING if missed else "",
            )


def _tables_5_to_7() -> Iterator[Claim]:
    ambiguous = (
        "Three of the 14 moments do not exist without inventories, and the paper does not say "
        "how it treats them."
    )
    yield from uncomputable("Table 5", _CONTROL, ambiguous, {"Control: distance": 0.7834})
    distances = {"Khan-Thomas: distance": 0.6010, "Khan-Thomas control: distance": 1.2910}
    yield from uncomputable("Table 5", _NO_FRICTIONS, _UNPRINTED, distances)
    shares = {
        "growth": (20.4405, 40.4148, 48.6908, 73.6050),
        "productivity": (46.5952, 17.4622, 10.3393, 3.4030),
        "demand": (32.9644, 42.1229, 40.9699, 22.9920),
    }
    named = {
        f"Khan-Thomas: {shock} shock, {horizon} ahead, %": share
        for shock, row in shares.items()
        for horizon, share in zip(HORIZONS, row, strict=True)
    }
    yield from uncomputable("Table 6", _NO_FRICTIONS, _UNPRINTED, named)

    not_raised = (
        "We could not reproduce it. With the same parameters, our control's is no lower than "
        "the model's."
    )
    too_low = "We could not reproduce it. Ours is 8% higher, with the same parameters as the model."
    for series, figure, failure in (
        ("consumption", 1.35, ""),
        ("investment", 4.55, not_raised),
        ("hours", 1.59, too_low),
    ):
        name = f"sd_{series}"
        tolerance = sampled(f"{figure}", _QUARTERS, methodcaller("sd", series))
        yield Claim(
            "Table 7",
            f"Control: {label(name)}",
            figure,
            _NO_STOCKS,
            statistic(name),
            tolerance if failure else 0.05 * figure,
            failure=failure,
        )
    columns = {
        "Khan-Thomas": (1.88, 1.49, 1.33, 4.92, 2.07),
        "Its control": (1.89, 1.89, 1.37, 11.89, 2.09),
    }
    named = {
        f"{title}: {label(f'sd_{series}')}": figure
        for title, figures in columns.items()
        for series, figure in zip(("gdp", *_SERIES), figures, strict=False)
    }
    yield from uncomputable("Table 7", _NO_FRICTIONS, _UNPRINTED, named)


def _table_8() -> Iterator[Claim]:
    ratio, plain = statistic("gdp_amplification"), _ESTIMATED.but(habit=0)
    for gamma, figure in zip(
        (1.1, 1.15, 1.25, 1.4, 2, 3), (1.46, 1.34, 1.21, 1.13, 1.05, 1.02), strict=True
    ):
        case = plain.but(investment_cost=0, utilization_curvature=gamma)
        yield Claim("Table 8", f"Amplification at γ = {gamma}", figure, case, ratio, 0.045)
    for phi, figure in zip(
        (0.1, 0.5, 1, 1.5, 2, 3), (1.023, 1.043, 1.051, 1.059, 1.066, 1.068), strict=True
    ):
        yield Claim(
            "Table 8",
            f"Amplification at φ = {phi}",
            figure,
            plain.but(investment_cost=phi, variable_utilization=False),
            ratio,
            0.045,
            inference="fixed utilisation, which the paper leaves unsaid",
            remark="Ours is about 0.03 higher along the whole row.",
        )


def _appendix() -> Iterator[Claim]:
    goods = ("consumption", "investment", "sales")
    names = ("price", *goods, "inventories", "orders", "materials", "wage")
    rows = {
        4: (0.4218, 0.2953, 0.0307, 0.3260, 0.5489, 0.3684, 0.3670, 0.6539),
        5: (0.4214, 0.2949, 0.0307, 0.3255, 0.5594, 0.3678, 0.3663, 0.6530),
        6: (0.4214, 0.2948, 0.0307, 0.3255, 0.5595, 0.3678, 0.3663, 0.6530),
        8: (0.4214, 0.2948, 0.0307, 0.3255, 0.5595, 0.3678, 0.3663, 0.6530),
    }
    for vintages, figures in rows.items():
        for name, figure in zip(names, figures, strict=True):
            quantity = f"J = {vintages}: {STEADY_STATE[name].label}"
            case = _ESTIMATED.but(max_vintages=vintages)
            yield Claim("Table A1", quantity, figure, case, steady(name), 0.0002)
    yield from _firms(
        "Table A3",
        _KHAN_THOMAS,
        1.702,
        [0.266, 0.257, 0.224, 0.160, 0.076, 0.017],
        [1.163, 0.712, 0.349, 0.098, 0.002, 0],
        [0.034, 0.129, 0.287, 0.526, 0.807, 0.835],
    )
    moments = {
        "sales": (0.846, 0.995),
        "consumption": (0.364, 0.888),
        "investment": (6.101, 0.988),
        "hours": (0.695, 0.973),
        "orders": (1.688, 0.999),
        "materials": (1.374, 0.987),
    }
    for series, (sd, correlation) in moments.items():
        for name, figure, tolerance in (
            (f"relative_sd_{series}", sd, 0.003 * sd),
            (f"corr_{series}_gdp", correlation, 0.002),
        ):
            yield Claim("Table A4", label(name), figure, _KHAN_THOMAS, statistic(name), tolerance)
    ratio = "gdp_amplification"
    yield Claim("Table A4", label(ratio), 1.0158, _KHAN_THOMAS, statistic(ratio), 0.002)


def _first_move(run: Run) -> float:
    return 1.0 if run.solution.responses("demand")["inventory_investment"][0] > 0 else -1.0


def _figure_1(solve: Solve) -> Plot:
    model, plain = (
        solve(case).responses("demand", horizon=20) for case in (_ESTIMATED, _NO_FRICTIONS)
    )
    t = model["period"].to_numpy()

    def panel(name: str) -> Panel:
        series = (
            Series("Estimated model", t, model[name].to_numpy()),
            Series("No frictions", t, plain[name].to_numpy(), "dashed", color=1),
        )
        return Panel("Quarters after the shock", f"{LABELS[name]}, %", series, (Mark("y", 0),))

    panels = tuple(panel(name) for name in ("gdp", "investment", "inventory_investment"))
    return Plot(panels, "Only with frictions does a rise in demand make firms stock up.")


_SIGN = Claim(
    "Figure 1", "Model: sign of inventory investment on impact", 1, _ESTIMATED, _first_move, 0
)

CLAIMS = (
    *_firms(
        "Table 2",
        _FIVE,
        1.652,
        [0.259, 0.251, 0.220, 0.160, 0.082, 0.028],
        [1.129, 0.693, 0.346, 0.105, 0.006, 0],
        [0.033, 0.124, 0.271, 0.485, 0.730, 0.781],
    ),
    *_statistics(),
    *_tables_5_to_7(),
    *_table_8(),
    *_appendix(),
    _SIGN,
    replace(_SIGN, quantity="No frictions: the same", published=-1, case=_NO_FRICTIONS),
)
FIGURES = (
    PaperFigure(
        source="Figure 1", title="Responses to a demand shock", case=_ESTIMATED, draw=_figure_1
    ),
)
