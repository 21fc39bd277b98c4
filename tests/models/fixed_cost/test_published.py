"""Both papers' figures. Tolerances allow for their rounding and their sampling error."""

import pytest
from pytest import approx  # noqa: PT013

KT, WWX = "fixed-cost", "fixed-cost-dsge"


def assert_published(solution, tolerance_of):
    statistics = solution.statistics()
    for name, figure in solution.model.presets[solution.scenario.preset].published.items():
        assert statistics[name] == approx(figure.value, **tolerance_of(name)), name


def khan_thomas_tolerance(name):
    exact = {
        "inventory_sales_mean": 0.002,
        "sd_gdp": 0.03,
        "sd_gdp_control": 0.03,
        "gdp_amplification": 0.01 / 1.858,
        "relative_sd_price": 0.01,
        "corr_price_gdp": 0.01,
        "inventory_sales_persistence": 0.02,
        "adjustment_speed_estimated": 0.02,
        "adjustment_speed_true": 0.005,
        "adjustment_speed_weighted": 0.03,
    }
    if name in exact:
        return {"abs": exact[name]}
    if name.startswith("corr"):
        return {"abs": 0.025 if "inventory" in name else 0.015}
    return {"rel": 0.05 if "inventory" in name else 0.025}


@pytest.mark.parametrize("preset", ["baseline", "control"])
def test_khan_thomas_tables_4_and_5(solved, preset):
    assert_published(solved(KT, preset), khan_thomas_tolerance)


def test_khan_thomas_high_inventory(solved):
    def tolerance(name):  # no storage cost fits both 0.7155 and this 0.8315
        return {"abs": 0.015} if name == "inventory_sales_mean" else khan_thomas_tolerance(name)

    assert_published(solved(KT, "high-inventory"), tolerance)


def test_khan_thomas_low_capital_share(solved):
    def tolerance(name):
        return {"rel": 0.06 if name.startswith("relative") else 0.03}

    assert_published(solved(KT, "low-capital-share"), tolerance)


def test_khan_thomas_second_shock(solved):
    solution = solved(KT, "second-shock")
    assert_published(solution, lambda name: {"abs": 0.07} if "corr" in name else {"rel": 0.05})
    statistics = solution.statistics()
    assert statistics["sd_gdp"] - statistics["sd_gdp_control"] == approx(0.050, abs=0.015)


def test_khan_thomas_table_2(solved):
    solution = solved(KT)
    for name, figure in solution.model.presets["baseline"].published_steady_state.items():
        assert solution.steady_state[name] == approx(figure.value, abs=0.002)
    _, stock, mass, hazard = solution.vintages().to_dict("list").values()
    assert stock == approx([1.155, 0.705, 0.343, 0.094, 0.003, 0], abs=0.002)
    assert mass == approx([0.268, 0.258, 0.224, 0.159, 0.074, 0.017], abs=0.002)
    assert hazard == approx([0.036, 0.132, 0.292, 0.534, 0.806, 0.838], abs=0.005)


@pytest.mark.parametrize(
    ("model", "preset", "target", "stock", "mass", "hazard"),
    [
        (
            WWX,
            "estimated",
            1.652,
            [1.129, 0.693, 0.346, 0.105, 0.006, 0],
            [0.259, 0.251, 0.220, 0.160, 0.082, 0.028],
            [0.033, 0.124, 0.271, 0.485, 0.730, 0.781],
        ),
        (
            KT,
            "as-printed",
            1.702,
            [1.163, 0.712, 0.349, 0.098, 0.002, 0],
            [0.266, 0.257, 0.224, 0.160, 0.076, 0.017],
            [0.034, 0.129, 0.287, 0.526, 0.807, 0.835],
        ),
    ],
    ids=["table-2", "table-A3"],
)
def test_wang_wen_xu_vintages(solved, model, preset, target, stock, mass, hazard):
    solution = solved(model, preset, max_vintages=5)
    assert solution.steady_state["order_up_to"] == approx(target, abs=0.001)
    columns = list(solution.vintages().to_dict("list").values())[1:]
    assert columns == [approx(column, abs=0.001) for column in (stock, mass, hazard)]


@pytest.mark.parametrize(
    ("vintages", "row"),
    [
        (4, [0.4218, 0.2953, 0.0307, 0.3260, 0.5489, 0.3684, 0.3670, 0.6539]),
        (5, [0.4214, 0.2949, 0.0307, 0.3255, 0.5594, 0.3678, 0.3663, 0.6530]),
        (6, [0.4214, 0.2948, 0.0307, 0.3255, 0.5595, 0.3678, 0.3663, 0.6530]),
        (8, [0.4214, 0.2948, 0.0307, 0.3255, 0.5595, 0.3678, 0.3663, 0.6530]),
    ],
)
def test_wang_wen_xu_table_a1(solved, vintages, row):
    names = [
        "price",
        "consumption",
        "investment",
        "sales",
        "inventories",
        "orders",
        "materials",
        "wage",
    ]
    steady = solved(WWX, max_vintages=vintages).steady_state
    assert [steady[name] for name in names] == approx(row, abs=0.0002)


def test_wang_wen_xu_table_a4(solved):
    statistics = solved(KT, "as-printed", max_vintages=5).statistics()
    names = ["sales", "consumption", "investment", "hours", "orders", "materials"]
    relative = [statistics[f"relative_sd_{name}"] for name in names]
    assert relative == approx([0.846, 0.364, 6.101, 0.695, 1.688, 1.374], rel=0.003)
    correlations = [statistics[f"corr_{name}_gdp"] for name in names]
    assert correlations == approx([0.995, 0.888, 0.988, 0.973, 0.999, 0.987], abs=0.002)
    assert statistics["gdp_amplification"] == approx(1.0158, abs=0.002)


def test_wang_wen_xu_tables_4_to_7(solved):
    def tolerance(name):
        if name.startswith("gdp_share"):
            return {"abs": 0.015 if name.endswith(("_1q", "_4q")) else 0.006}
        if name.startswith("sd_"):
            return {"rel": 0.05 if name.endswith("control") else 0.06}
        return {"abs": {"corr": 0.045, "auto": 0.025, "dist": 0.06, "gdp_": 0.03}[name[:4]]}

    assert_published(solved(WWX), tolerance)
    assert solved(WWX, max_order_cost=0).statistics()["sd_consumption"] == approx(1.35, rel=0.05)


def test_wang_wen_xu_control(solved):
    def tolerance(name):
        return {"rel": 0.02} if name.startswith("sd_") else {"abs": 0.01}

    assert_published(solved(WWX, "control"), tolerance)


def test_wang_wen_xu_table_8(solved):
    def amplification(**frictions):
        return solved(WWX, habit=0, **frictions).statistics()["gdp_amplification"]

    curvatures, costs = (1.1, 1.15, 1.25, 1.4, 2, 3), (0.1, 0.5, 1, 1.5, 2, 3)
    by_curvature = [amplification(investment_cost=0, utilization_curvature=g) for g in curvatures]
    assert by_curvature == approx([1.46, 1.34, 1.21, 1.13, 1.05, 1.02], abs=0.045)
    by_cost = [amplification(investment_cost=cost, variable_utilization=False) for cost in costs]
    assert by_cost == approx([1.023, 1.043, 1.051, 1.059, 1.066, 1.068], abs=0.045)


def test_wang_wen_xu_figure_1(solved):
    frictionless = solved(WWX, habit=0, investment_cost=0, variable_utilization=False)
    first = [s.responses("demand")["inventory_investment"][0] for s in (solved(WWX), frictionless)]
    assert first[0] > 0 > first[1]
