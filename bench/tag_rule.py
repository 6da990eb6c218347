"""The baseline for `transfer`: an element spans the first to the last target token that its words are linked to."""
import html
from dataclasses import dataclass
from typing import Any

from scorers import tags

# Every place counts the characters before it that are not white space, as the scorer's places do.
Span = tuple[int, int]


def place(text: str, offset: int) -> int:
    return len("".join(html.unescape(text[:offset]).split()))


@dataclass(frozen=True)
class AlignedPair:
    links: list[tuple[Span, Span]]
    target_length: int

    @staticmethod
    def of(record: dict[str, Any]) -> "AlignedPair":
        """Reads a line of `align --format jsonl`."""
        def tokens(side: str) -> list[Span]:
            return [(place(record[side], start), place(record[side], end)) for start, end in record[f"{side}_offsets"]]

        source, target = tokens("source"), tokens("target")
        return AlignedPair([(source[i], target[j]) for i, j in record["links"]], place(record["target"], len(record["target"])))

    def point(self, at: int) -> int:
        """Before the translation of the next linked source token, or at the end of the line if there is none."""
        later = [(source, target) for source, target in self.links if source[1] > at]
        return min(later)[1][0] if later else self.target_length

    def span(self, start: int, end: int) -> Span:
        """An element with no linked word is left empty."""
        linked = [target for source, target in self.links if source[0] < end and start < source[1]]
        return (min(linked)[0], max(linked)[1]) if linked else (self.point(start), self.point(start))


def place_tags(tagged_source: str, pair: AlignedPair) -> tags.Places:
    """As in `transfer`, a tag at an end of the line stays at that end."""
    given, source_length = tags.places(tagged_source)
    line_ends = {0: 0, source_length: pair.target_length}
    placed: tags.Places = {}
    for tag, ends in given.items():
        by_links = pair.span(*ends) if len(ends) == 2 else (pair.point(*ends),)
        placed[tag] = tuple(line_ends.get(end, guess) for end, guess in zip(ends, by_links))
    return placed
