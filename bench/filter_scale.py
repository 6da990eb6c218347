#!/usr/bin/env python3
"""The time of filter with all its flags beside an earlier release's, and its memory on millions of distinct pairs."""
import itertools
import string
from collections.abc import Iterator
from pathlib import Path
from xml.sax.saxutils import escape

from harness import DATA, Command, arguments, lines, measure, median, workspace, write

HELD_OUT = 2000


def hansards() -> Iterator[tuple[str, str]]:
    return zip(lines(DATA / "hansards-raw/raw.en.gz"), lines(DATA / "hansards-raw/raw.fr.gz"))


def distinct_pairs() -> Iterator[tuple[str, str]]:
    """The Hansards again and again, with a name of its own before both sides of each pair. Nothing is held in memory."""
    names = ("Q" + "".join(letters) for letters in itertools.product(string.ascii_lowercase, repeat=6))
    pairs = (pair for _ in itertools.count() for pair in hansards())
    return ((f"{name}: {source}", f"{name}: {target}") for name, (source, target) in zip(names, pairs))


def write_memory(pairs: Iterator[tuple[str, str]], path: Path) -> Path:
    units = (
        f'<tu><tuv xml:lang="en"><seg>{escape(source)}</seg></tuv><tuv xml:lang="fr"><seg>{escape(target)}</seg></tuv></tu>'
        for source, target in pairs
    )
    return write(path, itertools.chain(['<tmx version="1.4"><header srclang="en"/><body>'], units, ["</body></tmx>"]))


def write_lines(pairs: Iterator[tuple[str, str]], path: Path) -> Path:
    return write(path, (f"{source} ||| {target}" for source, target in pairs))


def all_flags() -> Command:
    """The test set is from elsewhere, since a pair that is excluded would need no score and so save time."""
    return ["--duplicates", "--exclude", DATA / "formats/ntrex.en", "--hold-out-dev", HELD_OUT, "--hold-out-test", HELD_OUT]


def compare_times(mtprep: Path, release: Path, model: Path, rounds: int, folder: Path) -> None:
    """The two programs take turns. The earlier one writes lines, and this one the input's format."""
    for corpus in write_lines(hansards(), folder / "hansards.txt"), write_memory(hansards(), folder / "hansards.tmx"):
        judges: dict[str, Command] = {"no model": [], "a saved model": ["--model", model]}
        for name, judge in judges.items():
            common: Command = ["filter", "-i", corpus, *judge, "-o", folder / f"kept{corpus.suffix}"]
            costs = [(measure([release, *common]), measure([mtprep, *common, *all_flags()])) for _ in range(rounds)]
            old, new = (median(column) for column in zip(*costs))
            print(f"{corpus.name}, {name}: {new} against {old}; {new.seconds / old.seconds:.2f} times as long, "
                  f"and {new.cpu_seconds / old.cpu_seconds:.2f} times the CPU", flush=True)


def check_budget(mtprep: Path, model: Path, pairs: int, budget: str, folder: Path) -> None:
    corpus = write_memory(itertools.islice(distinct_pairs(), pairs), folder / "large.tmx")
    judges: dict[str, Command] = {"a saved model": ["--model", model], "no model": []}
    for name, judge in judges.items():
        scale: Command = ["--memory-budget", budget, "--temp-dir", folder]
        cost = measure([mtprep, "filter", "-i", corpus, *judge, *all_flags(), *scale, "-o", folder / "kept.tmx"])
        print(f"{pairs:,} pairs as TMX, {name}, a budget of {budget}: {cost}. {cost.notes.splitlines()[-1]}", flush=True)


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("release", type=Path, help="the earlier program")
    parser.add_argument("--rounds", type=int, default=3, help="how often each command is timed; 0 for no timing")
    parser.add_argument("--pairs", type=int, default=10_000_000, help="the size of the large corpus; 0 for none")
    parser.add_argument("--budget", default="1G", help="its memory budget")
    options = parser.parse_args()
    with workspace(options.mtprep) as (folder, mtprep):
        model = folder / "hansards.mtprep"
        measure([options.release, "align", "-i", write_lines(hansards(), folder / "hansards.txt"), "--save", model])
        if options.rounds:
            compare_times(mtprep, options.release, model, options.rounds, folder)
        if options.pairs:
            check_budget(mtprep, model, options.pairs, options.budget, folder)


if __name__ == "__main__":
    main()
