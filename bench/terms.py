#!/usr/bin/env python3
"""How well terms chooses and translates the terms of three glossaries, and its time and memory beside align's."""
import json
from pathlib import Path

from harness import DATA, Command, arguments, lines, measure, workspace, write, write_hansards
from scorers.glossaries import Gold

TERMS = DATA / "terms"


def extract(mtprep: Path, flags: Command, folder: Path) -> list[tuple[str, str]]:
    measure([mtprep, "terms", *flags, "--format", "jsonl"], folder / "terms.jsonl")
    return [(entry["source"], entry["target"]) for entry in map(json.loads, lines(folder / "terms.jsonl")) if entry["target"]]


def accuracy(mtprep: Path, folder: Path) -> None:
    japanese = write(folder / "kyoto.ja", (line.replace(" ", "") for line in lines(DATA / "kyoto/train.ja.gz")))
    english = DATA / "hansards-raw/raw.en.gz"
    sets: list[tuple[str, Command, str, int, Path]] = [
        ("Kyoto", ["--source", japanese, "--target", DATA / "kyoto/train.en.gz"], "kyoto", 10_000, DATA / "sentences/ja.txt"),
        ("TICO-19", ["-i", TERMS / "tico.en-fr.tsv"], "tico.en-fr", 1000, english),
        ("ACTER", ["-i", TERMS / "acter.en-fr.tsv"], "acter.en", 1160, english),
    ]
    for name, corpus, glossary, top, general in sets:
        listed = TERMS / f"{glossary}.gold.tsv"
        gold = Gold(lines(listed))
        alone = gold.share_found(extract(mtprep, corpus, folder), top)
        beside = gold.share_found(extract(mtprep, [*corpus, "--general", general], folder), top)
        print(f"{name}: {alone:.1%} of the gold terms are in the top {top:,}, and {beside:.1%} with general text", flush=True)
        if any(gold.targets.values()):
            right = gold.share_translated(extract(mtprep, [*corpus, "--for", listed], folder))
            print(f"{name}: the first translation is right for {right:.1%}", flush=True)


def tags(mtprep: Path, folder: Path) -> None:
    """From French, with one model that has the built-in tagger and one that has only an aligner."""
    corpus = write(folder / "tico.tsv", ("\t".join(line.split("\t")[::-1]) for line in lines(TERMS / "tico.en-fr.tsv")))
    gold = Gold(line.split("\t")[1] for line in lines(TERMS / "tico.en-fr.gold.tsv"))
    config = write(folder / "run.yaml", [f"corpus: {{input: [{corpus}], source_language: fr}}"])
    measure([mtprep, "run", config, "--out", folder / "run"])
    plain = gold.share_found(extract(mtprep, ["-i", corpus], folder), 1000)
    tagged = gold.share_found(extract(mtprep, ["-i", corpus, "--model", folder / "run/model.mtprep"], folder), 1000)
    print(f"TICO-19 from French: {plain:.1%} of the gold terms are in the top 1,000, and {tagged:.1%} with tags", flush=True)


def cost(mtprep: Path, folder: Path) -> None:
    corpus: Command = ["-i", write_hansards("full", folder / "hansards.txt"), "--tokenized"]
    align = measure([mtprep, "align", *corpus])
    terms = measure([mtprep, "terms", *corpus], folder / "terms.tsv")
    print(f"the full Hansards: terms {terms}; align {align}; {terms.seconds / align.seconds:.2f} times as long", flush=True)
    measure([mtprep, "terms", *corpus, "--threads", "5"], folder / "five.tsv")
    print(f"the same bytes on five threads: {(folder / 'terms.tsv').read_bytes() == (folder / 'five.tsv').read_bytes()}")


def main() -> None:
    parts = {"accuracy": accuracy, "tags": tags, "cost": cost}
    parser = arguments(__doc__)
    parser.add_argument("parts", nargs="+", choices=parts)
    options = parser.parse_args()
    with workspace(options.mtprep) as (folder, mtprep):
        for part in options.parts:
            parts[part](mtprep, folder)


if __name__ == "__main__":
    main()
