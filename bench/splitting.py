#!/usr/bin/env python3
"""How many long pairs of NTREX `split` cuts, and a random sample of their parts to read."""
import json
import random
from collections import Counter
from pathlib import Path

from harness import DATA, arguments, lines, measure, workspace


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("model", type=Path, help="the model of a default run on hansards-raw")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--parts", type=int, default=50, help="the size of the sample")
    args = parser.parse_args()
    with workspace(args.mtprep) as (folder, mtprep):
        corpus = ["--source", DATA / "formats/ntrex.fr", "--target", DATA / "formats/ntrex.en"]
        command = [mtprep, "split", "--model", args.model, *corpus, "--max-words", 20, "--format", "jsonl"]
        cost = measure(command, folder / "parts")
        parts = [json.loads(line) for line in lines(folder / "parts")]

    parts_of_pair = Counter(part["pair"] for part in parts)
    cut = [part for part in parts if parts_of_pair[part["pair"]] > 1]
    print(cost.notes.splitlines()[-1])
    print(f"{args.parts} of the {len(cut)} parts of the pairs that were cut:")
    for number, part in enumerate(random.Random(args.seed).sample(cut, args.parts), 1):
        print(f"{number}. {part['source']} ||| {part['target']}")


if __name__ == "__main__":
    main()
