#!/usr/bin/env python3
"""Writes the tables in this folder from the Unicode Character Database. Saved models rest on them, so they stay at 15.0."""
import argparse
import itertools
import textwrap
from collections.abc import Iterator
from pathlib import Path

Table = dict[int, str]

WORD_CLASSES = {
    "ALetter": "Letter", "Hebrew_Letter": "HebrewLetter", "Numeric": "Digit", "ExtendNumLet": "Connector",
    "Extend": "Mark", "Format": "Mark", "ZWJ": "Mark",
    "MidLetter": "BetweenLetters", "MidNum": "BetweenDigits", "MidNumLet": "BetweenEither",
}


def records(path: Path) -> Iterator[tuple[int, list[str]]]:
    """Each code point that a file of the database lists, with its other fields."""
    for line in path.read_text(encoding="utf-8").splitlines():
        codes, *fields = (field.strip() for field in line.split("#")[0].split(";"))
        if codes:
            first, _, last = codes.partition("..")
            yield from ((code, fields) for code in range(int(first, 16), int(last or first, 16) + 1))


def having(path: Path, *values: str) -> set[int]:
    return {code for code, fields in records(path) if fields[0] in values}


def word_classes(database: Path) -> Table:
    """Word_Break, and two classes more: the letters of which it makes no words, and the marks that stack two consonants."""
    breaks = records(database / "auxiliary/WordBreakProperty.txt")
    classes = {code: WORD_CLASSES[fields[0]] for code, fields in breaks if fields[0] in WORD_CLASSES}
    letters = having(database / "extracted/DerivedGeneralCategory.txt", "Lo", "Lm")
    han = having(database / "Scripts.txt", "Han")
    unspaced = (letters - classes.keys()) | (letters & han) | having(database / "PropList.txt", "Ideographic") - classes.keys()
    stackers = having(database / "IndicSyllabicCategory.txt", "Invisible_Stacker")
    return classes | dict.fromkeys(unspaced, "Unspaced") | dict.fromkeys(stackers, "Stacker")


def folding(database: Path) -> Table:
    """Full case folding. A character that is ignorable by default folds to nothing."""
    cases = {code: fields[1] for code, fields in records(database / "CaseFolding.txt") if fields[0] in "CF"}
    ignorable = having(database / "DerivedCoreProperties.txt", "Default_Ignorable_Code_Point")
    return cases | dict.fromkeys(ignorable, "")


def tables(database: Path) -> dict[str, Table]:
    characters = dict(records(database / "UnicodeData.txt"))
    return {
        "word-classes": word_classes(database),
        "folding": folding(database),
        "combining-classes": {code: fields[2] for code, fields in characters.items() if fields[2] != "0"},
        "decompositions": {code: fields[4] for code, fields in characters.items() if fields[4] and "<" not in fields[4]},
        "never-composed": dict.fromkeys(having(database / "DerivedNormalizationProps.txt", "Full_Composition_Exclusion"), ""),
        "sentence-terminals": dict.fromkeys(having(database / "PropList.txt", "Sentence_Terminal"), ""),
    }


def entries(table: Table) -> Iterator[str]:
    """FIRST-LAST:VALUE, for each run of code points that have one value."""
    numbered = enumerate(sorted(table))
    for (_, value), run in itertools.groupby(numbered, key=lambda item: (item[1] - item[0], table[item[1]])):
        first, *others = (f"{code:X}" for _, code in run)
        yield "-".join([first, *others[-1:]]) + ":" + value.replace(" ", ",")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("database", type=Path, help="its folder, such as that of Debian's unicode-data")
    for name, table in tables(parser.parse_args().database).items():
        text = textwrap.fill(" ".join(entries(table)), width=130, break_on_hyphens=False)
        Path(__file__).with_name(f"{name}.txt").write_text(text + "\n", encoding="ascii")


if __name__ == "__main__":
    main()
