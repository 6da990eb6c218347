#!/usr/bin/env python3
"""Whether the main commands give the same results as an earlier release on 100,000 pairs, and how their times compare."""
import filecmp
import itertools
import shutil
from pathlib import Path

from harness import DATA, Command, Cost, arguments, lines, measure, median, workspace, write
from transfer import tagged, without_tags

PAIRS = 100_000

# These hold timings, the program's version, or every configuration key.
EXPECTED_TO_DIFFER = {"report.html", "model.mtprep", "config.yaml"}


def commands(folder: Path, release: Path) -> dict[str, Command]:
    """Writes the inputs. The earlier release trains the saved models, so both programs apply the same ones."""
    source, target = (
        write(folder / f"raw.{language}", itertools.islice(lines(DATA / f"hansards-raw/raw.{language}.gz"), PAIRS))
        for language in ("fr", "en")
    )
    corpus: Command = ["--source", source, "--target", target]
    config = write(folder / "run.yaml", ["corpus: {source: raw.fr, target: raw.en}"])
    measure([release, "run", config, "--out", folder / "trained"])
    model = folder / "trained/model.mtprep"

    plain = without_tags("fr", folder)
    measure([release, "align", "--source", without_tags("en", folder), "--target", plain, "--save", folder / "markup.mtprep"])
    with_tags, translations = (
        write(folder / f"many.{name}", itertools.islice(itertools.cycle(lines(path)), PAIRS))
        for name, path in (("en", tagged("en")), ("fr", plain))
    )
    results = folder / "results"
    return {
        "run": ["run", config, "--out", results],
        "align": ["align", *corpus, "--scores"],
        "align --model": ["align", *corpus, "--model", model],
        "filter --model": ["filter", *corpus, "--model", model, "--scores"],
        "transfer": ["transfer", "--model", folder / "markup.mtprep", "--source", with_tags, "--target", translations],
        "prep": ["prep", "--model", model, "-i", source],
    }


def run_into(kept: Path, command: Command) -> Cost:
    """Both programs write to one path, since some results name it."""
    results = kept.with_name("results")
    results.mkdir()
    cost = measure(command, output=results / "stdout")
    shutil.rmtree(kept, ignore_errors=True)
    results.rename(kept)
    return cost


def differences(old: Path, new: Path) -> list[str]:
    names = sorted({path.name for folder in (old, new) for path in folder.iterdir() if path.is_file()} - EXPECTED_TO_DIFFER)
    _, different, missing = filecmp.cmpfiles(old, new, names, shallow=False)
    return different + missing


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("release", type=Path, help="the earlier release's published mtprep")
    parser.add_argument("--rounds", type=int, default=5, help="how often the two programs take turns")
    parser.add_argument("--skip", nargs="*", default=[], metavar="NAME", help="commands to leave out, such as run")
    args = parser.parse_args()
    with workspace(args.mtprep) as (folder, mtprep):
        programs = {folder / "old": args.release, folder / "new": mtprep}
        for name, command in commands(folder, args.release).items():
            if name in args.skip:
                continue
            rounds = [[run_into(kept, [program, *command]) for kept, program in programs.items()] for _ in range(args.rounds)]
            old, new = (median(costs) for costs in zip(*rounds))
            verdict = ", ".join(differences(*programs)) or "nothing"
            print(f"{name}: {new} against {old}: {new.seconds / old.seconds:.3f} times as long; {verdict} differs", flush=True)


if __name__ == "__main__":
    main()
