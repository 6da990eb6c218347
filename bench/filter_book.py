#!/usr/bin/env python3
"""What filter, with no model, drops from a partly translated book that is given as a TMX, and whether the rest keeps its XML."""
import random
import re
from collections import Counter
from html.parser import HTMLParser
from pathlib import Path
from xml.sax.saxutils import escape

from harness import arguments, lines, measure, workspace, write

REFERENCE = Path("/usr/share/debian-reference")
LONG_COPY = 8
UNIT = re.compile(r"\n  <tu .*?</tu>", re.DOTALL)


class Paragraphs(HTMLParser):
    """The text of each <p> of a page."""

    def __init__(self, page: Path) -> None:
        super().__init__()
        self.texts: list[str] = []
        self.is_inside = False
        self.feed(page.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "p":
            self.is_inside = True
            self.texts.append("")

    def handle_endtag(self, tag: str) -> None:
        self.is_inside &= tag != "p"

    def handle_data(self, data: str) -> None:
        if self.is_inside:
            self.texts[-1] += data


def paragraph_pairs(language: str) -> list[tuple[str, str]]:
    """By position, from the pages that have as many paragraphs in both languages."""
    pairs: list[tuple[str, str]] = []
    for page in sorted(REFERENCE.glob("*.en.html")):
        pages = page, page.with_name(page.name.replace(".en.", f".{language}."))
        english, other = ([" ".join(text.split()) for text in Paragraphs(path).texts] for path in pages)
        if len(english) == len(other):
            pairs += (pair for pair in zip(english, other) if all(pair))
    return pairs


def write_memory(pairs: list[tuple[str, str]], language: str, path: Path) -> Path:
    units = (
        f'  <tu tuid="{number}"><prop type="x-origin">Debian Reference</prop>\n'
        f'    <tuv xml:lang="en"><seg>{escape(source)}</seg></tuv>\n'
        f'    <tuv xml:lang="{language}"><seg>{escape(target)}</seg></tuv></tu>'
        for number, (source, target) in enumerate(pairs)
    )
    start = ['<?xml version="1.0" encoding="UTF-8"?>', '<tmx version="1.4"><header srclang="en"/><body>']
    return write(path, [*start, *units, "</body></tmx>"])


def kind_of(source: str, target: str) -> str:
    """The book's tools translate the labels and cross-references of a paragraph that is itself untranslated."""
    words, in_target = re.findall(r"\w+", source), set(re.findall(r"\w+", target))
    if source == target:
        return "shorter copies"
    is_near = sum(word in in_target for word in words) > 0.75 * len(words)
    return "near copies, with over 3/4 of the source's words" if is_near else "translations"


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--language", default="fr", help="that of the translation: fr, es or ja")
    parser.add_argument("--show", type=int, default=0, help="print this many of the dropped pairs that are no long copies")
    options = parser.parse_args()
    pairs = paragraph_pairs(options.language)
    with workspace(options.mtprep) as (folder, mtprep):
        memory, cleaned = write_memory(pairs, options.language, folder / "book.tmx"), folder / "kept.tmx"
        measure([mtprep, "filter", "-i", memory, "-o", cleaned, "--rejects", folder / "rejects.tsv"])

        # Each unit takes three lines, after the two that the file starts with.
        reasons = {int(row[1]) // 3 - 1: row[2] for row in (line.split("\t") for line in lines(folder / "rejects.tsv"))}
        numbers = iter(range(len(pairs)))
        expected = UNIT.sub(lambda unit: "" if next(numbers) in reasons else unit[0], memory.read_text(encoding="utf-8"))
        print(f"the output is the input less the rejects, byte for byte: {cleaned.read_bytes() == expected.encode()}")

    copies = {number for number, (source, target) in enumerate(pairs) if source == target and len(source.split()) >= LONG_COPY}
    others = sorted(reasons.keys() - copies)
    rest = len(pairs) - len(copies)
    print(f"copies of {LONG_COPY} words or more: drops {len(copies & reasons.keys()) / len(copies):.1%} of {len(copies)}")
    print(f"the rest: drops {len(others) / rest:.2%} of {rest}: {dict(Counter(reasons[number] for number in others))}")
    for kind, total in Counter(kind_of(*pair) for number, pair in enumerate(pairs) if number not in copies).items():
        dropped = sum(kind_of(*pairs[number]) == kind for number in others)
        print(f"  {kind}: drops {dropped} of {total}, {dropped / total:.2%}")
    for number in random.Random(1).sample(others, min(options.show, len(others))):
        print(reasons[number], *pairs[number], sep="\n  ")


if __name__ == "__main__":
    main()
