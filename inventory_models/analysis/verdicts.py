"""The one rule that gives a published number its tolerance and its status."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

from ..core.claims import Claim, Measure, Printed, Run, Solve
from ..core.errors import InventoryLabError
from ..core.scenario import Scenario

Status = Literal["reproduced", "reproduced-with-inference", "close", "not-reproduced", "uncounted"]
STATUSES: tuple[Status, ...] = (
    "reproduced",
    "reproduced-with-inference",
    "close",
    "not-reproduced",
    "uncounted",
)
CLOSE_SHARE = 0.05
VERDICTS: Mapping[Status, tuple[str, str]] = {
    "reproduced": ("Reproduced", "within the tolerance, from what the paper prints"),
    "reproduced-with-inference": ("With inference", "within it, given an input that we inferred"),
    "close": ("Close", f"outside it, but within {CLOSE_SHARE:.0%} and with the same conclusion"),
    "not-reproduced": ("Not reproduced", "further off, or not computable"),
    "uncounted": ("Not counted", "fitted, true by construction, or a repeat"),
}
"""Each status's title and meaning."""


@dataclass(frozen=True, kw_only=True)
class Row:
    """A published number beside ours. `accurate` is the default method's, where that differs.

    `tolerance` is `rounding + 2 * sampling_error + grid_error`, and a part that does not apply
    is None. `reason` says why a row is uncounted.
    """

    model: str
    source: str
    quantity: str
    published: float
    computed: float | None
    tolerance: float | None
    status: Status
    remark: str
    accurate: float | None
    expected: bool
    scenario: Scenario
    rounding: float | None = None
    sampling_error: float | None = None
    grid_error: float | None = None
    no_effect: float = 0.0
    reason: str | None = None

    @property
    def regressed(self) -> bool:
        return self.expected and self.status in ("close", "not-reproduced")

    @property
    def printed(self) -> str:
        """The published number, with the trailing zeros that its rounding implies."""
        places = round(-math.log10(2 * self.rounding)) if self.rounding and self.published else 0
        return f"{self.published:.{places}f}" if places > 0 else f"{self.published:g}"

    def to_dict(self) -> dict[str, Any]:
        return {**vars(self), "scenario": self.scenario.to_query()}


def judge(model: str, claim: Claim, scenario: Scenario, solve: Solve) -> Row:
    """Compute a claim's number and tolerance, and give it a status."""
    row = Row(
        model=model,
        source=claim.source,
        quantity=claim.quantity,
        published=float(claim.published),
        computed=None,
        tolerance=None,
        status="not-reproduced",
        remark=claim.failure,
        accurate=None,
        expected=not claim.failure,
        scenario=scenario,
        no_effect=claim.no_effect,
    )
    if claim.measure is not None:
        try:
            row = _measured(row, claim, claim.measure, Run(claim.case, solve))
        except InventoryLabError as error:
            return replace(row, remark=f"It could not be computed: {error}")
    if claim.uncounted is None:
        return row
    why = f"Not counted, as it is {claim.uncounted.reason}. {claim.uncounted.detail}"
    remark = _sentences(why, claim.failure, claim.remark)
    return replace(row, status="uncounted", reason=claim.uncounted.reason, remark=remark)


def summarise(counts: Mapping[Status, int]) -> str:
    """Counts by status, in words."""
    inferred, uncounted = counts["reproduced-with-inference"], counts["uncounted"]
    return (
        f"Numbers that count: {sum(counts.values()) - uncounted}. "
        f"Reproduced: {counts['reproduced'] + inferred} ({inferred} with an inferred input). "
        f"Close: {counts['close']}. Not reproduced: {counts['not-reproduced']}. "
        f"Shown but not counted: {uncounted}."
    )


def _measured(row: Row, claim: Claim, measure: Measure, run: Run) -> Row:
    computed = float(measure(run))
    parts = _tolerance_parts(claim, run)
    if not all(math.isfinite(value) for value in (computed, *parts.values())):
        return replace(row, remark="It has no finite value.")
    printed = float(measure(Run(claim.printed, run.solve))) if claim.printed else None

    def holds(found: float) -> bool:
        return abs(found - claim.published) <= parts["tolerance"] + 1e-12 * abs(claim.published)

    status: Status
    if not holds(computed):
        status = "close" if _is_close(claim, computed) else "not-reproduced"
        reason = claim.failure or "It is expected to reproduce."
    elif claim.inference and not (printed is not None and holds(printed)):
        status, reason = "reproduced-with-inference", f"It needs {claim.inference}."
        reason += "" if printed is None else f" The printed inputs give {printed:.5g}."
    else:
        status, reason = "reproduced", ""
    return replace(
        row,
        computed=computed,
        tolerance=parts["tolerance"],
        rounding=parts.get("rounding"),
        sampling_error=parts.get("sampling_error"),
        grid_error=parts.get("grid_error"),
        accurate=float(measure(run.by(None))) if claim.beside_default else None,
        status=status,
        remark=_sentences(reason, claim.remark),
    )


def _tolerance_parts(claim: Claim, run: Run) -> dict[str, float]:
    if (own := claim.tolerance) is not None:
        return {"tolerance": float(own(run) if callable(own) else own)}
    assert isinstance(claim.published, Printed)
    errors = {"sampling_error": claim.sampling_error, "grid_error": claim.grid_error}
    parts = {name: abs(float(error(run))) for name, error in errors.items() if error}
    rounding = claim.published.rounding
    tolerance = rounding + 2 * parts.get("sampling_error", 0) + parts.get("grid_error", 0)
    return {**parts, "rounding": rounding, "tolerance": tolerance}


def _is_close(claim: Claim, computed: float) -> bool:
    """Within 5% of the published effect, which gives it the same sign, and the same conclusion."""
    if abs(computed - claim.published) > CLOSE_SHARE * abs(claim.published - claim.no_effect):
        return False
    turning = claim.threshold
    return turning is None or (computed - turning) * (claim.published - turning) > 0


def _sentences(*parts: str) -> str:
    return " ".join(filter(None, parts))
