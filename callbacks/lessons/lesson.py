"""A lesson's file, read into steps."""

import hashlib
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from markdown_it.tree import SyntaxTreeNode

from inventory_models.core.errors import quoted, unknown_name

from ..components.markdown import Node
from .mistakes import Place
from .prose import LiveNumber, Prose, blocks_of, place_of, plain_text
from .setup import Setup, read_setup

_PARTS = {"predict": "Predict", "try": "Try", "why": "Why"}
_TICK = re.compile(r"\[([ xX])\]\s*")
Blocks = Sequence[SyntaxTreeNode]


@dataclass(frozen=True)
class Prediction:
    question: list[Node]
    choices: list[list[Node]]
    right: int


@dataclass(frozen=True)
class Step:
    """An exercise has no prediction. `numbers` are those in the text, by their index there."""

    id: str
    title: str
    place: Place
    setup: Setup
    opening: list[Node]
    prediction: Prediction | None
    task: list[Node]
    explanation: list[Node]
    numbers: list[LiveNumber]


@dataclass(frozen=True)
class Lesson:
    id: str
    title: str
    summary: list[Node]
    steps: dict[str, Step]
    digest: str


def read_lesson(lesson_id: str, file: str, text: str) -> Lesson:
    """Raises a Mistake at the first fault. Nothing is solved."""
    top, sections = sections_of(blocks_of(text), "h2")
    if not top or top[0].tag != "h1" or not plain_text(top[0]):
        raise Place(file, 1).mistake("A lesson begins with its title, as `# Title`.")
    if not sections:
        raise place_of(top[0], file).mistake("A lesson needs a step, begun by `## Its title`.")
    _refuse_stray_setups(top, file)
    summary = Prose(file).render(top[1:])
    steps: dict[str, Step] = {}
    for heading, blocks in sections:
        step = _step(heading, blocks, file)
        if steps.setdefault(step.id, step) is not step:
            raise step.place.mistake(f"Another step has the title {quoted(step.title)}.")
    digest = hashlib.sha256(text.encode()).hexdigest()[:16]
    return Lesson(lesson_id, plain_text(top[0]), summary, steps, digest)


def sections_of(blocks: Blocks, tag: str) -> tuple[Blocks, list[tuple[SyntaxTreeNode, Blocks]]]:
    """What comes before the first heading of this rank, then each heading with what follows."""
    starts = [index for index, block in enumerate(blocks) if block.tag == tag]
    ends = [*starts, len(blocks)]
    return blocks[: ends[0]], [
        (blocks[a], blocks[a + 1 : b]) for a, b in zip(starts, ends[1:], strict=True)
    ]


def slug(text: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFC", text).casefold()))


def _step(heading: SyntaxTreeNode, blocks: Blocks, file: str) -> Step:
    place, title = place_of(heading, file), plain_text(heading)
    opening, sections = sections_of(blocks, "h3")
    lab = next(filter(_is_setup, opening), None)
    if lab is None or not slug(title):
        raise place.mistake("A step needs a title, and a ```lab block before its first ### part.")
    _refuse_stray_setups([block for block in blocks if block is not lab], file)
    setup = read_setup(lab.content, place_of(lab, file))
    parts: dict[str, Blocks] = {}
    for subheading, content in sections:
        name, at = slug(plain_text(subheading)), place_of(subheading, file)
        if name not in _PARTS:
            raise at.mistake(unknown_name("part", plain_text(subheading), _PARTS.values()))
        if parts.setdefault(name, content) is not content or not content:
            raise at.mistake(f"A step has one {_PARTS[name]} part, and it must not be empty.")
    if setup.exercise and "predict" in parts:
        raise place.mistake("An exercise has no Predict part.")
    prose = Prose(file, setup.scenario)
    return Step(
        slug(title),
        title,
        place,
        setup,
        prose.render(block for block in opening if block is not lab),
        _prediction(parts["predict"], prose) if "predict" in parts else None,
        prose.render(parts.get("try", ())),
        prose.render(parts.get("why", ())),
        prose.numbers,
    )


def _prediction(blocks: Blocks, prose: Prose) -> Prediction:
    *question, listed = blocks
    advice = "End Predict with its choices: `- [ ] a wrong one`, and one `- [x] the right one`."
    if listed.type != "bullet_list":
        raise place_of(listed, prose.file).mistake(advice)
    asked, right = prose.render(question), []
    choices: list[list[Node]] = []
    for item in listed.children:
        words = next((node for node in item.walk() if node.type == "text"), None)
        if not (words and words.token and (tick := _TICK.match(words.content))):
            raise place_of(item, prose.file).mistake(advice)
        words.token.content = words.content[tick.end() :]
        right += [len(choices)] * (tick[1] != " ")
        choices.append(prose.render(item.children))
    if len(right) != 1 or len(choices) < 2:
        raise place_of(listed, prose.file).mistake(advice)
    return Prediction(asked, choices, right[0])


def _is_setup(block: SyntaxTreeNode) -> bool:
    return block.type == "fence" and block.info.strip().lower() == "lab"


def _refuse_stray_setups(blocks: Blocks, file: str) -> None:
    for block in (node for top in blocks for node in top.walk()):
        if _is_setup(block):
            raise place_of(block, file).mistake(
                "Each step has one lab block. Is a ## title missing?"
            )
