#!/usr/bin/env python3
"""Scores sentence ends as Wicks and Post 2021 do. Both files have a sentence on each line.

With only GOLD, it prints the paragraphs to split: 50 sentences each, without those that have no final punctuation.
"""
import argparse
import itertools
from collections.abc import Iterable, Sequence
from pathlib import Path

UNSPACED_STOPS = "。？！"
STOPS = ".?!…।؟۔።។" + UNSPACED_STOPS
CLOSERS = "\"'»«”“’)]」』）"


def final_mark(sentence: str) -> str:
    return next((c for c in reversed(sentence) if c not in CLOSERS and not c.isspace()), " ")


def usable(gold: Iterable[str]) -> list[str]:
    return [line.strip() for line in gold if final_mark(line) in STOPS]


def paragraphs(gold: Iterable[str], size: int = 50) -> list[str]:
    spaced = [sentence if final_mark(sentence) in UNSPACED_STOPS else sentence + " " for sentence in usable(gold)]
    return ["".join(spaced[first:first + size]).rstrip() for first in range(0, len(spaced), size)]


def without_spaces(text: str) -> str:
    return "".join(text.split())


def positions(texts: Iterable[str]) -> set[int]:
    """Where each text ends, counted in the characters that are not white space."""
    return {0, *itertools.accumulate(len(without_spaces(text)) for text in texts)}


def f1(gold: Sequence[str], found: Sequence[str], size: int = 50) -> float:
    """In percent. The end of a paragraph is given, so it does not count."""
    given = paragraphs(gold, size)
    if without_spaces("".join(given)) != without_spaces("".join(found)):
        raise ValueError("the sentences are not the text of the paragraphs")
    true_ends, found_ends = (positions(texts) - positions(given) for texts in (usable(gold), found))
    return 200 * len(true_ends & found_ends) / (len(true_ends) + len(found_ends))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gold", type=Path)
    parser.add_argument("found", type=Path, nargs="?")
    args = parser.parse_args()
    gold = args.gold.read_text(encoding="utf-8").split("\n")
    if args.found:
        print("F1 {:.2f}".format(f1(gold, args.found.read_text(encoding="utf-8").split("\n"))))
    else:
        print("\n".join(paragraphs(gold)))


if __name__ == "__main__":
    main()
