"""Cuts that need no model, to compare `segment` with, and a test for cuts that no reader would make."""
import functools
import itertools
import math
import re
from collections.abc import Sequence

CUT = " || "

PAUSES = set(",;:.!?…)]»”、。，；：！？）」』")
CLOSING = PAUSES | set("}’%")

# French articles and subject pronouns, which belong with the next word. `le`, `la`, `les`, `nous`, `vous` and `elle` have
# other uses too, so the count is a little high.
LEANING = set("le la les l' un une des du au aux je j' tu il elle on nous vous ils elles".split())


def join(words: Sequence[str], cuts: Sequence[int]) -> str:
    """A cut is the number of words before it."""
    return CUT.join(" ".join(words[start:end]) for start, end in itertools.pairwise([0, *cuts, len(words)]))


def evenly(line: str, limit: int) -> str:
    """The fewest pieces of at most `limit` words, whose lengths differ by at most one."""
    words = line.split()
    pieces = math.ceil(len(words) / limit)
    return join(words, [len(words) * piece // pieces for piece in range(1, pieces)])


def at_punctuation(line: str, limit: int) -> str:
    """No cut before closing punctuation; then the fewest pieces, the most cuts after punctuation, and the most even."""
    words = line.split()

    def faults(start: int, cuts: tuple[int, ...]) -> tuple[int, int, int, int]:
        before_closing = sum(set(words[cut]) <= CLOSING for cut in cuts)
        within_clause = sum(not set(words[cut - 1]) <= PAUSES for cut in cuts)
        squared_lengths = sum((right - left) ** 2 for left, right in itertools.pairwise([start, *cuts, len(words)]))
        return before_closing, len(cuts), within_clause, squared_lengths

    @functools.cache
    def best_cuts(start: int) -> tuple[int, ...]:
        if len(words) - start <= limit:
            return ()
        choices = [(cut, *best_cuts(cut)) for cut in range(start + 1, start + limit + 1)]
        return min(choices, key=lambda cuts: faults(start, cuts))

    return join(words, best_cuts(0))


def is_before_closing(right: str) -> bool:
    """Whether a piece of raw text starts with closing punctuation."""
    return right[:1] in CLOSING


def is_after_leaning_word(left: str) -> bool:
    """Whether a piece of raw French ends in an article or a subject pronoun. `dit-il` is one word, and `qu'il` is two."""
    last_word = re.search(r"[\w-]+'?$", left.lower().replace("’", "'"))
    return last_word is not None and last_word[0] in LEANING
