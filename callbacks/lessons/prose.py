"""Markdown, with formulas and live numbers, as nodes for assets/content.js. Never as raw HTML."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

from inventory_models import Scenario
from inventory_models.analysis.expressions import Expression
from inventory_models.core.errors import quoted
from inventory_models.core.quantities import Quantity

from .mistakes import Place, blaming

Node = Any  # text, or an element in the form that Dash gives its components

_STYLE = re.compile(r",?\.\d[feg%]")


def blocks_of(text: str) -> list[SyntaxTreeNode]:
    return SyntaxTreeNode(_MARKDOWN.parse(text)).children


def place_of(block: SyntaxTreeNode, file: str) -> Place:
    return Place(file, block.map[0] + 1 if block.map else 1)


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
class Prose:
    """Renders blocks of one file, and gathers their live numbers, which need a scenario."""

    file: str
    scenario: Scenario | None = None
    numbers: list[LiveNumber] = field(default_factory=list)
    _line: int = 1

    def render(self, nodes: Iterable[SyntaxTreeNode]) -> list[Node]:
        return [part for node in nodes for part in self._render(node)]

    def _render(self, node: SyntaxTreeNode) -> list[Node]:
        self._line = node.map[0] + 1 if node.map else self._line
        place = Place(self.file, self._line)
        match node.type:
            case "text":
                if "{{" in node.content:
                    raise place.mistake("A {{ has no closing }}.")
                return [node.content]
            case "softbreak" | "hardbreak":
                self._line += 1
                return [" " if node.type == "softbreak" else element("br")]
            case "code_inline":
                return [element("code", node.content)]
            case "fence" | "code_block":
                return [element("pre", node.content, tabindex=0)]
            case "math_inline" | "math_inline_double" | "math_block":
                return [_formula(node.content, node.type != "math_inline", place)]
            case "live":
                self._line += node.content.count("\n")
                return [self._number(node.content, place)]
            case "image":
                raise place.mistake("A lesson cannot show images.")
        children = self.render(node.children)
        if node.type == "inline" or node.hidden:
            return children
        kept = {name: node.attrs[name] for name in ("href", "start") if name in node.attrs}
        return [element(node.tag, *children, **kept)]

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
        return element("span", "…", className="live", **{"data-number": len(self.numbers) - 1})


def element(tag: str, *children: Node, **attributes: object) -> Node:
    return {"type": tag, "props": {"children": list(children), **attributes}}


def _formula(latex: str, is_block: bool, place: Place) -> Node:
    """assets/formulas.js draws it."""
    plain = re.sub(r"\\[{}]", "", latex)
    if plain.count("{") != plain.count("}"):
        raise place.mistake(f"The braces in the formula {quoted(latex.strip())} do not match.")
    return element("span", latex.strip(), className="formula" + " block" * is_block)


def _live_number(state: StateInline, silent: bool) -> bool:
    if not state.src.startswith("{{", state.pos):
        return False
    if (end := state.src.find("}}", state.pos, state.posMax)) < 0:
        return False
    if not silent:
        state.push("live", "", 0).content = state.src[state.pos + 2 : end]
    state.pos = end + 2
    return True


_MARKDOWN = MarkdownIt("commonmark", {"html": False, "typographer": True})
_MARKDOWN.enable(["table", "smartquotes"]).use(
    dollarmath_plugin, allow_labels=False, allow_space=False, allow_digits=False, double_inline=True
)
_MARKDOWN.inline.ruler.before("escape", "live", _live_number)
