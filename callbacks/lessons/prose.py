"""A lesson's Markdown: its live numbers, and the lines on which its mistakes stand."""

import re
from dataclasses import dataclass, field, replace
from typing import Any

from dash import html
from markdown_it.rules_inline import StateInline
from markdown_it.tree import SyntaxTreeNode

from inventory_models import Scenario
from inventory_models.analysis.expressions import Expression
from inventory_models.core.errors import quoted
from inventory_models.core.quantities import Quantity

from ..components.elements import attributes
from ..components.markdown import Node, Renderer, element, parser
from .mistakes import Place, blaming

_STYLE = re.compile(r",?\.\d[feg%]")


def blocks_of(text: str) -> list[SyntaxTreeNode]:
    return SyntaxTreeNode(_MARKDOWN.parse(text)).children


def place_of(block: SyntaxTreeNode, file: str) -> Place:
    return Place(file, block.map[0] + 1 if block.map else 1)


def live_key(index: int) -> str:
    return f"number-{index}"


def awaited_number(tag: str, index: int, **properties: object) -> Node:
    """The place of a step's live number, which each result and frame fills."""
    return element(tag, "…", **properties, **attributes(data_live=live_key(index)))


def local_link(text: Node, href: str, **properties: Any) -> html.A:
    """To a step or to the list. It loads no document, so a presentation goes on."""
    return html.A(text, href=href, **properties, **attributes(data_local=""))


def plain_text(block: SyntaxTreeNode) -> str:
    leaves = (node for node in block.walk() if not node.children)
    return "".join(" " if n.type == "softbreak" else n.content for n in leaves).strip()


@dataclass(frozen=True)
class LiveNumber:
    expression: Expression
    quantity: Quantity
    place: Place

    @classmethod
    def read(cls, text: str, place: Place, start: Scenario) -> "LiveNumber":
        with blaming(place):
            expression = Expression.parse(text, start)
        if expression.is_test:
            raise place.mistake(f"{quoted(text)} is a comparison, and a number is needed here.")
        return cls(expression, expression.quantity, place)


@dataclass
class Prose(Renderer):
    """Renders blocks of one file, and gathers their live numbers, which need a scenario."""

    file: str
    scenario: Scenario | None = None
    numbers: list[LiveNumber] = field(default_factory=list)
    _line: int = 1

    def render_one(self, node: SyntaxTreeNode) -> list[Node]:
        self._line = node.map[0] + 1 if node.map else self._line
        place = Place(self.file, self._line)
        match node.type:
            case "text" if "{{" in node.content:
                raise place.mistake("A {{ has no closing }}.")
            case "softbreak" | "hardbreak":
                self._line += 1
            case "math_inline" | "math_inline_double" | "math_block":
                _check_braces(node.content, place)
            case "live":
                self._line += node.content.count("\n")
                return [self._number(node.content, place)]
            case "image":
                raise place.mistake("A lesson cannot show images.")
            case "link" if (href := str(node.attrs["href"])).partition("?")[0] == "learn":
                return [local_link(self.render(node.children), href)]
        return super().render_one(node)

    def _number(self, text: str, place: Place) -> Node:
        if self.scenario is None:
            raise place.mistake("A live number can stand only in a step.")
        text, colon, style = (part.strip() for part in text.partition(":"))
        if colon and not _STYLE.fullmatch(style):
            raise place.mistake(f"{quoted(style)} is not a format such as .2f, .3g or .1%.")
        number = LiveNumber.read(text, place, self.scenario)
        if colon:
            number = replace(number, quantity=Quantity(label=text, style=style))
        self.numbers.append(number)
        return awaited_number("span", len(self.numbers) - 1, className="live")


def _check_braces(latex: str, place: Place) -> None:
    plain = re.sub(r"\\[{}]", "", latex)
    if plain.count("{") != plain.count("}"):
        raise place.mistake(f"The braces in the formula {quoted(latex.strip())} do not match.")


def _live_number(state: StateInline, silent: bool) -> bool:
    if not state.src.startswith("{{", state.pos):
        return False
    if (end := state.src.find("}}", state.pos, state.posMax)) < 0:
        return False
    if not silent:
        state.push("live", "", 0).content = state.src[state.pos + 2 : end]
    state.pos = end + 2
    return True


_MARKDOWN = parser()
_MARKDOWN.inline.ruler.before("escape", "live", _live_number)
