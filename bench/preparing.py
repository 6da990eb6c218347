#!/usr/bin/env python3
"""The speed of `prep` on the raw Hansards beside another build's. Each applies the model of its own default run."""
from pathlib import Path

from harness import arguments, measure, median, workspace
from translation import RAW, Run

ROUNDS = 7


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("other", type=Path, help="the other build's mtprep")
    args = parser.parse_args()
    with workspace(args.mtprep) as (folder, mtprep):
        runs = [Run(mtprep, RAW, folder / "ours"), Run(args.other, RAW, folder / "other")]
        rounds = [[measure([run.mtprep, "prep", "--model", run.model, "-i", run.source]) for run in runs] for _ in range(ROUNDS)]
        ours, other = (median(costs) for costs in zip(*rounds))
        print(f"prep: {ours} against {other}: {other.seconds / ours.seconds:.0%} of its speed")


if __name__ == "__main__":
    main()
