"""The corpora on which aligners are compared. Each starts with its gold pairs."""
from pathlib import Path

from gold import kyoto_pairs, write_pairs
from harness import DATA, HANSARDS, hansard_pairs

NAMES = [*HANSARDS, "kyoto"]


def write_corpus(name: str, path: Path, lower: bool = False) -> Path:
    pairs = kyoto_pairs() if name == "kyoto" else hansard_pairs(name)
    return write_pairs(path, ((source.lower(), target.lower()) for source, target in pairs) if lower else pairs)


def gold_of(name: str) -> Path:
    return DATA / ("kyoto" if name == "kyoto" else "hansards") / "dev.gold"
