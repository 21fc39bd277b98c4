"""The one system of equations behind both models and their control economies.

Numbers are those of Wang, Wen and Xu, whose printed forms leave growth out in places. Stocks are
dated when they are chosen, and every quantity is divided by its own trend. The code uses only
arithmetic, so it runs on complex numbers to give derivatives and on symbols to give Dynare's text.

    P, X   price and output of materials       Q, e   price and utilisation of capital
    m, s   a firm's use and stock, by vintage  xi, H  its cut-off cost and its chance of ordering
    omega  the vintages' masses                Va     the value of ordering with no stock
"""

from typing import Any

import numpy as np

from .economy import SHOCKS, Economy
from .steady_state import SteadyState

Date = Any
"""An object with each variable of one date as an attribute. Vintages are the first axis."""

IN_LEVELS = ("Va", "S", "xi", "omega")  # these can be zero; the rest are linearised in logs


def steady_values(p: Economy, steady: SteadyState) -> dict[str, Any]:
    """Every variable's steady state. m is for vintages 0..J, s for 1..J, the rest 1..J+1."""
    policy, market = steady.policy, steady.market
    return {
        **{SHOCKS[shock]: 1.0 for shock in p.sd},
        **{name: getattr(steady, name) for name in "CIKLMNSXY"},
        **{"lam": p.eta / market.W, "W": market.W, "P": market.P, "Q": 1.0, "e": 1.0},
        "Va": policy.value / (1 - p.beta),
        **{"m": policy.use[:-1], "s": policy.stock[1:-1]},
        **{"xi": policy.cutoff[1:], "omega": steady.mass},
    }


def complete(p: Economy, x: Date, hazards: Any) -> Date:
    """Add what follows from one date's variables. A steady-state hazard of 0 or 1 stays there."""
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
        [xi / p.xi_bar if 0 < h < 1 else 0 * xi + h for xi, h in zip(x.xi, hazards, strict=True)]
    )
    x.Phi = x.xi * (1 - x.H) + p.xi_bar * x.H * x.H / 2  # E min(cost, cut-off)
    return x


def residuals(p: Economy, past: Date, now: Date, ahead: Date, innovations: Any) -> dict[str, Any]:
    """The equilibrium conditions by name, each zero in expectation."""
    shocks = {
        f"{shock} shock": np.log(getattr(now, SHOCKS[shock]))
        - p.persistence[shock] * np.log(getattr(past, SHOCKS[shock]))
        - p.sd[shock] * innovation
        for shock, innovation in zip(p.sd, innovations, strict=True)
    }
    b = p.beta * ahead.lam / now.lam
    return {
        **shocks,
        **_households(p, past, now, ahead),
        **_suppliers(p, past, now, ahead, b),
        **_final_firms(p, past, now, ahead, b),
        **_markets(p, past, now),
    }


def measured(p: Economy, past: Date, now: Date, ahead: Date) -> dict[str, Any]:
    """What is reported, less its trend: logs, but for the last three, which are ratios."""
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
    pace, next_pace = now.I * now.gY / (past.I * p.g_y), ahead.I * ahead.gY / (now.I * p.g_y)
    installed = 1 - p.phi / 2 * (pace - 1) * (pace - 1)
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
    opening, kept = past.s / now.gX, np.concatenate([now.s, 0 * now.m[:1]])  # (36)
    # The value of ending the quarter as vintage 1..J+1.
    future = -p.sigma * kept + b * (ahead.Va + ahead.P * kept / ahead.gX - ahead.W * ahead.Phi)
    next_worth = ahead.H[:-1] * ahead.P + (1 - ahead.H[:-1]) * ahead.mu[1:]
    ordering = now.Va - now.W * now.xi
    return {
        "value of ordering (32)": now.revenue[0]
        - now.P * (now.m[0] + kept[0])
        + future[0]
        - now.Va,
        "cut-off (33)": ordering[:-1] + now.P * opening - now.revenue[1:] - future[1:],
        "cut-off with no stock (34)": ordering[-1] - future[-1],
        "stock kept (35)": b / ahead.gX * next_worth / (now.mu[:-1] + p.sigma) - 1,
        "order size (37)": now.mu[0] / now.P - 1,
        "use of stock (38)": (now.m[1:] + kept[1:]) / opening - 1,
    }


def _markets(p: Economy, past: Date, now: Date) -> dict[str, Any]:
    waiting = (1 - now.H) * past.omega
    producing = np.concatenate([(now.H * past.omega).sum(axis=0, keepdims=True), waiting[:-1]])
    ageing = np.concatenate([waiting[:-2], waiting[-2:-1] + waiting[-1:]])
    gross = (producing * now.revenue).sum(axis=0) / (1 - p.theta_n)
    order_hours = p.xi_bar / 2 * (past.omega * now.H * now.H).sum(axis=0)
    return {
        # In place of (29), which would add a unit root.
        "masses sum to one": now.omega.sum(axis=0) - 1,
        "masses (30), (31)": now.omega[1:] - ageing,
        "hours (39)": (now.L + p.theta_n * gross / now.W + order_hours) / now.N - 1,
        "inventories (40)": (now.omega[:-1] * now.s).sum(axis=0) - now.S,
        "materials used (41)": (producing * now.m).sum(axis=0) / now.M - 1,
        "materials market (42)": (now.M + now.S - past.S / now.gX) / now.X - 1,
        "final goods (43)": (gross - p.sigma * now.S) / now.Y - 1,
        "final goods market (43)": (now.C + now.I) / now.Y - 1,
    }
