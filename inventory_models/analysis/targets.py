"""The data moments that models are set against: the papers', or a user's own, and their links."""

from collections.abc import Mapping

from ..catalogue import catalogue
from ..core.errors import InputError, look_up, quoted
from ..core.model import Model
from ..core.parameters import as_text
from ..core.targets import Targets


def published_targets() -> dict[str, Targets]:
    """The US moments that the papers publish, by the id of each paper's model."""
    return {model.id: model.data for model in catalogue().values() if model.data}


def find_targets(targets: str | Targets | None, model: Model | None = None) -> Targets:
    """The Targets given, or those published with the model that has this id.

    The default is those of `model`'s own paper, or else the first that has any.
    """
    if targets is None and model and model.data:
        return model.data
    if isinstance(targets, Targets):
        return targets
    published = published_targets()
    return look_up("published moments", targets or next(iter(published)), published)


def targets_to_fields(targets: Targets) -> dict[str, str]:
    """The fields of a link. A user's own moments travel whole, and their series never do."""
    for name, published in published_targets().items():
        if published == targets:
            return {"data": name}
    pairs = (f"{name}:{as_text(value)}" for name, value in targets.values.items())
    fields = {"moments": ",".join(pairs), "data_title": targets.title}
    return fields | ({"quarters": str(targets.quarters)} if targets.quarters else {})


def targets_from_fields(fields: Mapping[str, str], model: Model | None = None) -> Targets:
    if "moments" not in fields:
        if "quarters" in fields:
            raise InputError("The link gives a sample's length in quarters, but not its moments.")
        return find_targets(fields.get("data"), model)
    if "data" in fields:
        raise InputError("The link names both published moments and moments of its own.")
    values: dict[str, object] = {}
    for pair in fields["moments"].split(","):
        name, colon, value = pair.partition(":")
        if not colon or name in values:
            raise InputError(f"Each moment must be given once, as NAME:VALUE; got {quoted(pair)}.")
        values[name] = value
    title, quarters = fields.get("data_title", ""), fields.get("quarters")
    return Targets(title, values, quarters=quarters)  # type: ignore[arg-type]


TARGET_FIELDS = ("data", "moments", "data_title", "quarters")
