#!/usr/bin/env python3
"""Times `mtprep align`, and with --run the whole pipeline, beside fast_align's two directions."""
import json
import shutil
from pathlib import Path

from corpora import NAMES, gold_of, write_corpus
from harness import Cost, aer, arguments, measure, median, workspace

LONG_SECONDS = 120


def time_peer(fast_align: Path, mtprep: Path, size: str, folder: Path) -> Cost:
    """The peer gets lower-cased text, and the better of two symmetrisations, whose time is not counted."""
    command = [fast_align, "-i", write_corpus(size, folder / "lower.txt", lower=True), "-d", "-o", "-v"]
    costs = []
    for name, flags in (("forward", []), ("reverse", ["-r"])):
        costs.append(measure([*command, *flags], folder / name))
        print(f"fast_align {name}: {costs[-1]}", flush=True)
    errors = []
    for method in ("intersect", "grow-diag-final-and"):
        measure([fast_align.with_name("atools"), "-i", folder / "forward", "-j", folder / "reverse", "-c", method], folder / "peer")
        errors.append(aer(mtprep, gold_of(size), folder / "peer"))
    total = Cost(sum(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))
    print(f"fast_align: {total}, AER {min(errors):.2f}", flush=True)
    return total


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("fast_align", type=Path, help="the fast_align program, with atools beside it")
    parser.add_argument("--size", choices=NAMES, default="100k")
    parser.add_argument("--repeat", type=int, default=3, help="rounds, of which the median counts; a slow peer runs in the first only")
    parser.add_argument("--run", type=Path, metavar="DIR", help="also time mtprep run into this new folder, leaving DIR.yaml and DIR.txt beside it")
    args = parser.parse_args()
    if args.run and args.run.exists():
        parser.error("--run needs a new folder, or the run would resume")
    with workspace(args.mtprep) as (folder, mtprep):
        corpus = write_corpus(args.size, folder / "corpus.txt")
        ours, peers = list[Cost](), list[Cost]()
        for _ in range(args.repeat):
            ours.append(measure([mtprep, "align", "--tokenized", "-i", corpus], folder / "links"))
            print(f"mtprep align: {ours[-1]}, AER {aer(mtprep, gold_of(args.size), folder / 'links'):.2f}", flush=True)
            if not peers or peers[0].seconds < LONG_SECONDS:
                peers.append(time_peer(args.fast_align, mtprep, args.size, folder))
        costs, peer = {"align": median(ours)}, median(peers)
        if args.run:
            config = args.run.with_suffix(".yaml")
            config.write_text(json.dumps({"corpus": {"input": str(Path(shutil.move(corpus, args.run.with_suffix(".txt"))).resolve()), "tokenized": True}}))
            runs = [measure([mtprep, "run", config, "--out", args.run])]
            while len(runs) < args.repeat and runs[0].seconds < LONG_SECONDS:
                shutil.rmtree(args.run)
                runs.append(measure([mtprep, "run", config, "--out", args.run]))
            costs["run"] = median(runs)
            print(f"mtprep run: {'; '.join(map(str, runs))}; see {args.run / 'metrics.json'}", flush=True)
        for name, cost in costs.items():
            print(f"mtprep {name}: {cost}; fast_align: {peer}; {peer.seconds / cost.seconds:.1f} times as fast")


if __name__ == "__main__":
    main()
