#!/usr/bin/env python3
"""The peak memory and time of `mtprep align` beside eflomal's, with its defaults and both directions."""
from pathlib import Path

from corpora import NAMES, write_corpus
from harness import arguments, measure, median, workspace


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("eflomal", type=Path, help="the eflomal-align program")
    parser.add_argument("corpora", nargs="+", choices=NAMES)
    args = parser.parse_args()
    with workspace(args.mtprep) as (folder, mtprep):
        for name in args.corpora:
            corpus = write_corpus(name, folder / "corpus.txt")
            ours = [measure([mtprep, "align", "--tokenized", "-i", corpus]) for _ in range(3)]
            lower = write_corpus(name, folder / "lower.txt", lower=True)
            theirs = measure([args.eflomal, "-i", lower, "-f", folder / "forward", "-r", folder / "reverse", "--overwrite"])
            most = max(cost.megabytes for cost in ours)
            print(f"{name}: mtprep {median(ours)}, at most {most:.0f} MB; eflomal {theirs}", flush=True)


if __name__ == "__main__":
    main()
