#!/usr/bin/env python3
"""What the driver does itself on ten copies of the Hansards, what that projects, and whether a killed `align` resumes.

It needs the test cluster: `MAX_ARRAY_SIZE=1001 .ci/slurm with bench/driver.py serial resume`.
"""
import filecmp
import itertools
import os
import shutil
import subprocess
import sys
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path

import projection
from harness import Command, aer, arguments, lines, measure, workspace, write
from scaling import GOLD, meanwhile, run, write_copies

COPIES = 10


def write_files(folder: Path) -> Path:
    """Returns a pattern that names the ten files."""
    if not (folder / "part-0.txt").exists():
        whole = write_copies(COPIES, folder)
        lines_in_file = sum(1 for _ in lines(whole)) // COPIES + 1
        rest = lines(whole)
        for part in range(COPIES):
            write(folder / f"part-{part}.txt", itertools.islice(rest, lines_in_file))
        whole.unlink()
    return folder / "part-*.txt"


def queue_is_empty() -> bool:
    return not subprocess.run(["squeue", "--noheader"], check=True, capture_output=True).stdout


def shard_bytes(out: Path) -> Counter[str]:
    sizes = Counter[str]()
    for file in (out / ".checkpoints/shards").glob("[!.]*"):
        with suppress(FileNotFoundError):
            sizes[file.name.split(".")[0]] += file.stat().st_size
    return sizes


def serial(mtprep: Path, folder: Path, project: bool) -> None:
    """The driver works alone while none of its tasks is in the queue. Its CPU time includes Slurm's commands, but no task."""
    corpus, out = write_files(folder), folder / "out"
    alone, last_look, peaks = 0.0, time.perf_counter(), Counter[str]()

    def look() -> bool:
        nonlocal alone, last_look, peaks
        earlier, last_look = last_look, time.perf_counter()
        alone += last_look - earlier if queue_is_empty() else 0
        peaks |= shard_bytes(out)
        return False

    with meanwhile(look):
        cost = run(mtprep, corpus, out, executor="slurm")
    steps = Counter[str]()
    for step, count, rate in projection.STEP.findall(cost.notes):
        steps[step] += round(float(count.replace(",", "")) / float(rate.replace(",", "")))
    print(f"{mtprep}: {cost}, AER {aer(mtprep, GOLD, out / 'links.txt'):.2f}")
    print(f"the driver used {cost.cpu_seconds:.0f} s of CPU, and was alone for {alone:.0f} s")
    print("; ".join(f"{step} {seconds} s" for step, seconds in steps.items() if seconds > 0), flush=True)
    if project:
        projection.report(projection.Measured.read(mtprep, out, cost, peaks))
    shutil.rmtree(out)


def kill_after(seconds: float, command: Command) -> None:
    with subprocess.Popen([str(word) for word in command], stderr=subprocess.DEVNULL) as process:
        time.sleep(seconds)
        if process.poll() is not None:
            sys.exit("align ended before it could be killed")
        process.kill()


def resume(mtprep: Path, folder: Path) -> None:
    """One copy in seven shards. Each align is killed after half of the time that an unbroken one takes."""
    align: Command = [mtprep, "align", "--tokenized", "-i", write_copies(1, folder), "--memory-budget", "2G"]
    measure([*align, "--temp-dir", folder, "-o", folder / "whole"])
    for executor in "local", "slurm":
        command: Command = [*align, "--shard-pairs", 170_000, "--work-dir", folder / "work", "--executor", executor]
        command = [*command, "-o", folder / executor]
        unbroken = measure(command)
        shutil.rmtree(folder / "work")
        (folder / executor).unlink()
        kill_after(unbroken.seconds / 2, command)
        rest = measure(command)
        same = filecmp.cmp(folder / "whole", folder / executor, shallow=False)
        reused = "; ".join(line for line in rest.notes.splitlines() if "reused" in line or "taken over" in line)
        print(f"{executor}: unbroken {unbroken}; the rest took {rest}; same bytes: {same}; {reused}", flush=True)
        if not same:
            sys.exit("the links differ")
        shutil.rmtree(folder / "work")


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("parts", nargs="+", choices=["serial", "resume"])
    parser.add_argument("--beside", type=Path, help="another mtprep, whose driver is measured too")
    args = parser.parse_args()
    os.environ["SLURM_CONF"] = os.environ.get("MTPREP_SLURM_CONF") or parser.error("start it under '.ci/slurm with'")
    with workspace(args.mtprep) as (folder, mtprep):
        if "serial" in args.parts:
            serial(mtprep, folder, project=True)
            if args.beside:
                serial(args.beside, folder, project=False)
        if "resume" in args.parts:
            resume(mtprep, folder)


if __name__ == "__main__":
    main()
