#!/usr/bin/env python3
"""How many tags transfer puts where a translator did, beside a simple rule; how far its confidence holds; and its cost."""
import json
import re
import statistics
from pathlib import Path

from beside_align import compare_with_align
from harness import DATA, Command, arguments, lines, measure, workspace, write
from scorers import tags
from tag_rule import AlignedPair, place_tags

LANGUAGES = ("fr", "de", "hu")
TAG = re.compile(r"</?(?:g|x|bx|ex)\b[^>]*>")
COPIES = 100


def tagged(language: str) -> Path:
    return DATA / f"markup/dev.{language}"


def without_tags(language: str, folder: Path) -> Path:
    return write(folder / f"plain.{language}", (TAG.sub("", line) for line in lines(tagged(language))))


def accuracy(language: str, output: Path) -> float:
    return tags.accuracy(list(lines(tagged("en"))), list(lines(tagged(language))), list(lines(output)))[0]


def accuracy_of_rule(language: str, records: Path) -> float:
    """The records are those of `align --format jsonl` on the plain texts."""
    sources = list(lines(tagged("en")))
    pairs = (AlignedPair.of(json.loads(record)) for record in lines(records))
    guesses = [place_tags(source, pair) for source, pair in zip(sources, pairs, strict=True)]
    return tags.accuracy_of_places(sources, list(lines(tagged(language))), guesses)[0]


def places(line: str) -> list[tuple[str, int]]:
    """Each start tag or lone tag, with the number of characters before it that are not white space."""
    found = (tag for tag in TAG.finditer(line) if not tag[0].startswith("</"))
    return [(tag[0], len("".join(TAG.sub("", line[:tag.start()]).split()))) for tag in found]


def inner_tags(line: str) -> set[str]:
    length = len("".join(TAG.sub("", line).split()))
    return {tag for tag, place in places(line) if 0 < place < length}


def outcomes_by_trust(language: str, records: Path) -> list[tuple[str, bool]]:
    """For each inner start tag or lone tag, what transfer says of it and whether it is where the translator put it."""
    outcomes: list[tuple[str, bool]] = []
    for record, reference in zip(map(json.loads, lines(records)), lines(tagged(language)), strict=True):
        right = {tag for tag, _ in set(places(record["tagged"])) & set(places(reference))}
        for tag in record["tags"]:
            if tag["tag"] in inner_tags(record["source"]):
                trust = "guessed" if tag["guessed"] else "at least 0.9" if tag["confidence"] >= 0.9 else "under 0.9"
                outcomes.append((trust, tag["tag"] in right))
    return outcomes


def time_inner_tags(mtprep: Path, folder: Path) -> None:
    """Only a line with an inner tag needs links, so the others would flatter transfer."""
    pairs = [pair for pair in zip(lines(tagged("en")), lines(folder / "plain.fr"), strict=True) if inner_tags(pair[0])]
    source = write(folder / "inner.tagged", (text for text, _ in pairs))
    plain = write(folder / "inner.en", (TAG.sub("", text) for text, _ in pairs))
    target = write(folder / "inner.fr", (text for _, text in pairs))
    compare_with_align(mtprep, "transfer", folder / "fr.mtprep", (plain, target), COPIES, source)


def main() -> None:
    with workspace(arguments(__doc__).parse_args().mtprep) as (folder, mtprep):
        source, output = without_tags("en", folder), folder / "output"
        accuracies: list[float] = []
        by_rule: list[float] = []
        outcomes: list[tuple[str, bool]] = []
        for language in LANGUAGES:
            target, model = without_tags(language, folder), folder / f"{language}.mtprep"
            measure([mtprep, "align", "--source", source, "--target", target, "--save", model, "--format", "jsonl"], output)
            by_rule.append(accuracy_of_rule(language, output))
            transfer: Command = [mtprep, "transfer", "--model", model, "--source", tagged("en"), "--target", target]
            measure(transfer, output)
            accuracies.append(accuracy(language, output))
            print(f"{language}: {accuracies[-1]:.1f}% of inner tags are right; {by_rule[-1]:.1f}% by the rule", flush=True)
            measure([*transfer, "--format", "jsonl"], output)
            outcomes += outcomes_by_trust(language, output)
        print(f"mean: {statistics.mean(accuracies):.1f}%; {statistics.mean(by_rule):.1f}% by the rule")

        for trust in ("at least 0.9", "under 0.9", "guessed"):
            right = [is_right for said, is_right in outcomes if said == trust]
            print(f"{trust}: {statistics.mean(right):.0%} of {len(right)} inner start and lone tags are right", flush=True)

        time_inner_tags(mtprep, folder)


if __name__ == "__main__":
    main()
