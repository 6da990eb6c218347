"""What the benchmarks share: the data, the mtprep to measure, and timing of whole processes."""
import argparse
import gzip
import itertools
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("MTPREP_DATA", ROOT.parent / "shared" / "data")).resolve()
HANSARDS = {"100k": 100_000, "200k": 200_000, "full": None}

Command = Sequence[str | Path | int]


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    notes: str = ""
    cpu_seconds: float = 0

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def arguments(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--mtprep", type=Path, help="the program to measure; by default the native build of this checkout")
    return parser


@contextmanager
def workspace(mtprep: Path | None) -> Iterator[tuple[Path, Path]]:
    """A scratch folder and the program to measure."""
    with tempfile.TemporaryDirectory() as name:
        if mtprep is None:
            no_servers = {"UseSharedCompilation": "false", "MSBUILDDISABLENODEREUSE": "1"}
            measure(["dotnet", "msbuild", ROOT / "src/Cli", "-t:Native"], env=no_servers)
        yield Path(name), mtprep or ROOT / "artifacts/native/mtprep"


def measure(command: Command, output: Path | None = None, stdin: Path | None = None, env: Mapping[str, str] | None = None) -> Cost:
    """Wall time, peak resident memory, standard error and CPU time of one process."""
    with open(output or os.devnull, "wb") as out, open(stdin or os.devnull, "rb") as source, tempfile.TemporaryFile() as errors:
        started = time.perf_counter()
        process = subprocess.Popen([str(word) for word in command], stdin=source, stdout=out, stderr=errors, env={**os.environ, **(env or {})})
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        errors.seek(0)
        notes = errors.read().decode(errors="replace").strip()
    if process.returncode != 0:
        sys.exit(f"{command[0]} failed:\n{notes[-2000:]}")
    return Cost(seconds, usage.ru_maxrss / 1024, notes, usage.ru_utime + usage.ru_stime)


def median(costs: Sequence[Cost]) -> Cost:
    return sorted(costs, key=lambda cost: cost.seconds)[len(costs) // 2]


def lines(path: Path) -> Iterator[str]:
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8", newline="\n") as file:
        yield from (line.rstrip("\n") for line in file)


def write(path: Path, texts: Iterable[str]) -> Path:
    with open(path, "w", encoding="utf-8", newline="\n") as file:
        file.writelines(text + "\n" for text in texts)
    return path


def hansard_pairs(size: str) -> Iterator[tuple[str, str]]:
    """The gold pairs, then the training pairs."""
    folder = DATA / "hansards"
    yield from zip(lines(folder / "dev.fr"), lines(folder / "dev.en"))
    yield from itertools.islice(zip(lines(folder / "train.fr.gz"), lines(folder / "train.en.gz")), HANSARDS[size])


def write_hansards(size: str, path: Path, lower: bool = False) -> Path:
    with open(path, "w", encoding="utf-8") as file:
        for source, target in hansard_pairs(size):
            line = f"{source.strip()} ||| {target.strip()}\n"
            file.write(line.lower() if lower else line)
    return path


def aer(mtprep: Path, gold: Path, links: Path) -> float:
    report = subprocess.run([mtprep, "evaluate", "--gold", gold, "--links", links], check=True, capture_output=True, text=True)
    return float(report.stdout.split()[-1])
