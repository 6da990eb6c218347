#!/usr/bin/env python3
"""Prints the strict F1 of beads, as Thompson and Koehn 2019 count it. A line has source line numbers, a tab and target ones."""
import argparse
from collections.abc import Iterable
from pathlib import Path

Bead = tuple[tuple[int, ...], tuple[int, ...]]


def numbers(field: str) -> tuple[int, ...]:
    return tuple(map(int, field.replace(",", " ").split()))


def read(path: Path) -> set[Bead]:
    rows = (line.split("\t") for line in path.read_text(encoding="utf-8").split("\n") if line.strip())
    return {(numbers(row[0]), numbers(row[1])) for row in rows}


def f1(documents: Iterable[tuple[set[Bead], set[Bead]]]) -> float:
    """Of each document's gold and found beads. Null beads count in precision, and not in recall."""
    right = found = recalled = wanted = 0
    for gold, beads in documents:
        paired = {bead for bead in gold if all(bead)}
        right, found = right + len(beads & gold), found + len(beads)
        recalled, wanted = recalled + len(beads & paired), wanted + len(paired)
    return 2 / (found / right + wanted / recalled) if recalled else 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gold", type=Path)
    parser.add_argument("found", type=Path)
    args = parser.parse_args()
    print(f"F1 {f1([(read(args.gold), read(args.found))]):.4f}")
