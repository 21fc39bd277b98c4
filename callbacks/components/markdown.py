"""Markdown, with formulas, as Dash components. Never as raw HTML."""

import re
from collections.abc import Iterable
from typing import Any

from dash import dcc, html
from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

from .elements import attributes

Node = Any  # text, or a component

# MathJax would fetch an extension for each of these, and Dash ships none. mmlToken makes links.
_ABSENT = (
    "require|mmlToken|toggle|mathtip|texttip|bbox|boldsymbol|[Bb]ra|[Kk]et|[Bb]raket|[Ss]et|"
    "[Kk]etbra|[bx]?cancel|cancelto|(?:define|text)?color|f?colorbox|enclose|xmapsto|xlongequal|"
    "xtwohead(?:right|left)arrow|xtofrom|Newextarrow|href|class|style|cssId|ce|pu|unicode|verb"
)
_COMMAND = re.compile(rf"\\\\|\\(?:({_ABSENT})(?![A-Za-z])|(?:begin|end)\s*\{{(CD|prooftree)\}})")


def markdown(text: str) -> list[Node]:
    return Renderer().render(SyntaxTreeNode(parser().parse(text)).children)


def parser() -> MarkdownIt:
    reader = MarkdownIt("commonmark", {"html": False, "typographer": True})
    return reader.enable(["table", "smartquotes"]).use(
        dollarmath_plugin,
        allow_labels=False,
        allow_space=False,
        allow_digits=False,
        double_inline=True,
    )


class Renderer:
    def render(self, nodes: Iterable[SyntaxTreeNode]) -> list[Node]:
        return [part for node in nodes for part in self.render_one(node)]

    def render_one(self, node: SyntaxTreeNode) -> list[Node]:
        match node.type:
            case "text":
                return [node.content]
            case "softbreak":
                return [" "]
            case "code_inline":
                return [element("code", node.content)]
            case "fence" | "code_block":
                return [element("pre", node.content, tabIndex=0)]
            case "math_inline" | "math_inline_double" | "math_block":
                return [_formula(node.content, is_block=node.type != "math_inline")]
        children = self.render(node.children)
        if node.type in ("inline", "image") or node.hidden:  # an image leaves its description
            return children
        kept = {name: node.attrs[name] for name in ("href", "start") if name in node.attrs}
        return [element(node.tag, *children, **kept)]


def element(tag: str, *children: Node, **properties: object) -> Node:
    return getattr(html, tag.capitalize())(list(children) or None, **properties)


def _in_red(command: re.Match[str]) -> str:
    """As MathJax shows any other command that it does not know. A line break is left alone."""
    name = command[1] or command[2]
    return rf'\mmlToken{{mtext}}[mathcolor="red"]{{\{name}}}' if name else command[0]


def _formula(latex: str, is_block: bool) -> html.Span:
    shown = _COMMAND.sub(_in_red, latex)
    # No dollar within may end the formula, or the rest would be read as Markdown.
    fence = "$" * (max(map(len, re.findall(r"\$+", shown)), default=1) + 1)
    gap = "\n" if is_block else " "  # a block keeps its line breaks, for TeX's comments
    source = gap.join([fence, *filter(None, map(str.strip, shown.splitlines())), fence])
    drawn = dcc.Markdown(source, mathjax=True)
    named = attributes(aria_label=latex.strip())
    return html.Span(drawn, className="formula" + " block" * is_block, role="math", **named)
