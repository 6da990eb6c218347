#!/usr/bin/env python3
"""What a finished `mtprep run` on the Hansards is worth: cuts against gold links, `split`, and `score` on wrong prepositions."""
import json
import random
from pathlib import Path

from harness import DATA, HANSARDS, arguments, hansard_pairs, lines, measure, workspace

DEV = DATA / "hansards"
PREPOSITIONS = ("in", "on", "at", "to", "for", "of", "by", "with", "from")

Links = list[tuple[int, int]]


def gold(sure_only: bool) -> list[Links]:
    rows = [[link.replace("p", "-").split("-") for link in line.split() if "-" in link or not sure_only] for line in lines(DEV / "dev.gold")]
    return [[(int(source), int(target)) for source, target in row] for row in rows]


def is_rift(links: Links, gap: int) -> bool:
    return max((t for s, t in links if s < gap), default=-1) < min((t for s, t in links if s >= gap), default=10**9)


def segment(mtprep: Path, model: Path, folder: Path, flags: list[str]) -> None:
    measure([mtprep, "segment", "--model", model, "--tokenized", "--format", "jsonl", "-i", DEV / "dev.fr", *flags], folder / "cuts")
    cuts = [json.loads(line)["cuts"] for line in lines(folder / "cuts")]
    for sure_only in (False, True):
        safe = [is_rift(links, gap) for links, gaps in zip(gold(sure_only), cuts) for gap in gaps]
        print(f"segment {' '.join(flags)}: {sum(safe) / len(safe):.1%} of {len(safe)} cuts cross no {'sure ' * sure_only}gold link")


def split(mtprep: Path, model: Path, folder: Path) -> None:
    corpus = ["--source", DEV / "dev.fr", "--target", DEV / "dev.en", "--tokenized"]
    measure([mtprep, "split", "--model", model, *corpus, "--max-words", 20, "--format", "jsonl"], folder / "pieces")
    cuts = [(row["pair"] - 1, row["source_span"][0], row["target_span"][0]) for row in map(json.loads, lines(folder / "pieces")) if row["source_span"][0]]
    links = gold(sure_only=True)
    safe = sum(all((s < source) == (t < target) for s, t in links[pair]) for pair, source, target in cuts)
    long = sum(max(len(source.split()), len(target.split())) > 20 for source, target in zip(lines(DEV / "dev.fr"), lines(DEV / "dev.en")))
    print(f"split: {safe / len(cuts):.1%} of {len(cuts)} cuts cross no sure link; {len({cut[0] for cut in cuts}) / long:.1%} of {long} long pairs are cut")


def prepositions(mtprep: Path, run: Path, size: str, folder: Path) -> None:
    """Each test pair with a preposition is scored beside a copy in which one is replaced by another at random."""
    chance = random.Random(1)
    with open(folder / "rivals", "w", encoding="utf-8") as out:
        for (source, target), part in zip(hansard_pairs(size), lines(run / "parts.txt")):
            words = target.split()
            if part == "test" and (places := [n for n, word in enumerate(words) if word in PREPOSITIONS]):
                place = chance.choice(places)
                words[place] = chance.choice([word for word in PREPOSITIONS if word != words[place]])
                print(f"{source} ||| {target}\n{source} ||| {' '.join(words)}", file=out)
    measure([mtprep, "score", "--model", run / "model.mtprep", "--tokenized", "-i", folder / "rivals"], folder / "scores")
    scores = [[float(score) for score in line.split()] for line in lines(folder / "scores")]
    wins = [sum(true[column] > wrong[column] for true, wrong in zip(scores[::2], scores[1::2])) * 2 / len(scores) for column in (0, 1)]
    print(f"score: the true target wins {wins[0]:.1%} of {len(scores) // 2} with context, {wins[1]:.1%} without")


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("run", type=Path, help="the folder of a run, as versus_fast_align.py --run leaves it")
    parser.add_argument("--size", choices=HANSARDS, default="full")
    args = parser.parse_args()
    with workspace(args.mtprep) as (folder, mtprep):
        for flags in ([], ["--cut-threshold", "0.9"], ["--min-words", "3"]):
            segment(mtprep, args.run / "model.mtprep", folder, flags)
        split(mtprep, args.run / "model.mtprep", folder)
        prepositions(mtprep, args.run, args.size, folder)


if __name__ == "__main__":
    main()
