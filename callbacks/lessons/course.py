"""The lessons and glossary on offer: ours, and those in a lecturer's folder.

Files are read again when they change, so an edit shows on the next load of the page.
"""

import codecs
import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from ..settings import lessons_folder
from .lesson import Lesson, read_lesson, sections_of, slug
from .mistakes import Mistake, Place
from .prose import blocks_of, place_of, plain_text

_BUILT_IN = Path(__file__).with_name("texts")
LARGEST_BYTES = 200_000
_GLOSSARY = "glossary"
_BETWEEN_TERMS = re.compile(r",(?![^(),]*\))")  # not the comma of (S,s)


@dataclass(frozen=True)
class Course:
    """`glossary` maps a term's spellings, the main one first, to its meaning."""

    lessons: dict[str, Lesson]
    glossary: dict[tuple[str, ...], str]
    mistakes: list[str]


def offered_course() -> Course:
    return load_course(*filter(None, (_BUILT_IN, lessons_folder())))


def load_course(*folders: Path) -> Course:
    """A later folder's file replaces the lesson of the same name. A faulty one is left out."""
    course = Course({}, {}, [])
    for source in folders:
        taken = set()
        for path in _files(source, course.mistakes):
            name = slug(re.sub(r"^\d+[-_. ]+(?=\w)", "", path.stem))
            try:
                if name in taken or not name:
                    raise Place(path.name, 1).mistake("It needs a name that no other lesson has.")
                taken.add(name)
                if name == _GLOSSARY:
                    course.glossary.update(_glossary(path.name, _text_of(path)))
                else:
                    course.lessons[name] = _lesson(name, path.name, _text_of(path))
            except Mistake as mistake:
                course.mistakes.append(str(mistake))
    return course


_lesson = lru_cache(maxsize=256)(read_lesson)


def _files(folder: Path, mistakes: list[str]) -> list[Path]:
    """In the order of their leading numbers, then of their names."""
    try:
        found = [p for p in folder.iterdir() if p.suffix.lower() == ".md" and p.name[0] not in "._"]
    except OSError as error:
        mistakes.append(f"The folder of lessons cannot be read: {error.strerror}.")
        return []
    lessons = (path for path in found if path.stem.lower() != "readme")
    return sorted(lessons, key=lambda p: (float(re.split(r"\D", p.name)[0] or "inf"), p.name))


def _text_of(path: Path) -> str:
    top = Place(path.name, 1)
    try:
        if not path.is_file() or path.stat().st_size > LARGEST_BYTES:
            raise top.mistake(f"A lesson must be a file of at most {LARGEST_BYTES // 1000} kB.")
        content = path.read_bytes()
    except OSError as error:
        raise top.mistake(f"It cannot be read: {error.strerror}.") from None
    is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if is_wide else "utf-8-sig")
        fault = text.find("\0")
    except UnicodeDecodeError as error:
        text, fault = content.decode("latin-1"), error.start
    if fault >= 0:
        raise top.below(text.count("\n", 0, fault)).mistake("This is not UTF-8. Save it as UTF-8.")
    return text.replace("\N{NO-BREAK SPACE}", " ")  # pasted text has them, and Markdown minds


@lru_cache(maxsize=8)
def _glossary(file: str, text: str) -> dict[tuple[str, ...], str]:
    terms = {}
    for heading, blocks in sections_of(blocks_of(text), "h2")[1]:
        spellings = tuple(filter(None, map(str.strip, _BETWEEN_TERMS.split(plain_text(heading)))))
        if not (spellings and blocks):
            raise place_of(heading, file).mistake(
                "A term is `## term, spelling`, then its meaning."
            )
        terms[spellings] = " ".join(map(plain_text, blocks))
    if not terms:
        raise Place(file, 1).mistake("The glossary has no terms. Each begins with `## term`.")
    return terms
