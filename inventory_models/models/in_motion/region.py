"""Where to fit the expectations: a box around the states that the economy visits."""

import numpy as np

from ...numerics.compile import Floats
from .economy import SteadyState
from .months import Months
from .rules import Box

_TFP_REACH = 4.8  # standard deviations
_MARGIN = 0.15  # of the months' range, added on each side of the box
_LEAST_REACH = 0.3  # of the third axis, in one shock's worth of output


def box_around(months: Months, steady: SteadyState, remote: Months | None = None) -> Box:
    """A box that holds these months with a margin, stretched to reach any remote ones."""
    e = months.economy
    capital = months.capital if remote is None else np.append(months.capital, remote.capital)
    k_mid, k_half = _span(np.log(capital.min()), np.log(capital.max()))
    box = Box(a_half=_TFP_REACH * e.log_tfp_sd, k_mid=k_mid, k_half=k_half)
    if not e.has_delay:
        return box

    def regressors(some: Months) -> Floats:
        log_a = some.log_tfp.ravel()
        return np.array([np.ones_like(log_a), log_a, np.log(some.capital).ravel() - k_mid])

    x = regressors(months)
    regress = np.linalg.inv(x @ x.T) @ x  # several times quicker than two calls of lstsq
    trend = (regress @ np.log(months.output).ravel())[1:]
    scale = np.exp(-trend @ x[1:])
    # The shear follows goods in transit only, since storage is a one-sided tail.
    shear = regress @ (((1 - months.early_delivery) * months.output).ravel() * scale)
    u = months.inventories.ravel() * scale - shear @ x
    least = _LEAST_REACH * e.sigma * steady.output
    low, high = min(u.min(), -least), max(u.max(), least)
    stretch = -low if high > -2 * low else 0.0
    if remote is not None:
        x = regressors(remote)
        u = remote.inventories * np.exp(-trend @ x[1:]) - shear @ x
        stretch, low, high = -low, min(low, u.min()), max(high, u.max())
    if stretch:
        low, high = np.arcsinh(np.array([low, high]) / stretch)
    u_mid, u_half = _span(low, high)
    (trend_a, trend_k), (centre, shear_a, shear_k) = trend.tolist(), shear.tolist()
    return box._replace(
        u_mid=u_mid,
        u_half=u_half,
        trend_a=trend_a,
        trend_k=trend_k,
        shear_a=shear_a,
        shear_k=shear_k,
        centre=centre,
        stretch=float(stretch),
    )


def _span(low: float, high: float) -> tuple[float, float]:
    """The middle of a range, and half of its width with the margins."""
    return float(low + high) / 2, float(high - low) * (0.5 + _MARGIN)
