#!/usr/bin/env python3
"""Counts the nouns that reordering moves in front of their heads, and those of them that leave a dependent behind.

With only a treebank, it prints the sentences to give to `reorder --tokenized --format jsonl`.
"""
import argparse
import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple


class Word(NamedTuple):
    """The root's `head` is -1."""

    form: str
    tag: str
    head: int


def read(treebank: Path) -> Iterator[list[Word]]:
    for block in treebank.read_text(encoding="utf8").strip().split("\n\n"):
        rows = (line.split("\t") for line in block.split("\n"))
        yield [Word("".join(row[1].split()), row[3], int(row[6]) - 1) for row in rows if row[0].isdigit()]


def line_of(words: Iterable[Word]) -> str:
    return " ".join(word.form for word in words)


def verdicts(words: Sequence[Word], order: Sequence[int]) -> Iterator[bool]:
    """For each noun that has overtaken its head, whether a dependent that followed the noun is now beyond that head."""
    for place, noun in enumerate(order):
        head = words[noun].head
        if words[noun].tag in ("NOUN", "PROPN") and head < noun and head in order[place:]:
            beyond = order[order.index(head) + 1:]
            yield any(other > noun and words[other].head == noun and words[other].tag != "PUNCT" for other in beyond)


def summary(sentences: Iterable[Sequence[Word]], records: Iterable[str]) -> str:
    orders = (json.loads(record)["permutation"] for record in records)
    moved = [verdict for words, order in zip(sentences, orders, strict=True) for verdict in verdicts(words, order)]
    return f"{sum(moved)} of {len(moved)} moved nouns are stranded"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path)
    parser.add_argument("records", type=Path, nargs="?")
    args = parser.parse_args()
    if args.records is None:
        print(*map(line_of, read(args.treebank)), sep="\n")
    else:
        print(summary(read(args.treebank), args.records.read_text(encoding="utf8").split("\n")[:-1]))


if __name__ == "__main__":
    main()
