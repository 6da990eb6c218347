#!/usr/bin/env python3
"""The aligner on raw text in scripts with no spaces, which reaches it as characters."""
import argparse
import gettext
import itertools
import re
from collections.abc import Iterator
from pathlib import Path

from gold import kyoto_pairs, write_pairs
from harness import DATA, aer, arguments, lines, measure, workspace, write

Span = tuple[int, int]


def character_links(mtprep: Path, folder: Path, pairs: list[tuple[str, str]]) -> Iterator[list[tuple[Span, Span]]]:
    measure([mtprep, "align", "-i", write_pairs(folder / "corpus", pairs), "--units", "characters"], folder / "links")
    for line in lines(folder / "links"):
        yield [((int(a), int(b)), (int(c), int(d))) for a, b, c, d in re.findall(r"(\d+):(\d+)-(\d+):(\d+)", line)]


def kyoto(mtprep: Path, folder: Path, _: argparse.Namespace) -> None:
    """The Japanese loses its spaces. Two of the gold's words count as linked if any of their characters are."""
    def words_by_character(text: str, gap: int) -> list[int]:
        return [n for n, word in enumerate(text.split()) for _ in range(len(word) + gap)]

    def word_links(japanese: str, english: str, links: list[tuple[Span, Span]]) -> str:
        sources, targets = words_by_character(japanese, gap=0), words_by_character(english, gap=1)
        return " ".join({f"{sources[source]}-{targets[target]}" for (source, _), (target, _) in links})

    pairs = list(kyoto_pairs())
    raw = [("".join(japanese.split()), " ".join(english.split())) for japanese, english in pairs]
    gold = DATA / "kyoto/dev.gold"
    found = itertools.islice(zip(pairs, character_links(mtprep, folder, raw)), len(list(lines(gold))))
    words = write(folder / "words", (word_links(*pair, links) for pair, links in found))
    print(f"raw Japanese: AER {aer(mtprep, gold, words):.2f}")


def messages(language: Path) -> Iterator[tuple[str, str]]:
    for path in sorted(language.glob("LC_MESSAGES/*.mo")):
        with open(path, "rb") as file:
            catalogue: dict[object, str] = vars(gettext.GNUTranslations(file))["_catalog"]
        for english, translation in catalogue.items():
            if isinstance(english, str) and english and "|||" not in english + translation and "\x04" not in english:
                yield " ".join(translation.split()), " ".join(english.split())


def terms(mtprep: Path, folder: Path, args: argparse.Namespace) -> None:
    """One-word messages are kept from training, and say which characters that word should be linked to in longer ones."""
    for language in args.languages:
        pairs = sorted({pair for pair in messages(args.locales / language) if all(pair)})
        known = {english.lower(): text for text, english in pairs if english.isalpha() and not re.search("[ -~]", text)}
        pairs = [pair for pair in pairs if " " in pair[1]]
        right = guessed = wanted = 0
        for (text, english), links in zip(pairs, character_links(mtprep, folder, pairs), strict=True):
            for word in re.finditer(r"\w+", english.lower()):
                term = known.get(word[0])
                if term and text.count(term) == 1 and english.lower().count(word[0]) == 1:
                    linked = {n for source, target in links if target == word.span() for n in range(*source)}
                    right += len(linked.intersection(range(text.index(term), text.index(term) + len(term))))
                    guessed += len(linked)
                    wanted += len(term)
        print(f"{language}: {len(pairs)} pairs; of {wanted} characters, precision {right / guessed:.1%}, "
              f"recall {right / wanted:.1%}, F {2 * right / (guessed + wanted):.1%}")


def main() -> None:
    parts = {part.__name__: part for part in (kyoto, terms)}
    parser = arguments(__doc__)
    parser.add_argument("parts", nargs="+", choices=parts)
    parser.add_argument("--locales", type=Path, default=Path("/usr/share/locale"), help="gettext catalogues, by language")
    parser.add_argument("--languages", nargs="+", default=["zh_CN", "th"])
    args = parser.parse_args()
    with workspace(args.mtprep) as (folder, mtprep):
        for part in args.parts:
            parts[part](mtprep, folder, args)


if __name__ == "__main__":
    main()
