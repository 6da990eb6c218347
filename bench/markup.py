#!/usr/bin/env python3
"""How the time to find codes grows with a line's length, and the time to carry many overlapping spans."""
import json
from pathlib import Path

from harness import DATA, ROOT, Command, arguments, lines, measure, median, workspace, write

MODEL = ROOT / "tests/Fixtures/v2/run.mtprep"
MEBIBYTE = 1 << 20

# Each is repeated to fill a line. Most are never finished, so that a lexer that looks for their end would be quadratic.
PIECES = ["mot ", "<b>a</b> ", "<a ", '<a b="<a " ', "<!-- ", "<ph>", "<script>", "<p></b>",
          "{{ ", "{% <% ", "{a,select,b{", "%1", "&a"]


def long_lines(folder: Path, mtprep: Path) -> None:
    """A line of this length is not aligned, so its time is that of reading, lexing and tokenising."""
    def seconds(piece: str, length: int) -> float:
        path = write(folder / "line", [piece * ((length - 8) // len(piece)) + " ||| a", "a ||| a"])
        align: Command = [mtprep, "align", "--model", MODEL, "-i", path, "--input-format", "bars"]
        return median([measure(align) for _ in range(3)]).seconds

    print(f"a short line: {seconds('mot ', 100):.2f} s")
    for piece in PIECES:
        print(f"{piece!r}: " + ", ".join(f"{size} MiB {seconds(piece, size * MEBIBYTE):.2f} s" for size in (1, 2, 4)), flush=True)


def spans(folder: Path, mtprep: Path) -> None:
    source, target = (" ".join(list(lines(DATA / f"hansards/dev.{side}"))[:40]) for side in ("fr", "en"))
    overlapping = [{"start": 10 * number, "end": len(source) // 2 + 10 * number} for number in range(100)]
    for chosen in overlapping[:1], overlapping:
        path = write(folder / "spans.jsonl", [json.dumps({"source": source, "target": target, "spans": chosen})])
        cost = median([measure([mtprep, "transfer", "--spans", "--model", MODEL, "-i", path]) for _ in range(3)])
        print(f"{len(chosen)} spans in {len(source.split())} words: {cost}")


def main() -> None:
    with workspace(arguments(__doc__).parse_args().mtprep) as (folder, mtprep):
        long_lines(folder, mtprep)
        spans(folder, mtprep)


if __name__ == "__main__":
    main()
