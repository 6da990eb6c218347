#!/usr/bin/env python3
"""The link model: its error rate and calibration by five-fold cross-validation, and what it costs."""
import itertools
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from harness import DATA, Command, aer, arguments, hansard_pairs, lines, measure, median, workspace, write

FOLDS = 5
CORPORA = "kyoto", "hansards", "en-es", "en-hu", "en-bg", "ro-en"


def kyoto_pairs() -> Iterator[tuple[str, str]]:
    """The gold pairs, then the training pairs."""
    for japanese, english in ("dev.ja", "dev.en"), ("train.ja.gz", "train.en.gz"):
        yield from zip(lines(DATA / "kyoto" / japanese), lines(DATA / "kyoto" / english))


def write_pairs(path: Path, pairs: Iterable[tuple[str, str]]) -> Path:
    return write(path, (f"{source.strip()} ||| {target.strip()}" for source, target in pairs))


class Aligner:
    """An aligner trained on one corpus, with no gold."""

    def __init__(self, mtprep: Path, folder: Path, name: str) -> None:
        self.mtprep = mtprep
        self.folder = folder
        self.model = folder / "plain.mtprep"
        if name in ("kyoto", "hansards"):
            self.corpus = write_pairs(folder / "corpus", kyoto_pairs() if name == "kyoto" else hansard_pairs("full"))
            self.gold = DATA / name / "dev.gold"
        else:
            self.corpus = next((DATA / "other-pairs").glob(f"{name}.txt*"))
            self.gold = DATA / f"other-pairs/{name}.gold"
        self.gold_lines = list(lines(self.gold))
        self.gold_pairs = write(folder / "pairs", itertools.islice(lines(self.corpus), len(self.gold_lines)))
        self.training = measure(self.align(self.corpus, "--save", self.model), folder / "plain.links")

    def align(self, pairs: Path, *flags: str | Path) -> Command:
        return [self.mtprep, "align", "--tokenized", "-i", pairs, *flags]

    def teach(self, gold: Path, model: Path) -> Command:
        return self.align(self.gold_pairs, "--model", self.model, "--gold", gold, "--save", model)

    def folds(self, most_pairs: int) -> Iterator[tuple[slice, Path]]:
        """Each fifth of the gold pairs, and a model that learned from at most so many of the others."""
        count = len(self.gold_lines)
        for fold in range(FOLDS):
            held_out = slice(fold * count // FOLDS, (fold + 1) * count // FOLDS)
            taught = [*range(held_out.stop, count), *range(held_out.start)][:most_pairs]
            gold = write(self.folder / "gold", (line if n in taught else "" for n, line in enumerate(self.gold_lines)))
            measure(self.teach(gold, self.folder / "fold.mtprep"))
            yield held_out, self.folder / "fold.mtprep"

    def links(self, model: Path, *flags: str) -> list[str]:
        measure(self.align(self.gold_pairs, "--model", model, *flags), self.folder / "links")
        return list(lines(self.folder / "links"))

    def error_rate(self, links: Iterable[str]) -> float:
        return aer(self.mtprep, self.gold, write(self.folder / "scored", links))


def calibration_error(gold_lines: list[str], guesses: list[str]) -> float:
    """Over tenths of probability, the mean gap between it and the share of sure links. Possible links do not count."""
    gaps = [0.0] * 10
    count = 0
    for gold, guess in zip(gold_lines, guesses, strict=True):
        possible = {re.sub("[p?]", "-", link) for link in gold.split() if "-" not in link}
        for link, probability in (field.split(":") for field in guess.split()):
            if link not in possible:
                gaps[min(int(10 * float(probability)), 9)] += float(probability) - (link in gold.split())
                count += 1
    return sum(abs(gap) for gap in gaps) / count


def accuracy(aligner: Aligner) -> str:
    figures = [f"no gold {aligner.error_rate(aligner.links(aligner.model)):.2f}"]
    for most_pairs in 25, 100:
        links = [line for held_out, model in aligner.folds(most_pairs) for line in aligner.links(model)[held_out]]
        figures.append(f"{most_pairs} pairs {aligner.error_rate(links):.2f}")

    links, guesses = [], []
    likely = "--threshold", "0.05", "--probabilities"
    for held_out, model in aligner.folds(len(aligner.gold_lines)):
        links += aligner.links(model)[held_out]
        guesses += aligner.links(model, *likely)[held_out]
    errors = (calibration_error(aligner.gold_lines, found) for found in (guesses, aligner.links(aligner.model, *likely)))
    figures.append("all {:.2f}; calibration error {:.3f}, and {:.3f} with no gold".format(aligner.error_rate(links), *errors))
    return ", ".join(figures)


def cost(aligner: Aligner) -> str:
    taught = aligner.folder / "taught.mtprep"
    learning = measure(aligner.teach(aligner.gold, taught))
    rounds = [[measure(aligner.align(aligner.corpus, "--model", model)) for model in (aligner.model, taught)] for _ in range(3)]
    without, with_links = (median(costs) for costs in zip(*rounds))
    return (f"training and aligning {aligner.training}; learning from the gold {learning}; "
            f"aligning {without}, and with the link model {with_links}: {with_links.seconds / without.seconds:.2f} times")


def main() -> None:
    parts = {part.__name__: part for part in (accuracy, cost)}
    parser = arguments(__doc__)
    parser.add_argument("parts", nargs="+", choices=parts)
    parser.add_argument("--corpora", nargs="+", choices=CORPORA, default=CORPORA)
    args = parser.parse_args()
    with workspace(args.mtprep) as (folder, mtprep):
        for name in args.corpora:
            aligner = Aligner(mtprep, folder, name)
            for part in args.parts:
                print(f"{name}: {parts[part](aligner)}", flush=True)


if __name__ == "__main__":
    main()
