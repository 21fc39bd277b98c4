"""What can be swept, ranked or calibrated to: a statistic, or a common moment as moment.NAME."""

from collections.abc import Iterable

from ...core.errors import InputError, NotOfferedError, look_up
from ...core.model import Model, Period
from ...core.moments import MOMENTS
from ...core.quantities import Quantity, Statistics, Undefined
from ...core.solution import Solution
from ..solving import FAILURES, reason_for

PREFIX = "moment."
_MOMENTS = {
    PREFIX + name: Quantity(
        label=moment.label,
        unit=moment.unit,
        style=moment.style,
        group=f"Common moments: {moment.group[0].lower()}{moment.group[1:]}",
    )
    for name, moment in MOMENTS.items()
}
_WITH_QUARTERS = (Period.MONTH, Period.QUARTER)


def outcomes(model: Model) -> dict[str, Quantity]:
    """The model's statistics, then the common moments if its periods make up quarters."""
    return {**model.statistics, **(_MOMENTS if model.period in _WITH_QUARTERS else {})}


def outcome(model: Model, name: str) -> Quantity:
    """The declaration of a statistic or moment, or an InputError."""
    if not asks_for_moments([name]):
        if name in MOMENTS and name not in model.statistics and PREFIX + name in outcomes(model):
            raise InputError(f"{model.id} has no statistic {name}. Did you mean {PREFIX}{name}?")
        return look_up("statistic", name, model.statistics)
    if model.period not in _WITH_QUARTERS:
        raise NotOfferedError(
            f"The model {model.id} has no quarterly moments, since its periods are not months or "
            f"quarters. Its statistics are {', '.join(model.statistics)}."
        )
    return look_up("moment", name, _MOMENTS)


def asks_for_moments(names: Iterable[object]) -> bool:
    return any(isinstance(name, str) and name.startswith(PREFIX) for name in names)


def measured(solution: Solution, with_moments: bool) -> Statistics:
    """A solution's statistics. Its moments can cost a simulation, so they come only on request."""
    values = solution.statistics().explained()
    if with_moments:
        try:
            values |= {PREFIX + n: value for n, value in solution.moments().explained().items()}
        except NotOfferedError:
            raise
        except FAILURES as error:
            values |= dict.fromkeys(_MOMENTS, Undefined(reason_for(error)))
    return Statistics(values)
