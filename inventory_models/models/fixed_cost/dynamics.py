"""What a solution method must say about one economy, whether it has inventories or not."""

from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from ...numerics.compile import Floats
from ...numerics.filters import Moments
from .economy import Economy
from .steady_state import SteadyState

# The order of every array of results; equations.measured defines them. Each is a distance from
# the steady state: 100 times a log, but percentage points for the two ratios.
SERIES = (
    *("gdp", "sales", "consumption", "investment", "capital", "orders", "materials", "price"),
    *("hours", "supplier_hours", "final_hours", "rate", "inventories"),
    *("inventory_investment", "inventory_sales"),
)


class Marginal(NamedTuple):
    """One detrended series in the long run. It is normal unless a sample is given."""

    mean: float
    sd: float
    autocorrelation: float
    sample: Floats | None = None

    def quantiles(self, levels: ArrayLike) -> Floats:
        from scipy.special import ndtri

        if self.sample is not None:
            return np.asarray(np.quantile(self.sample, np.asarray(levels, dtype=float)))
        return np.asarray(self.mean + self.sd * ndtri(np.asarray(levels, dtype=float)))

    def chance_below(self, values: Floats) -> Floats:
        from scipy.special import ndtr

        if self.sample is not None:
            return np.searchsorted(np.sort(self.sample), values) / len(self.sample)
        return np.asarray(ndtr((values - self.mean) / self.sd))


class FirmPolicy(NamedTuple):
    """A firm's decisions in a typical quarter, against its opening stock from 0 to order_up_to."""

    stock: Floats
    hazard: Floats
    use: Floats  # if it does not order
    order_up_to: float
    use_after_order: float


class CrossSection(NamedTuple):
    """Firms at the start of an average quarter, by quarters since they last ordered."""

    stock: Floats
    mass: Floats
    hazard: Floats


class Dynamics(Protocol):
    @property
    def economy(self) -> Economy: ...

    @property
    def steady(self) -> SteadyState: ...

    @property
    def moments(self) -> Moments:
        """Of SERIES, trends included."""

    def mean(self, name: str) -> float:
        """That of `marginal`, without the cost of the rest."""

    def marginal(self, name: str) -> Marginal: ...

    def innovation_sd(self, shock: str) -> float: ...

    def impulse(self, shock: str, size: float, horizon: int) -> Floats:
        """The response by [quarter, series], trend included, to `size` standard deviations."""

    def path(self, periods: int, seed: int) -> Floats:
        """A simulation by [quarter, series], against the average growth path."""

    def firm_policy(self) -> FirmPolicy: ...

    def cross_section(self) -> CrossSection: ...
