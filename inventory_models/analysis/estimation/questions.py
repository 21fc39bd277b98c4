"""Models set against data moments, as a link."""

from dataclasses import dataclass

from ...catalogue import catalogue
from ...core.scenario import Scenario
from ..links import read_link, write_link
from ..sensitivity.ranges import parse_pairs
from ..stored import scenario_from_link
from ..targets import TARGET_FIELDS, targets_from_fields, targets_to_fields
from .search import USUAL_STARTS, Estimation

_FIELDS = ("scenario", "rival", "free", "fit", "starts", "weighting", "run", *TARGET_FIELDS)


@dataclass(frozen=True)
class FitQuestion:
    """With `run`, opening the link starts the estimation."""

    estimation: Estimation
    rival: Scenario | None
    run: bool

    def to_query(self) -> str:
        """What follows `data?` in its link."""
        asked = self.estimation
        fields = {
            "scenario": asked.scenario.to_query(),
            "rival": self.rival.to_query() if self.rival else "",
            "free": ";".join(one.text() for one in asked.free),
            "fit": ",".join(asked.moments),
            "starts": str(asked.starts),
            "weighting": "" if asked.weighting == "identity" else asked.weighting,
            "run": "1" * self.run,
        }
        given = {name: text for name, text in fields.items() if text}
        return write_link(given | targets_to_fields(asked.targets))


def fit_question_from_link(link: str) -> FitQuestion:
    """With no scenario, it is the first model whose paper estimates it."""
    fields = read_link(link, _FIELDS)
    if "scenario" in fields:
        scenario = scenario_from_link(fields["scenario"])
    else:
        scenario = max(catalogue().values(), key=lambda model: bool(model.estimated)).scenario()
    estimation = Estimation.read(
        scenario,
        targets_from_fields(fields, scenario.model),
        _parts(fields["fit"], ",") if "fit" in fields else None,
        parse_pairs(_parts(fields["free"], ";"), "free") if "free" in fields else None,
        fields.get("starts", USUAL_STARTS),
        fields.get("weighting", "identity"),
    )
    rival = scenario_from_link(fields["rival"]) if fields.get("rival") else None
    return FitQuestion(estimation, rival, fields.get("run") == "1")


def _parts(text: str, separator: str) -> list[str]:
    return text.split(separator) if text else []
