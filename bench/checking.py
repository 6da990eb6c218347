#!/usr/bin/env python3
"""The time and memory of check with a saved model, beside align on the same pairs."""
import itertools
from pathlib import Path

from beside_align import ROUNDS, compare_with_align
from harness import DATA, Command, arguments, lines, measure, median, workspace, write

TRAINING_PAIRS = 100_000


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--pairs", type=int, default=100_000, help="how many of the later raw Hansard pairs are checked")
    options = parser.parse_args()
    with workspace(options.mtprep) as (folder, mtprep):
        def part(name: str, start: int, count: int) -> tuple[Path, Path]:
            french, english = (write(folder / f"{name}.{language}",
                                     itertools.islice(lines(DATA / f"hansards-raw/raw.{language}.gz"), start, start + count))
                               for language in ("fr", "en"))
            return french, english

        model = folder / "model.mtprep"
        source, target = part("train", 0, TRAINING_PAIRS)
        measure([mtprep, "align", "--source", source, "--target", target, "--save", model])
        source, target = part("later", TRAINING_PAIRS, options.pairs)
        compare_with_align(mtprep, "check", model, (source, target), copies=1)

        terms = (line.split("\t") for line in lines(DATA / "terms/tico.en-fr.gold.tsv"))
        glossary = write(folder / "terms.tsv", (f"{cells[1]}\t{cells[0]}" for cells in terms))
        check: Command = [mtprep, "check", "--model", model, "--source", source, "--target", target]
        variants: dict[str, Command] = {
            "with a glossary and a page": ["--glossary", glossary, "--html", folder / "page.html"],
            "without the consistency check": ["--ignore", "inconsistent"],
            "without the meaning": ["--ignore", "unrelated,omission,addition"],
        }
        for name, flags in variants.items():
            print(f"{name}: {median([measure([*check, *flags]) for _ in range(ROUNDS)])}", flush=True)


if __name__ == "__main__":
    main()
