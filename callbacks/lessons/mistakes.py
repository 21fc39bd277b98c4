"""A mistake in a lesson, with its place."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from inventory_models import InputError, InventoryLabError


class Mistake(InputError):
    """Its message begins with the file and the line."""


class Place(NamedTuple):
    file: str
    line: int

    def mistake(self, message: str) -> Mistake:
        return Mistake(f"{self.file}, line {self.line}: {' '.join(message.split())}")

    def below(self, lines: int) -> "Place":
        return Place(self.file, self.line + lines)


@contextmanager
def blaming(place: Place) -> Iterator[None]:
    """Give this place to any of the library's errors that has none yet."""
    try:
        yield
    except Mistake:
        raise
    except InventoryLabError as error:
        raise place.mistake(str(error)) from None
