"""The one system of equations behind both models and their control economies.

Numbers are those of Wang, Wen and Xu, whose printed forms leave growth out in places. A period is
a quarter. Stocks are dated when they are chosen, and every quantity is divided by its own trend.
The code runs on symbols, which give both its derivatives and Dynare's text.

    C, I   consumption and investment          lam    marginal utility
    Y      final sales, net of storage         W      the wage
    N, L   all hours, and suppliers' hours     K      capital
    P, X   price and output of materials       Q, e   price and utilisation of capital
    M, S   total use and stock of materials    gX, gY growth of materials and of final goods
    a, z   suppliers' and firms' productivity  g, d   shocks to growth and to demand

Final-goods firms are grouped in vintages, by quarters since their last order. Vintage 0 orders
now, and vintage J+1 has no stock. Arrays run over the vintages:

    m      a firm's use, 0..J                  mu     its marginal revenue, 0..J
    s      its stock, 1..J                     omega  the vintages' masses, 1..J+1
    xi     its cut-off order cost, 1..J+1      H      its chance of ordering, 1..J+1

Va is the value of ordering with no stock, and R m^θ a firm's revenue net of wages.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .economy import SHOCKS, Economy
from .steady_state import SteadyState

Date = Any
"""An object with each variable of one date as an attribute."""

IN_LEVELS = ("Va", "S", "xi", "omega")  # these can be zero; the rest are linearised in logs


def steady_values(p: Economy, steady: SteadyState) -> dict[str, Any]:
    """Every variable's steady state."""
    policy, market = steady.policy, steady.market
    return {
        **{SHOCKS[shock]: 1.0 for shock in p.sd},
        **{name: getattr(steady, name) for name in "CIKLMNSXY"},
        **{"lam": p.eta / market.W, "W": market.W, "P": market.P, "Q": 1.0, "e": 1.0},
        "Va": policy.value / (1 - p.beta),
        **{"m": policy.use[:-1], "s": policy.stock[1:-1]},
        **{"xi": policy.cutoff[1:], "omega": steady.mass},
    }


def corners(steady: SteadyState) -> tuple[float | None, ...]:
    """Each vintage's hazard if it is 0 or 1, where small shocks leave it, and otherwise None."""
    return tuple(None if 0 < H < 1 else H for H in steady.policy.hazard[1:].tolist())


def complete(p: Economy, x: Date, fixed_hazards: Sequence[float | None]) -> None:
    """Add what follows from one date's variables. `fixed_hazards` are the `corners`."""
    for shock, symbol in SHOCKS.items():
        if shock not in p.sd:
            setattr(x, symbol, 1.0)
    x.gX = (p.g_bar * x.g) ** p.materials_trend
    x.gY = x.gX**p.theta_m
    x.wear = p.delta + p.r / p.gamma * (x.e**p.gamma - 1)  # (10)
    x.R = (1 - p.theta_n) * (x.z * (p.theta_n / x.W) ** p.theta_n) ** (1 / (1 - p.theta_n))  # (44)
    x.revenue = x.R * x.m**p.theta
    x.mu = p.theta * x.revenue / x.m
    x.H = np.array(
        [xi / p.xi_bar if H is None else H for xi, H in zip(x.xi, fixed_hazards, strict=True)]
    )
    x.Phi = x.xi * (1 - x.H) + p.xi_bar * x.H**2 / 2  # E min(cost, cut-off)


def residuals(p: Economy, past: Date, now: Date, ahead: Date, innovations: Any) -> dict[str, Any]:
    """The equilibrium conditions by name, each zero in expectation."""
    shocks = {
        f"{shock} shock": np.log(getattr(now, SHOCKS[shock]))
        - p.persistence[shock] * np.log(getattr(past, SHOCKS[shock]))
        - p.sd[shock] * innovation
        for shock, innovation in zip(p.sd, innovations, strict=True)
    }
    b = p.beta * ahead.lam / now.lam  # the discount factor between now and next quarter
    return {
        **shocks,
        **_households(p, past, now, ahead),
        **_suppliers(p, past, now, ahead, b),
        **_final_firms(p, past, now, ahead, b),
        **_markets(p, past, now),
    }


def measured(p: Economy, past: Date, now: Date, ahead: Date) -> dict[str, Any]:
    """What is reported, less its trend: logs, but for two ratios and the stock, which can be 0."""
    change = now.P * (now.X - now.M)
    gdp = now.Y + change  # (49)
    gross = now.Y + p.sigma * now.S
    logged = {
        "gdp": gdp,
        "sales": now.Y,
        "consumption": now.C,
        "investment": now.I,
        "capital": past.K / now.gY,
        "orders": now.X,
        "materials": now.M,
        "price": now.P,
        "hours": now.N,
        "supplier_hours": now.L,
        "final_hours": p.theta_n * gross / now.W,
        "rate": now.lam * ahead.gY / (p.beta * ahead.lam),
    }
    return {
        **{name: np.log(value) for name, value in logged.items()},
        "inventory_investment": change / gdp,
        "inventory_sales": now.P * now.S / now.Y,
        "inventories": now.S,
    }


def trend_loadings(p: Economy) -> dict[str, float]:
    """The elasticity of each trending variable to the lasting level of productivity."""
    materials, goods = p.materials_trend, p.theta_m * p.materials_trend
    return {
        **dict.fromkeys(("gdp", "sales", "consumption", "investment", "capital"), goods),
        **dict.fromkeys(("orders", "materials", "inventories"), materials),
        "price": goods - materials,
    }


def _households(p: Economy, past: Date, now: Date, ahead: Date) -> dict[str, Any]:
    today = now.d / (now.C - p.chi * past.C / now.gY)
    tomorrow = ahead.d / (ahead.C * ahead.gY - p.chi * now.C)
    return {
        "marginal utility (4)": (today - p.beta * p.chi * tomorrow) / now.lam - 1,
        "labour supply (5)": now.lam * now.W / p.eta - 1,
    }


def _suppliers(p: Economy, past: Date, now: Date, ahead: Date, b: Any) -> dict[str, Any]:
    capital = past.K / now.gY
    # Investment's growth against its trend, on which the adjustment cost falls.
    pace, next_pace = now.I * now.gY / (past.I * p.g_y), ahead.I * ahead.gY / (now.I * p.g_y)
    installed = 1 - p.phi / 2 * (pace - 1) ** 2
    rent = p.alpha * now.P * now.X / capital
    payoff = p.alpha * ahead.P * ahead.X / now.K + (1 - ahead.wear) * ahead.Q / ahead.gY
    saved_cost = b * ahead.Q * p.phi * (next_pace - 1) * next_pace * ahead.I / now.I
    use = rent / (now.Q * p.r * now.e**p.gamma) if p.variable_use else now.e
    return {
        "production (7)": now.a * (now.e * capital) ** p.alpha * now.L ** (1 - p.alpha) / now.X - 1,
        "capital (11)": ((1 - now.wear) * capital + installed * now.I) / now.K - 1,
        "price of capital (12)": b * payoff / now.Q - 1,
        "utilisation (13)": use - 1,
        "investment (14)": now.Q * (installed - p.phi * (pace - 1) * pace) + saved_cost - 1,
        "labour demand (15)": (1 - p.alpha) * now.P * now.X / (now.W * now.L) - 1,
    }


def _final_firms(p: Economy, past: Date, now: Date, ahead: Date, b: Any) -> dict[str, Any]:
    opening, kept = past.s / now.gX, np.append(now.s, 0)  # (36)
    # The value of ending the quarter as vintage 1..J+1.
    future = b * (ahead.Va + ahead.P * kept / ahead.gX - ahead.W * ahead.Phi) - p.sigma * kept
    # A unit kept saves P if the firm then orders, and earns its marginal revenue if not.
    next_worth = ahead.H[:-1] * ahead.P + (1 - ahead.H[:-1]) * ahead.mu[1:]
    value_now = now.revenue[0] - now.P * (now.m[0] + kept[0]) + future[0]
    ordering = now.Va - now.W * now.xi  # at the cut-off cost, where waiting is as good
    return {
        "value of ordering (32)": value_now - now.Va,
        "cut-off (33)": ordering[:-1] + now.P * opening - now.revenue[1:] - future[1:],
        "cut-off with no stock (34)": ordering[-1] - future[-1],
        "stock kept (35)": b / ahead.gX * next_worth / (now.mu[:-1] + p.sigma) - 1,
        "order size (37)": now.mu[0] / now.P - 1,
        "use of stock (38)": (now.m[1:] + kept[1:]) / opening - 1,
    }


def _markets(p: Economy, past: Date, now: Date) -> dict[str, Any]:
    waiting = (1 - now.H) * past.omega
    producing = np.append(now.H @ past.omega, waiting[:-1])  # the masses of vintages 0..J
    ageing = np.append(waiting[:-2], waiting[-2:-1] + waiting[-1])
    gross = producing @ now.revenue / (1 - p.theta_n)
    order_hours = p.xi_bar / 2 * (past.omega @ now.H**2)
    return {
        # In place of (29), which would add a unit root.
        "masses sum to one": now.omega.sum() - 1,
        "masses (30), (31)": now.omega[1:] - ageing,
        "hours (39)": (now.L + p.theta_n * gross / now.W + order_hours) / now.N - 1,
        "inventories (40)": (now.omega[:-1] * now.s).sum() - now.S,
        "materials used (41)": producing @ now.m / now.M - 1,
        "materials market (42)": (now.M + now.S - past.S / now.gX) / now.X - 1,
        "final goods (43)": (gross - p.sigma * now.S) / now.Y - 1,
        "final goods market (43)": (now.C + now.I) / now.Y - 1,
    }
