#!/usr/bin/env python3
"""How well filter ranks crawled pairs that people judged, what it drops from clean corpora, and its cost beside align's."""
import json
import statistics
from pathlib import Path

from beside_align import compare_with_align
from harness import DATA, Command, arguments, lines, measure, workspace, write
from scorers.auc import auc

LANGUAGES = ("fr", "de", "es")
USABLE, BAD = ("V", "F"), ("A", "L")


def crawl(language: str) -> Command:
    return ["--source", DATA / f"noisy/en-{language}.en", "--target", DATA / f"noisy/en-{language}.{language}"]


def auc_of(language: str, scores: Path) -> float:
    return auc(list(lines(DATA / f"noisy/en-{language}.labels")), [float(line.split()[-1]) for line in lines(scores)])


def judge_crawl(mtprep: Path, language: str, model: Command, output: Path) -> float:
    measure([mtprep, "align", *model, *crawl(language), "--scores"], output)
    of_aligner = auc_of(language, output)
    measure([mtprep, "filter", *model, *crawl(language), "--scores"], output)
    of_filter = auc_of(language, output)

    measure([mtprep, "filter", *model, *crawl(language), "--format", "jsonl"], output)
    judged = list(zip(lines(DATA / f"noisy/en-{language}.labels"), map(json.loads, lines(output)), strict=True))
    bad, usable = (statistics.mean(not pair["kept"] for label, pair in judged if label in kind) for kind in (BAD, USABLE))
    print(f"{language}, {'Hansard model' if model else 'on itself'}: AUC {of_filter:.3f}, against {of_aligner:.3f} for align's "
          f"score; drops {bad:.0%} of bad pairs and {usable:.1%} of usable ones", flush=True)
    return of_filter


def report_drops(mtprep: Path, name: str, corpus: Command) -> None:
    summary = measure([mtprep, "filter", *corpus]).notes.splitlines()[-1]
    kept, total = (int(word) for word in summary.split()[1:4:2])
    print(f"{name}: drops {1 - kept / total:.2%}. {summary}", flush=True)


def main() -> None:
    with workspace(arguments(__doc__).parse_args().mtprep) as (folder, mtprep):
        output, model = folder / "output", folder / "hansards.mtprep"
        print(f"mean AUC: {statistics.mean(judge_crawl(mtprep, language, [], output) for language in LANGUAGES):.3f}")

        english, french = (write(folder / side, lines(DATA / f"hansards-raw/raw.{side}.gz")) for side in ("en", "fr"))
        measure([mtprep, "align", "--source", english, "--target", french, "--save", model])
        judge_crawl(mtprep, "fr", ["--model", model], output)

        japanese = write(folder / "ja", (line.replace(" ", "") for line in lines(DATA / "kyoto/train.ja.gz")))
        report_drops(mtprep, "Hansards", ["--source", english, "--target", french])
        report_drops(mtprep, "Tatoeba", ["-i", DATA / "formats/tatoeba.en-fr.tsv.gz", "--columns", "1,2"])
        report_drops(mtprep, "Kyoto, raw", ["--source", japanese, "--target", DATA / "kyoto/train.en.gz"])
        report_drops(mtprep, "Romanian", ["-i", DATA / "other-pairs/ro-en.txt.gz", "--tokenized"])
        compare_with_align(mtprep, "filter", model, (english, french), copies=1)


if __name__ == "__main__":
    main()
