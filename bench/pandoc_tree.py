"""A document as pandoc parses it, which no code of MtPrep has a part in."""
import json
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

MARKED = {"Emph", "Strong", "Underline", "Strikeout", "SmallCaps", "Superscript", "Subscript", "Link"}
SPACES = {"Space", "SoftBreak", "LineBreak"}
CODE = {"Code", "CodeBlock", "Math"}
GITHUB = ["cmark-gfm", "--unsafe", "-e", "table", "-e", "strikethrough", "-e", "autolink", "-e", "footnotes"]


@dataclass(frozen=True)
class Element:
    kind: str
    address: str
    text: str
    node: Any


def text_of(node: Any, marked: Any = None) -> str:
    """With double brackets round the one node that is marked."""
    if node is marked is not None:
        return f"⟦{text_of(node)}⟧"
    if isinstance(node, list):
        return "".join(text_of(child, marked) for child in node)
    if not isinstance(node, dict) or node.get("t") == "Note":
        return ""
    if node.get("t") in CODE:
        return str(node["c"][1])
    return " " if node.get("t") in SPACES else str(node["c"]) if node.get("t") == "Str" else text_of(node.get("c"), marked)


def elements_in(node: Any) -> Iterator[Element]:
    if isinstance(node, dict):
        if "c" in node and node["t"] != "Str":
            address = node["c"][2][0] if node["t"] in ("Link", "Image") else ""
            yield Element(node["t"], address, text_of(node), node)
        node = list(node.values())
    for child in node if isinstance(node, list) else []:
        yield from elements_in(child)


def elements(path: Path) -> list[Element] | None:
    """None if pandoc cannot read it. Markdown goes through GitHub's own parser first."""
    is_markdown = path.suffix == ".md"
    content = subprocess.check_output([*GITHUB, path]) if is_markdown else path.read_bytes()
    command = ["pandoc", "--track-changes=all", "-f", "html" if is_markdown else path.suffix[1:], "-t", "json"]
    result = subprocess.run(command, input=content, capture_output=True)
    return list(elements_in(json.loads(result.stdout))) if result.returncode == 0 else None
