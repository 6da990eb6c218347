"""Projects 500 million pairs on 32 nodes from the logs of one run on Slurm. docs/scaling.md gives the assumptions."""
import json
import math
import re
import subprocess
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from harness import Cost

PAIRS = 500_000_000
SLOTS = 32 * 16
SHARD_PAIRS = 1_000_448
TOKENS_IN_A_PAIR = 21
QUEUE_SECONDS = 30

# What memory_budget: 8G has room for; see MemoryBudget.cs. A corpus of this size fills both.
FREE_BYTES = (8 * 1024 * 7 / 8 - 96) * 2**20
WORDS = FREE_BYTES / 2 / 600
WORD_PAIRS = FREE_BYTES / 2 / 220

STEP = re.compile(r"^([^:]+): ([\d,]+) \w+ in [\d.]+ \w+, ([\d,.]+)/s$", re.MULTILINE)
TASK = re.compile(r"^(\w+): (\d+) (\w+); ([\d.]+) s to load, ([\d.]+) s to run; (\d+) MB", re.MULTILINE)


@dataclass(frozen=True)
class Task:
    load: float
    run: float
    megabytes: float


@dataclass(frozen=True)
class Measured:
    pairs: int
    words: int
    word_pairs: int
    driver: Cost
    steps: Mapping[str, list[float]]
    tasks: Mapping[str, Task]
    disk: Mapping[str, int]

    @staticmethod
    def read(mtprep: Path, out: Path, driver: Cost, disk: Mapping[str, int]) -> "Measured":
        """A kind of task is the mean of those that took a full shard of pairs, or else their work for as many pairs."""
        pairs = json.loads((out / "metrics.json").read_text())["corpus"]["pairs"]
        steps, tasks, in_other_units = defaultdict(list), defaultdict(list), set()
        for step, count, rate in STEP.findall(driver.notes):
            steps[step].append(float(count.replace(",", "")) / float(rate.replace(",", "")))
        for kind, size, unit, *costs in (found for log in (out / "logs").glob("*.log") for found in TASK.findall(log.read_text())):
            if unit != "pairs":
                in_other_units.add(kind)
            if unit != "pairs" or int(size) == SHARD_PAIRS:
                tasks[kind].append([float(cost) for cost in costs])
        means = {kind: Task(*(sum(column) / len(column) for column in zip(*rows))) for kind, rows in tasks.items()}
        for kind in in_other_units:
            means[kind] = replace(means[kind], run=means[kind].run * len(tasks[kind]) * SHARD_PAIRS / pairs)

        def ask(*command: str | Path) -> str:
            return subprocess.run([mtprep, *command], check=True, capture_output=True, text=True).stdout

        sides = re.findall(r"([\d,]+) source and ([\d,]+) target words", ask("inspect", out / "model.mtprep"))[0]
        word_pairs = ask("lexicon", "--model", out / "model.mtprep").count("\n") - 1
        results = sum(file.stat().st_size for file in out.iterdir() if file.is_file())
        return Measured(pairs, sum(int(side.replace(",", "")) for side in sides), word_pairs, driver, steps, means, {**disk, "results": results})


def pass_shares() -> list[float]:
    """The share of the corpus in each pass of the aligner; see Schedule.cs."""
    tokens, samples = PAIRS * TOKENS_IN_A_PAIR, [160_000] * 3 + [400_000]
    while tokens // (samples[-1] * 6) > 2:
        samples.append(samples[-1] * 6)
    return [1 / (tokens // sample) for sample in samples] + [1]


def report(measured: Measured) -> None:
    more_pairs = PAIRS / measured.pairs
    larger_model = max(WORDS / measured.words, WORD_PAIRS / measured.word_pairs)
    waves, shares, steps = math.ceil(PAIRS / SHARD_PAIRS / SLOTS), pass_shares(), measured.steps
    print(f"{measured.pairs:,} pairs, {measured.words:,} words, {measured.word_pairs:,} word pairs")
    print(f"projected: {more_pairs:.1f} times the pairs, {larger_model:.1f} times the model, {len(shares)} passes")

    minutes: dict[str, float] = {}
    print("\ntask | s to load | s to run | MB | projected minutes | projected MB")
    for kind, task in measured.tasks.items():
        growth = larger_model if kind in ("counts", "links") else 1
        minutes[kind] = sum(waves * (task.load * growth + task.run * share) for share in (shares if kind == "counts" else [1])) / 60
        print(f"{kind} | {task.load:.1f} | {task.run:.1f} | {task.megabytes:.0f} | {minutes[kind]:.1f} | {task.megabytes * growth:.0f}")

    # A merge costs by the counts that it reads, but never less than making the model. Each model is saved twice.
    merge, saving = max(steps["merging counts"]), max(steps["saving the task"], default=0)
    in_steps = sum(sum(times) for step, times in steps.items() if step not in ("merging counts", "merging events") and not step.startswith("growing"))
    rest = measured.driver.seconds - in_steps + sum(steps["saving the task"])
    driver = {
        "merging vocabularies": (sum(steps["merging vocabularies"]), sum(steps["merging vocabularies"]) * more_pairs),
        "merging counts": (merge, sum(merge * max(more_pairs * share, larger_model) for share in shares)),
        "saving the aligner": (saving, saving * larger_model * (2 * len(shares) + 2)),
        "classes, tagger, growth, evaluation": (rest, rest),
        "waiting for Slurm": (0, QUEUE_SECONDS * (len(shares) + len(measured.tasks) - 1)),
    }
    print("\ndriver | s | projected minutes")
    for step, (seconds, projected) in driver.items():
        minutes[step] = projected / 60
        print(f"{step} | {seconds:.1f} | {minutes[step]:.1f}")
    print(f"all | | {sum(minutes.values()):.0f}")

    print("\ndisk | MB | projected GB")
    for kind, size in measured.disk.items():
        print(f"{kind} | {size / 1e6:.0f} | {size * (1 if kind == 'events' else more_pairs) / 1e9:.1f}")
