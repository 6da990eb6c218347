#!/usr/bin/env python3
"""Measures large corpora. `cluster` needs the test cluster: `.ci/slurm with bench/scaling.py cluster`."""
import filecmp
import json
import os
import subprocess
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from harness import DATA, Cost, aer, arguments, hansard_pairs, lines, measure, workspace

GOLD = DATA / "hansards/dev.gold"
BUDGET = "2G"
RARE = 10


def write_copies(copies: int, folder: Path) -> Path:
    """The gold pairs, then the Hansards so many times. After the first copy, a word seen at most RARE times gets a prefix of the copy's own."""
    path = folder / f"copies-{copies}.txt"
    if path.exists():
        return path
    counts: list[Counter[str]] = [Counter(), Counter()]
    for pair in hansard_pairs("full"):
        for side, count in zip(pair, counts):
            count.update(side.lower().split())
    gold_pairs = sum(1 for _ in lines(GOLD))

    def marked(side: str, count: Counter[str]) -> str:
        return " ".join(f"\0{word}" if count[word.lower()] <= RARE else word for word in side.split())

    # A child's peak memory starts from its parent's, so this process must never hold the corpus.
    with open(folder / "marked.txt", "w", encoding="utf-8") as file:
        file.writelines(" ||| ".join(map(marked, pair, counts)) + "\n" for pair in hansard_pairs("full"))
    with open(path, "w", encoding="utf-8") as file:
        for copy in range(copies):
            prefix = f"q{chr(ord('a') + copy)}" if copy else ""
            kept = (line for number, line in enumerate(lines(folder / "marked.txt")) if copy == 0 or number >= gold_pairs)
            file.writelines(line.replace("\0", prefix) + "\n" for line in kept)
    return path


def tenfold(mtprep: Path, folder: Path) -> None:
    """One copy is aligned three times before and three times after, so that a drift in the machine's speed shows."""

    def align(corpus: Path, *flags: str) -> Cost:
        cost = measure([mtprep, "align", "--tokenized", "-i", corpus, "--temp-dir", folder, *flags], folder / "links")
        print(f"{corpus.stem} {' '.join(flags)}: {cost}, AER {aer(mtprep, GOLD, folder / 'links'):.2f}", flush=True)
        return cost

    one, ten = write_copies(1, folder), write_copies(10, folder)
    costs = [align(corpus, "--memory-budget", BUDGET) for corpus in [one] * 3 + [ten] + [one] * 3]
    large, seconds = costs.pop(3), [cost.seconds for cost in costs]
    mean = sum(seconds) / len(seconds)
    print(f"one copy {mean:.1f} s ({min(seconds):.1f} to {max(seconds):.1f}); ten take {large.seconds / mean:.2f} times as long")


def budgets(mtprep: Path, folder: Path) -> None:
    for copies, flags in (1, ["256M"]), (10, ["512M"]), (10, [BUDGET, "--sample", "1200000"]):
        command = [mtprep, "align", "--tokenized", "-i", write_copies(copies, folder), "--temp-dir", folder, "--memory-budget", *flags]
        cost = measure(command, folder / "links")
        print(f"align, copies-{copies}, {' '.join(flags)}: {cost}, AER {aer(mtprep, GOLD, folder / 'links'):.2f}", flush=True)
    for budget in "512M", BUDGET:
        cost = run(mtprep, write_copies(1, folder), folder / budget, memory_budget=budget)
        scores = json.loads((folder / budget / "metrics.json").read_text())
        figures = scores["word_sense"]["in"]["accuracy"], scores["reordering"]["accuracy"], scores["segmentation"]["safe_cuts"]
        print(f"run, {budget}: {cost}; \"in\", NOUN de NOUN and safe cuts {', '.join(f'{share:.1%}' for share in figures)}", flush=True)


def run(mtprep: Path, corpus: Path, out: Path, **settings: object) -> Cost:
    config = out.with_suffix(".yaml")
    config.write_text(json.dumps({"corpus": {"input": str(corpus), "tokenized": True}, "memory_budget": BUDGET, **settings}))
    return measure([mtprep, "run", config, "--out", out])


@contextmanager
def meanwhile(look: Callable[[], bool]) -> Iterator[None]:
    """Calls `look` twice a second until it returns true."""
    over = threading.Event()

    def watch() -> None:
        while not over.wait(0.5) and not look():
            pass

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield
    finally:
        over.set()
        watcher.join()


def cluster(mtprep: Path, folder: Path) -> None:
    def kill_a_task() -> bool:
        """The first that aligns, a second after it has begun its result."""
        logs = sorted((folder / "killed/logs").glob("links.*.log"))
        if not logs or not any((folder / "killed/.checkpoints/shards").glob(".*partial")):
            return False
        time.sleep(1)
        subprocess.run(["scancel", "--signal=KILL", "--batch", logs[0].name.split(".")[1]], check=True)
        return True

    corpus = write_copies(1, folder)
    print(f"local: {run(mtprep, corpus, folder / 'local')}", flush=True)
    for name, shard_pairs in ("whole", 600_000), ("killed", 170_000):
        with meanwhile(kill_a_task):
            cost = run(mtprep, corpus, folder / name, executor="slurm", shard_pairs=shard_pairs)
        files = ["links.txt", "model.mtprep", "prepared.txt", "parts.txt", "metrics.json"]
        same, *_ = filecmp.cmpfiles(folder / "local", folder / name, files, shallow=False)
        shards = len(list((folder / name / "logs").glob("words.*")))
        print(f"Slurm, {shards} shards: {cost}; {cost.notes.count('Trying again')} tasks tried again; identical: {', '.join(same)}", flush=True)
        if same != files:
            sys.exit("the results differ")


def main() -> None:
    parts = {part.__name__: part for part in (tenfold, budgets, cluster)}
    parser = arguments(__doc__)
    parser.add_argument("parts", nargs="+", choices=parts)
    args = parser.parse_args()
    if "cluster" in args.parts:
        os.environ["SLURM_CONF"] = os.environ.get("MTPREP_SLURM_CONF") or parser.error("start it under '.ci/slurm with'")
    with workspace(args.mtprep) as (folder, mtprep):
        for part in args.parts:
            parts[part](mtprep, folder)


if __name__ == "__main__":
    main()
