#!/usr/bin/env python3
"""Checks the tracked files for what the build leaves alone: line length and the order of usings in C#, and all of Python."""
import configparser
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# The scripts of release 0.1.0 stay as they were written. Every other Python file is checked.
EXEMPT = {
    Path(".ci/readme.py"),
    Path("bench/alignment.py"),
    Path("bench/harness.py"),
    Path("bench/learners.py"),
    Path("bench/models.py"),
    Path("bench/projection.py"),
    Path("bench/scaling.py"),
    Path("bench/startup.py"),
    Path("bench/tagging.py"),
    Path("bench/versus_fast_align.py"),
}


def tracked_files() -> list[Path]:
    names = subprocess.run(["git", "ls-files", "-z"], cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout
    return [Path(name) for name in names.split("\0") if (ROOT / name).is_file()]


def is_python(path: Path) -> bool:
    if path.suffix:
        return path.suffix == ".py"
    with open(ROOT / path, "rb") as file:
        first_line = file.readline()
    return first_line.startswith(b"#!") and b"python" in first_line


def is_test(path: Path) -> bool:
    return "tests" in path.parent.parts or path.stem.startswith("test_") or path.stem.endswith("_test")


def max_csharp_line_length() -> int:
    settings = configparser.ConfigParser(interpolation=None)

    # Unlike an INI file, .editorconfig has a key before its first section.
    settings.read_string("[preamble]\n" + (ROOT / ".editorconfig").read_text(encoding="utf-8"))
    return settings.getint("*.cs", "max_line_length")


def lines_fit(path: Path, limit: int) -> bool:
    """Names each line that has too many characters, however many bytes they take."""
    lines = (ROOT / path).read_text(encoding="utf-8-sig").split("\n")
    too_long = {number: len(line) for number, line in enumerate(lines, start=1) if len(line) > limit}
    for number, length in too_long.items():
        print(f"{path}:{number}: {length} characters, and .editorconfig allows {limit}.", flush=True)
    return not too_long


def usings_are_sorted(path: Path) -> bool:
    names = re.findall(r"^using ([\w.]+);$", (ROOT / path).read_text(encoding="utf-8-sig"), re.MULTILINE)
    ordered = sorted(names, key=lambda name: (name.split(".")[0] != "System", name.lower().split(".")))
    if names != ordered:
        print(f"{path}: the usings are not in order. Run `dotnet format`.", flush=True)
    return names == ordered


def passes(*command: str | Path) -> bool:
    return subprocess.run(command, cwd=ROOT).returncode == 0


def main() -> None:
    files = tracked_files()
    limit = max_csharp_line_length()
    scripts = [path for path in files if is_python(path) and path not in EXEMPT]

    results = [lines_fit(path, limit) & usings_are_sorted(path) for path in files if path.suffix == ".cs"]
    results.append(passes("flake8", *scripts))

    # One at a time, since mypy refuses two scripts of the same name in different folders.
    results += [passes("mypy", "--strict", "--no-error-summary", path) for path in scripts if not is_test(path)]
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
