#!/usr/bin/env python3
"""How often cuts fall inside a name or a measure, by the tags of the treebanks."""
import itertools
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from harness import DATA, Command, arguments, lines, measure, workspace, write

TREEBANKS = "sequoia", "gsd"
NAME = {("PROPN", "PROPN")}
MEASURE = {("NUM", "NOUN"), ("NUM", "SYM")}

Row = list[str]


@dataclass(frozen=True)
class Line:
    """`tags` has those of the two words at each gap, by the number of characters before it that are not white space."""

    text: str
    tags: dict[int, tuple[str, str]]


def printed(text: str) -> str:
    return "".join(text.split())


def tags_by_gap(words: Sequence[Row]) -> dict[int, tuple[str, str]]:
    ends = itertools.accumulate(len(printed(word[1])) for word in words)
    return {end: (before[3], after[3]) for end, (before, after) in zip(ends, itertools.pairwise(words))}


def as_written(rows: Sequence[Row]) -> list[Row]:
    """A contraction, such as `du`, stands in place of its words."""
    spans = [[int(end) for end in row[0].split("-")] for row in rows if "-" in row[0]]
    parts = {str(word) for first, last in spans for word in range(first, last + 1)}
    return [row for row in rows if row[0] not in parts]


def read(treebank: Path, tokenized: bool) -> Iterator[Line]:
    for block in treebank.read_text(encoding="utf8").strip().split("\n\n"):
        rows = [line.split("\t") for line in block.split("\n") if line[0].isdigit()]
        if tokenized:
            words = [row for row in rows if row[0].isdigit()]
            yield Line(" ".join(printed(word[1]) for word in words), tags_by_gap(words))
        else:
            yield Line(block.split("# text = ")[1].split("\n")[0], tags_by_gap(as_written(rows)))


def tags_at_cuts(command: Command, text: Sequence[Line], folder: Path) -> Iterator[tuple[str, str] | None]:
    measure([*command, "--format", "jsonl"], folder / "cut", write(folder / "text", (line.text for line in text)))
    for line, record in zip(text, map(json.loads, lines(folder / "cut")), strict=True):
        yield from (line.tags.get(len(printed("".join(record["tokens"][:cut])))) for cut in record["cuts"])


def share(cuts: Sequence[tuple[str, str] | None], kind: set[tuple[str, str]]) -> str:
    count = sum(cut in kind for cut in cuts)
    return f"{count} ({count / len(cuts):.2%})"


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("model", type=Path, help="that of a run with a French source")
    parser.add_argument("--max-words", type=int, default=10)
    args = parser.parse_args()
    with workspace(args.mtprep) as (folder, mtprep):
        for treebank, name, tokenized in itertools.product(TREEBANKS, ["segment", "prep"], [True, False]):
            text = list(read(DATA / f"treebanks/fr_{treebank}-ud-dev.conllu", tokenized))
            flags: Command = ["--model", args.model, "--max-words", args.max_words, *(["--tokenized"] if tokenized else [])]
            cuts = list(tags_at_cuts([mtprep, name, *flags], text, folder))
            figures = f"{share(cuts, NAME)} between proper nouns, {share(cuts, MEASURE)} between a number and its noun or sign"
            print(f"{treebank}, {name}, {'tokenised' if tokenized else 'raw'}: {len(cuts)} cuts, {figures}", flush=True)


if __name__ == "__main__":
    main()
