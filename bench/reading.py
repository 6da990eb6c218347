#!/usr/bin/env python3
"""Reading corpora: plain text, Parquet of two sizes beside PyArrow, and files past the limits."""
import bz2
import lzma
import os
import re
import statistics
import subprocess
import sys
import tarfile
import time
import zipfile
from collections.abc import Iterable
from pathlib import Path

from harness import DATA, ROOT, Command, arguments, lines, measure, median, workspace

RAW = [DATA / "hansards-raw/raw.fr.gz", DATA / "hansards-raw/raw.en.gz"]
MEBIBYTE = 1 << 20

# PyArrow runs in processes of its own, as a child's peak memory starts from its parent's.
WRITE_PARQUET = """
import sys, pyarrow, pyarrow.parquet
french, english = (open(path, encoding="utf-8", newline="\\n").read().split("\\n")[:-1] for path in sys.argv[1:3])
table = pyarrow.table({"translation": [{"fr": fr, "en": en} for fr, en in zip(french, english)]})
pyarrow.parquet.write_table(pyarrow.concat_tables([table] * int(sys.argv[3])), sys.argv[4], row_group_size=1 << 26)
"""
READ_PARQUET = """
import sys, pyarrow.parquet
for batch in pyarrow.parquet.ParquetFile(sys.argv[1]).iter_batches():
    batch.to_pylist()
"""


def plain_sides(folder: Path) -> list[Path]:
    sides = [folder / "raw.fr", folder / "raw.en"]
    for side, packed in zip(sides, RAW):
        with open(side, "w", encoding="utf-8", newline="\n") as file:
            file.writelines(f"{line}\n" for line in lines(packed))
    return sides


def seconds_to_read(align: Command) -> float:
    """By the rates that the two steps report, which have more digits than their times. The training that follows is cut short."""
    seconds = 0.0
    with subprocess.Popen([str(word) for word in align], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        for note in process.stderr or []:
            if step := re.fullmatch(r"(reading|encoding) the corpus: ([\d,]+) pairs in .*, ([\d,]+)/s\n", note):
                seconds += int(step[2].replace(",", "")) / int(step[3].replace(",", ""))
                if step[1] == "encoding":
                    process.terminate()
    return seconds


def text(folder: Path, programs: list[Path]) -> None:
    source, target = plain_sides(folder)
    align: Command = ["align", "--source", source, "--target", target, "--method", "model1", "--threads", 1]
    rounds = [[seconds_to_read([program, *align]) for program in programs] for _ in range(7)]
    for program, seconds in zip(programs, zip(*rounds)):
        print(f"{program}: {statistics.median(seconds):.2f} s, from {min(seconds):.2f} to {max(seconds):.2f}")


def parquet(folder: Path, mtprep: Path) -> None:
    sides = plain_sides(folder)
    for copies in 1, 10:
        path = folder / f"{copies}.parquet"
        measure([sys.executable, "-c", WRITE_PARQUET, *sides, copies, path])
        runs = [(measure([mtprep, "inspect", path]), measure([sys.executable, "-c", READ_PARQUET, path])) for _ in range(3)]
        ours, theirs = (median(costs) for costs in zip(*runs))
        print(f"{path.stat().st_size / MEBIBYTE:.0f} MB in one row group: mtprep {ours}; PyArrow {theirs}")


def write_zip(path: Path, members: dict[str, Iterable[bytes]]) -> Path:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, chunks in members.items():
            with archive.open(name, "w", force_zip64=True) as member:
                for chunk in chunks:
                    member.write(chunk)
    return path


def write_workbook(path: Path, part: str, chunks: Iterable[bytes]) -> Path:
    with zipfile.ZipFile(ROOT / "tests/Fixtures/containers/xlsxwriter.xlsx") as sound:
        parts: dict[str, Iterable[bytes]] = {name: [sound.read(name)] for name in sound.namelist()}
    return write_zip(path, parts | {part: chunks})


def oversized_files(folder: Path) -> list[Path]:
    pairs = b"a b ||| x y\n" * (MEBIBYTE // 12)
    header = tarfile.TarInfo("pairs.txt")
    header.size = 4096 * len(pairs)
    (folder / "4 GB.tar.xz").write_bytes(lzma.compress(header.tobuf()) + lzma.compress(pairs) * 4096 + lzma.compress(bytes(1024)))
    (folder / "4 GB.bz2").write_bytes(bz2.compress(pairs) * 4096)

    # Varied text keeps a workbook within the limit on expansion, so that its own limits are met.
    strings = b"".join(b"<si><t>%s</t></si>" % os.urandom(4).hex().encode() for _ in range(MEBIBYTE // 24))
    rows = b"".join(b'<row r="%d"><c r="A%d"><v>1</v></c><c r="XFD%d"><v>2</v></c></row>' % (n, n, n) for n in range(1, 100_000))
    namespace = b'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    sheet = [b"<worksheet %s><sheetData>" % namespace, rows, b"</sheetData></worksheet>"]
    return [
        folder / "4 GB.tar.xz",
        folder / "4 GB.bz2",
        write_zip(folder / "2 GB.zip", {"pairs.txt": [pairs] * 2048}),
        write_workbook(folder / "strings.xlsx", "xl/sharedStrings.xml", [b"<sst %s>" % namespace, *[strings] * 400, b"</sst>"]),
        write_workbook(folder / "cells.xlsx", "xl/worksheets/sheet2.xml", sheet),
    ]


def limits(folder: Path, mtprep: Path) -> None:
    for path in oversized_files(folder):
        started = time.perf_counter()
        command: list[str | Path] = ["prlimit", f"--data={1 << 30}", mtprep, "align", "-i", path]
        run = subprocess.run(command, capture_output=True, text=True, env=os.environ | {"DOTNET_GCHeapHardLimit": "0x30000000"})
        print(f"{path.name}: exit {run.returncode} after {time.perf_counter() - started:.1f} s: {run.stderr.splitlines()[-1]}")


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("what", choices=["text", "parquet", "limits"])
    parser.add_argument("--beside", type=Path, nargs="*", default=[], help="other builds to time on text")
    args = parser.parse_args()
    with workspace(args.mtprep) as (folder, mtprep):
        if args.what == "text":
            text(folder, [mtprep, *args.beside])
        else:
            {"parquet": parquet, "limits": limits}[args.what](folder, mtprep)


if __name__ == "__main__":
    main()
