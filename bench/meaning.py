#!/usr/bin/env python3
"""How well check finds hallucinations, omissions and differences of meaning that people labelled, and where it marks them."""
import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from harness import DATA, Command, arguments, lines, measure, workspace
from scorers.auc import auc

Row = list[str]
Checked = dict[str, Any]
OF_MEANING = ("unrelated", "omission", "addition")


def auc_of(is_flawed: Sequence[bool], scores: Sequence[float]) -> float:
    return auc(["A" if flawed else "V" for flawed in is_flawed], scores)


def has(pair: Checked, *kinds: str) -> bool:
    return any(finding["kind"] in kinds for finding in pair["findings"])


def run(mtprep: Path, training: Command, labelled: Path, folder: Path) -> tuple[list[Row], list[Checked], list[float]]:
    """The labelled rows, what check says of each, and filter's scores."""
    model, output = folder / "model", folder / "output"
    measure([mtprep, "align", *training, "--save", model])
    corpus: Command = ["-i", labelled, "--columns", "1,2", "--model", model]
    measure([mtprep, "check", *corpus, "--format", "jsonl"], output)
    checked = [json.loads(line) for line in lines(output)]
    measure([mtprep, "filter", *corpus, "--scores"], output)
    return [line.split("\t") for line in lines(labelled)], checked, [float(line) for line in lines(output)]


def report_ranking(name: str, is_flawed: list[bool], checked: list[Checked], of_filter: list[float]) -> None:
    likeness = [min(lengths) / max(lengths) for lengths in ((len(pair["source"]), len(pair["target"])) for pair in checked)]
    print(f"{name}: AUC {auc_of(is_flawed, [pair['score'] for pair in checked]):.3f}; "
          f"filter {auc_of(is_flawed, of_filter):.3f}; length alone {auc_of(is_flawed, likeness):.3f}")


def report_findings(name: str, group: list[Checked]) -> None:
    shares = (f"{sum(has(pair, kind) for pair in group) / len(group):.1%} {kind}" for kind in OF_MEANING)
    print(f"  {len(group)} {name}: {', '.join(shares)}; {sum(has(pair, *OF_MEANING) for pair in group) / len(group):.1%} any")


def report_omissions(is_omission: list[bool], checked: list[Checked]) -> None:
    """Length alone is allowed as many findings as check makes."""
    ratios = [len(pair["target"]) / len(pair["source"]) for pair in checked]
    flagged = [index for index, pair in enumerate(checked) if has(pair, "omission")]
    shortest = sorted(range(len(checked)), key=ratios.__getitem__)[:len(flagged)]
    print(f"omissions: AUC {auc_of(is_omission, [pair['score'] for pair in checked]):.3f}; "
          f"length alone {auc_of(is_omission, ratios):.3f}. Of {len(flagged)} findings, "
          f"{sum(is_omission[index] for index in flagged)} are among the {sum(is_omission)} omissions; "
          f"by length alone {sum(is_omission[index] for index in shortest)}")


def report_spans(rows: list[Row], checked: list[Checked], kinds: Sequence[str]) -> None:
    """Beside marking every token of the same sides."""
    marked: list[int] = []
    whole: list[int] = []
    for row, pair in zip(rows, checked, strict=True):
        for finding in (finding for finding in pair["findings"] if finding["kind"] in kinds):
            votes = [int(count) for count in row[3 if finding["side"] == "source" else 4].split()]
            starts = [token.start() for token in re.finditer(r"[^ ]+", pair[finding["side"]])]
            whole += votes
            marked += [count for count, start in zip(votes, starts) if finding["start"] <= start < finding["end"]]

    def share(votes: list[int], people: int) -> str:
        return f"{sum(count >= people for count in votes) / len(votes):.1%}"

    print(f"  spans of {' and '.join(kinds)}: of {len(marked)} tokens, {share(marked, 1)} were marked by a person and "
          f"{share(marked, 2)} by two of three; of those sides' tokens, {share(whole, 1)} and {share(whole, 2)}")


def hallucinations(mtprep: Path, folder: Path) -> None:
    training: Command = ["-i", DATA / "checks/train.de-en.tsv.gz"]
    rows, checked, of_filter = run(mtprep, training, DATA / "checks/hallucinations.de-en.tsv", folder)
    report_ranking("hallucinations", ["1" in (row[2], row[5], row[6]) for row in rows], checked, of_filter)
    for name, column in (("fully detached", 6), ("strongly detached", 5), ("omissions", 4)):
        report_findings(name, [pair for row, pair in zip(rows, checked) if row[column] == "1"])
    report_findings("sound", [pair for row, pair in zip(rows, checked) if "1" not in row[2:]])
    report_omissions([row[4] == "1" for row in rows], checked)


def refresd(mtprep: Path, folder: Path) -> None:
    training: Command = ["--source", DATA / "hansards-raw/raw.en.gz", "--target", DATA / "hansards-raw/raw.fr.gz"]
    rows, checked, of_filter = run(mtprep, training, DATA / "checks/refresd.en-fr.tsv", folder)
    report_ranking("REFreSD", [row[2] != "no_meaning_difference" for row in rows], checked, of_filter)
    for label in sorted({row[2] for row in rows}):
        report_findings(label, [pair for row, pair in zip(rows, checked) if row[2] == label])
    report_spans(rows, checked, ("omission", "addition"))
    report_spans(rows, checked, ("unrelated",))


def main() -> None:
    with workspace(arguments(__doc__).parse_args().mtprep) as (folder, mtprep):
        hallucinations(mtprep, folder)
        refresd(mtprep, folder)


if __name__ == "__main__":
    main()
