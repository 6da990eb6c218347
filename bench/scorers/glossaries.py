"""Compares extracted terms with a glossary that people made. Case, spacing, punctuation and a leading article do not count."""
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable

LEADING_ARTICLE = re.compile(r"^\W*(?:an?|the|l[ae]s?|l|une?|una|el|los|der|die|das)\W+(?=\w)")


def normal(term: str) -> str:
    bare = LEADING_ARTICLE.sub("", unicodedata.normalize("NFKC", term).casefold())
    return "".join(letter for letter in bare if letter.isalnum() or unicodedata.combining(letter))


class Gold:
    def __init__(self, rows: Iterable[str]) -> None:
        self.targets: dict[str, set[str]] = defaultdict(set)
        for source, *rest in (row.split("\t") for row in rows):
            self.targets[normal(source)].update(normal(target) for target in rest[:1])
        self.targets.pop("", None)

    def share_translated(self, entries: list[tuple[str, str]]) -> float:
        """Of all gold terms, those whose first entry has a right translation."""
        first = {normal(source): normal(target) for source, target in reversed(entries)}
        return sum(first.get(source) in targets for source, targets in self.targets.items()) / len(self.targets)

    def share_found(self, entries: list[tuple[str, str]], top: int) -> float:
        sources = list(dict.fromkeys(normal(source) for source, _ in entries))[:top]
        return len(self.targets.keys() & sources) / len(self.targets)
