#!/usr/bin/env python3
"""False alarms and found errors of the glossary check, on translations that use a term and on copies that have lost it.

A use is a pair whose source has a glossary term. It is literal if the target has the translation exactly. A literal use with a
finding is a false alarm. The others are inflected uses or other translations, and --show prints those with findings to be read.
"""
import json
import random
import re
from pathlib import Path
from typing import NamedTuple

from harness import DATA, arguments, lines, measure, workspace, write

ERRORS = 1000
KYOTO_PAIRS = 20_000
KYOTO_TERMS = 2000
OTHER_CHECKS = "unrelated,omission,addition,inconsistent"

Pairs = list[tuple[str, str]]


class Use(NamedTuple):
    source: str
    target: str
    term: str
    translations: list[str]

    @property
    def wanted(self) -> re.Pattern[str]:
        return pattern(*self.translations)


def pattern(*terms: str) -> re.Pattern[str]:
    edge = "" if re.search("[\u3040-\u9fff]", terms[0]) else r"\b"
    return re.compile("|".join(edge + re.escape(term) + edge for term in terms), re.IGNORECASE)


def flagged(mtprep: Path, folder: Path, glossary: Path, pairs: Pairs) -> list[list[str]]:
    """For each pair, the terms that have a finding."""
    sides = [write(folder / name, side) for name, side in zip(("source", "target"), zip(*pairs))]
    measure([mtprep, "check", "--source", sides[0], "--target", sides[1], "--glossary", glossary, "--ignore", OTHER_CHECKS,
             "--format", "jsonl"], folder / "found")
    findings = (json.loads(line)["findings"] for line in lines(folder / "found"))
    return [[finding["message"].split("' as '")[0].split("'", 1)[1] for finding in own if finding["kind"] == "term"]
            for own in findings]


def uses_in(pairs: Pairs, terms: dict[str, list[str]]) -> list[Use]:
    """Terms inside a longer one do not count."""
    patterns = {term: pattern(term) for term in terms}
    uses = []
    for source, target in pairs:
        folded = source.lower()
        present = [term for term in terms if term.lower() in folded and patterns[term].search(source)]
        uses += [Use(source, target, term, terms[term]) for term in present
                 if not any(term != other and term.lower() in other.lower() for other in present)]
    return uses


def report(name: str, mtprep: Path, folder: Path, pairs: Pairs, entries: Pairs, show: int) -> None:
    glossary = write(folder / "glossary.tsv", map("\t".join, entries))
    terms: dict[str, list[str]] = {}
    for term, translation in entries:
        terms.setdefault(term, []).append(translation)

    def with_findings(uses: list[Use]) -> list[Use]:
        found = flagged(mtprep, folder, glossary, [(use.source, use.target) for use in uses])
        return [use for use, its_terms in zip(uses, found) if use.term in its_terms]

    uses = uses_in(pairs, terms)
    literal = [use for use in uses if use.wanted.search(use.target)]
    others = [use for use in uses if not use.wanted.search(use.target)]
    chance = random.Random(1)
    translations = [translation for _, translation in entries]
    errors = [use._replace(target=chance.choice(translations).join(use.wanted.split(use.target)))
              for use in chance.sample(literal, min(ERRORS, len(literal)))]
    doubted = with_findings(others)
    print(f"{name}: {len(with_findings(literal))} false alarms in {len(literal)} literal uses; findings in {len(doubted)} of "
          f"{len(others)} other uses; {len(with_findings(errors))} of {len(errors)} replaced translations found", flush=True)
    for use in chance.sample(doubted, min(show, len(doubted))):
        print(f"    {use.term} = {use.translations}: {use.target}")


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--show", type=int, default=0, help="print this many findings of each set")
    options = parser.parse_args()

    def table(name: str) -> Pairs:
        return [(cells[0], cells[1]) for cells in (line.split("\t") for line in lines(DATA / "terms" / name))]

    japanese = (line.replace(" ", "") for line in lines(DATA / "kyoto/train.ja.gz"))
    kyoto = list(zip(japanese, lines(DATA / "kyoto/train.en.gz")))
    kyoto = random.Random(1).sample(kyoto, KYOTO_PAIRS)
    chosen = {term for term, _ in random.Random(1).sample(table("kyoto.gold.tsv"), KYOTO_TERMS)}
    kyoto_terms = [entry for entry in table("kyoto.gold.tsv") if entry[0] in chosen]
    sets = {"TICO-19 en-fr": (table("tico.en-fr.tsv"), table("tico.en-fr.gold.tsv")), "Kyoto ja-en": (kyoto, kyoto_terms)}
    with workspace(options.mtprep) as (folder, mtprep):
        for name, (pairs, terms) in sets.items():
            report(name, mtprep, folder, pairs, terms, options.show)
            reversed_terms = [(translation, term) for term, translation in terms]
            report(f"{name}, reversed", mtprep, folder, [pair[::-1] for pair in pairs], reversed_terms, options.show)


if __name__ == "__main__":
    main()
