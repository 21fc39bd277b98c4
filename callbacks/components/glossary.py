"""Marks each glossary term where it first appears in prose. assets/actions.mjs explains it."""

import re
from copy import copy
from functools import lru_cache
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from ..lessons.course import offered_course

_PROSE = {"words", "lessons", "lead", "headline", "label", "footnote"}
_UNMARKED = {"citation", "truth"}
_NOT_PROSE = (html.A, html.Button, html.Code, html.Pre, html.H2, html.H3, html.Label, dcc.Markdown)


def meanings() -> dict[str, str]:
    """By spelling, in lower case."""
    terms = offered_course().glossary.items()
    return {name.lower(): meaning for spellings, meaning in terms for name in spellings}


class Terms:
    """One for each part of a page, in which a term is then marked once."""

    def __init__(self) -> None:
        self._meanings, self._seen = meanings(), set[str]()
        self._pattern = _pattern(tuple(self._meanings))

    def mark(self, content: Any, is_prose: bool = False) -> Any:
        """A copy of components, with terms marked in captions and in the classes of prose."""
        if isinstance(content, str):
            return self._in_text(content) if is_prose else content
        if isinstance(content, list | tuple):
            marked = (self.mark(part, is_prose) for part in content)
            return [one for part in marked for one in (part if isinstance(part, list) else [part])]
        if not isinstance(content, Component) or isinstance(content, (*_NOT_PROSE, html.Table)):
            return content
        if not (children := getattr(content, "children", None)):
            return content
        classes = (getattr(content, "className", None) or "").split()
        is_prose = (
            is_prose or isinstance(content, html.Figcaption) or not _PROSE.isdisjoint(classes)
        )
        changed: Any = copy(content)
        changed.children = self.mark(children, is_prose and _UNMARKED.isdisjoint(classes))
        return changed

    def _in_text(self, text: str) -> Any:
        parts: list[Any] = []
        start = 0
        for found in self._pattern.finditer(text):
            meaning = self._meanings.get(found[0].lower())
            if meaning and meaning not in self._seen:
                self._seen.add(meaning)
                term = html.Span(found[0], className="term", tabIndex=0)
                parts += [text[start : found.start()], term]
                start = found.end()
        return [*parts, text[start:]] if parts else text


def with_terms(content: Any) -> Any:
    return Terms().mark(content)


@lru_cache(maxsize=2)
def _pattern(spellings: tuple[str, ...]) -> re.Pattern[str]:
    longest_first = "|".join(map(re.escape, sorted(spellings, key=len, reverse=True)))
    return re.compile(rf"(?<![\w-])(?:{longest_first})(?!\w)", re.IGNORECASE)
