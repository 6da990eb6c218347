#!/usr/bin/env python3
"""Measures `mtprep sentences` beside Moses's split-sentences.perl, which is told the language: F1, and time."""
import statistics
from collections.abc import Iterator, Sequence
from pathlib import Path

from harness import DATA, Command, Cost, arguments, lines, measure, median, workspace, write
from scorers import ends

NEWS = ["cs", "de", "fr", "hi", "ja", "pl", "ru"]
SHORT_PARAGRAPH = 3
RUNS = 3


def news(language: str) -> list[str]:
    return list(lines(DATA / "sentences" / f"{language}.txt"))


def other_texts() -> Iterator[tuple[str, str, list[str]]]:
    """Each one's name, language and sentences."""
    yield "MAC", "zh", [line for path in sorted(DATA.glob("documents/mac/*.src")) for line in lines(path)]
    yield "NTREX", "en", list(lines(DATA / "formats/ntrex.en"))
    yield "1984", "hu", list(lines(DATA / "documents/orwell-hu/1984.src"))
    treebank = lines(DATA / "treebanks/fr_gsd-ud-dev.conllu")
    yield "GSD", "fr", [line.removeprefix("# text = ") for line in treebank if line.startswith("# text = ")]


class Splitters:
    def __init__(self, folder: Path, mtprep: Path, moses: Path) -> None:
        self.folder = folder
        self.ours: Command = [mtprep, "sentences", "--quiet"]
        self.script = moses / "scripts/ems/support/split-sentences.perl"

    def moses(self, language: str) -> Command:
        return ["perl", self.script, "-q", "-l", language]

    def text(self, paragraphs: Sequence[str]) -> Path:
        """Moses needs a blank line after each paragraph."""
        return write(self.folder / "paragraphs", (paragraph + "\n" for paragraph in paragraphs))

    def f1(self, command: Command, gold: Sequence[str], size: int = 50) -> float:
        measure(command, self.folder / "found", self.text(ends.paragraphs(gold, size)))
        return ends.f1(gold, [line for line in lines(self.folder / "found") if line != "<P>"], size)

    def report_accuracy(self, name: str, language: str, gold: Sequence[str]) -> tuple[float, float]:
        ours, theirs = self.f1(self.ours, gold), self.f1(self.moses(language), gold)
        short = self.f1(self.ours, gold, SHORT_PARAGRAPH)
        print(f"{name} {language}: F1 {ours:.2f}, in paragraphs of {SHORT_PARAGRAPH} sentences {short:.2f}; Moses {theirs:.2f}")
        return ours, theirs

    def costs(self, language: str, paragraphs: Sequence[str]) -> tuple[Cost, Cost]:
        text = self.text(paragraphs)
        runs = [(measure(self.ours, stdin=text), measure(self.moses(language), stdin=text)) for _ in range(RUNS)]
        ours, theirs = (median(costs) for costs in zip(*runs))
        print(f"  {language}, {text.stat().st_size / 1e6:.1f} MB: {ours}; Moses {theirs}", flush=True)
        return ours, theirs

    def report_speed(self, copies: int) -> None:
        costs = [self.costs(language, ends.paragraphs(news(language)) * copies) for language in NEWS]
        ours, theirs = (sum(cost.seconds for cost in its) for its in zip(*costs))
        print(f"The news {copies} times: {ours:.2f} s; Moses {theirs:.2f} s; {theirs / ours:.1f} times as fast")


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("moses", type=Path, help="a checkout of moses-smt/mosesdecoder; it need not be built")
    parser.add_argument("--copies", type=int, default=200, help="how many times the news is repeated for the timing")
    args = parser.parse_args()
    with workspace(args.mtprep) as (folder, mtprep):
        splitters = Splitters(folder, mtprep, args.moses)
        ours, theirs = zip(*(splitters.report_accuracy("News", language, news(language)) for language in NEWS))
        print(f"News, mean: F1 {statistics.mean(ours):.2f}; Moses {statistics.mean(theirs):.2f}")
        for name, language, gold in other_texts():
            splitters.report_accuracy(name, language, gold)

        splitters.report_speed(copies=1)
        splitters.report_speed(args.copies)


if __name__ == "__main__":
    main()
