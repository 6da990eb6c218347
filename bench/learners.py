#!/usr/bin/env python3
"""The maximum-entropy learner on the shared events: beside liblinear, grown, and by estimator."""
import math
import re
from pathlib import Path

from harness import DATA, Command, arguments, lines, measure, median, workspace

SETS = {"in": 7253, "noun-de-noun": 3237, "rift": 1390}
ESTIMATORS = ("lbfgs", "cg-prp", "cg-fr", "steepest", "coordinate", "iis", "gis")


def unpack(name: str, folder: Path) -> Path:
    (folder / name).write_text("".join(line + "\n" for line in lines(DATA / f"events/{name}.train.gz")), encoding="utf-8")
    return folder / name


def train(mtprep: Path, events: Path, *flags: str | Path | int) -> Command:
    return [mtprep, "maxent", "train", "-i", events, "--save", events.with_name("model"), *flags]


def test_scores(mtprep: Path, name: str, folder: Path) -> str:
    test = DATA / f"events/{name}.test.gz"
    measure([mtprep, "maxent", "predict", "--model", folder / "model", "-i", test, "--all"], folder / "predicted")
    rows = [(event.split()[0], line.split("\t")) for event, line in zip(lines(test), lines(folder / "predicted"))]
    bits = -sum(math.log2(float(dict(zip(row[::2], row[1::2]))[truth])) for truth, row in rows) / len(rows)
    return f"{sum(row[0] == truth for truth, row in rows) / len(rows):.1%}, {bits:.4f} bits"


def dense(mtprep: Path, folder: Path) -> None:
    """liblinear gets its events already numbered."""
    for name in SETS:
        events, ids = unpack(name, folder), dict[str, int]()
        with open(folder / "numbered", "w") as numbered:
            for outcome, *predicates in map(str.split, lines(events)):
                columns = sorted({ids.setdefault(predicate, len(ids) + 1) for predicate in predicates})
                print(ids.setdefault(" " + outcome, len(ids) + 1), *(f"{column}:1" for column in columns), file=numbered)
        peer: Command = ["liblinear-train", "-s", 0, folder / "numbered", folder / "peer"]
        theirs, ours = (median(costs) for costs in zip(*[(measure(peer), measure(train(mtprep, events))) for _ in range(5)]))
        print(f"{name}: {test_scores(mtprep, name, folder)}; mtprep {ours}; liblinear {theirs}; {ours.notes}")


def grown(mtprep: Path, folder: Path) -> None:
    """With the defaults, then held to the size of liblinear's L1 model."""
    for name, size in SETS.items():
        for flags in ([], ["--max-features", str(size)]):
            command = train(mtprep, unpack(name, folder), "--grow", *flags)
            cost = measure(command)
            features = re.findall(r"(\d+) features, variance", cost.notes)[0]
            print(f"{name} {' '.join(flags)}: {test_scores(mtprep, name, folder)}; {features} features; {cost}")


def growth(mtprep: Path, folder: Path) -> None:
    """Grows 1,000 features one at a time, then times the lazy form up to its first step that is as good on held-out events."""
    events, history = unpack("rift", folder), folder / "history"
    grow = train(mtprep, events, "--grow", "--variance", 0.13)

    def held_out_bits() -> list[float]:
        return [float(line.split("\t")[-1]) for line in list(lines(history))[1:]]

    slow = measure([*grow, "--growth", "approximate", "--max-features", 1000, "--patience", 1000, "--history", history])
    target = min(held_out_bits())
    measure([*grow, "--history", history, "--patience", 10])
    curve = held_out_bits()
    reached = next(bits for bits in curve if bits <= target)
    size = len(curve) - curve[::-1].index(reached)
    fast = median([measure([*grow, "--max-features", size]) for _ in range(3)])
    print(f"one at a time: {target:.4f} bits, {slow}; lazy: {reached:.4f} bits with {size} features, {fast}; {slow.seconds / fast.seconds:.0f} times as fast")


def estimators(mtprep: Path, folder: Path) -> None:
    events = unpack("noun-de-noun", folder)
    for estimator in ESTIMATORS:
        command = train(mtprep, events, "--estimator", estimator, "--variance", 1, "--tolerance", "1e-6", "--max-iterations", 5000)
        cost = measure(command)
        print(f"{cost}: {cost.notes}")


def main() -> None:
    parts = {part.__name__: part for part in (dense, grown, growth, estimators)}
    parser = arguments(__doc__)
    parser.add_argument("parts", nargs="+", choices=parts)
    args = parser.parse_args()
    with workspace(args.mtprep) as (folder, mtprep):
        for part in args.parts:
            parts[part](mtprep, folder)


if __name__ == "__main__":
    main()
