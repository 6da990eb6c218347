#!/usr/bin/env python3
"""How soon `prep`, started as a co-process, gives its first answer, beside `mtprep --version`."""
import statistics
import subprocess
import time
from pathlib import Path

from harness import arguments, measure, workspace


def first_answer(mtprep: Path, model: Path) -> float:
    started = time.perf_counter()
    with subprocess.Popen([mtprep, "prep", "--model", model], stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as process:
        assert process.stdin and process.stdout
        print("Le taux d'intérêt a augmenté au Canada cette année, selon la chambre de commerce.", file=process.stdin, flush=True)
        assert process.stdout.readline()
        return time.perf_counter() - started


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("--beside", type=Path, nargs="+", default=[], help="other builds, which take turns with it")
    args = parser.parse_args()
    with workspace(args.mtprep) as (_, mtprep):
        programs = [mtprep, *args.beside]
        rounds = [[(measure([program, "--version"]).seconds, first_answer(program, args.model)) for program in programs] for _ in range(15)]
        for program, times in zip(programs, zip(*rounds)):
            version, answer = map(statistics.median, zip(*times))
            print(f"{program}: --version {version:.3f} s; first answer {answer:.3f} s")


if __name__ == "__main__":
    main()
