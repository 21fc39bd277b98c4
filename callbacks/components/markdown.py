"""Markdown, with formulas, as nodes for assets/content.js. Never as raw HTML."""

from collections.abc import Iterable
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

Node = Any  # text, or an element in the form that Dash gives its components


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
                return [element("pre", node.content, tabindex=0)]
            case "math_inline" | "math_inline_double" | "math_block":  # assets/formulas.js draws it
                classes = "formula" if node.type == "math_inline" else "formula block"
                return [element("span", node.content.strip(), className=classes)]
        children = self.render(node.children)
        if node.type in ("inline", "image") or node.hidden:  # an image leaves its description
            return children
        kept = {name: node.attrs[name] for name in ("href", "start") if name in node.attrs}
        return [element(node.tag, *children, **kept)]


def element(tag: str, *children: Node, **attributes: object) -> Node:
    return {"type": tag, "props": {"children": list(children), **attributes}}
