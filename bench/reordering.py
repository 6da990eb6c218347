#!/usr/bin/env python3
"""Reordering: how near it comes to the target's order, whether phrases stay whole, its BLEU, and its cost beside a peer.

`kyoto` and `hansards` measure BLEU, and need what translation.py needs. `peer` needs a build of
google/topdown-btg-preordering, and word classes for it.
"""
import argparse
import itertools
import json
import re
import subprocess
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from harness import DATA, Command, Cost, arguments, lines, measure, workspace, write
from scorers import bleu, stranded
from scorers.order import pairs_in_order
from translation import FROM_JAPANESE, HANSARDS, INTO_JAPANESE, RAW, Corpus, Run, require_moses

# The peer's settings in its published figures. Its default of 20 iterations would take four times as long.
PEER_SENTENCES = 50_000
PEER_ITERATIONS = 5

# The peer would take an hour for the whole corpus.
PEER_TIMED_SENTENCES = 3000

PIECE_WORDS = 20


def reordering_run(mtprep: Path, corpus: Corpus, folder: Path, method: str) -> Run:
    settings = {"reordering": {"method": method}, "word_sense": {"enabled": False}, "output": {"reordered_corpus": True}}
    return Run(mtprep, replace(corpus, name=f"{corpus.name}-{method}"), folder, settings)


def gold_links(corpus: Corpus) -> Iterable[str]:
    """The gold is from Japanese to English."""
    gold = lines(DATA / "kyoto/dev.gold")
    return gold if corpus.source == "ja" else (re.sub(r"(\d+)([-p])(\d+)", r"\3\2\1", line) for line in gold)


def in_order(run: Run, orders: Iterable[Iterable[int]]) -> str:
    return f"{pairs_in_order(list(gold_links(run.corpus)), [list(order) for order in orders]):.2f}% in order"


def order(mtprep: Path, folder: Path, _: argparse.Namespace) -> None:
    for corpus in INTO_JAPANESE, FROM_JAPANESE:
        run = reordering_run(mtprep, corpus, folder, "tree")
        output, _notes = run.apply("reorder", ["--format", "jsonl", "-i", DATA / f"kyoto/dev.{corpus.source}"])
        orders = [json.loads(line)["permutation"] for line in output]
        print(f"{corpus.name}: {in_order(run, orders)}; unchanged {in_order(run, map(sorted, orders))}", flush=True)


def phrases(mtprep: Path, folder: Path, _: argparse.Namespace) -> None:
    trees = [words for name in ("sequoia", "gsd") for words in stranded.read(DATA / f"treebanks/fr_{name}-ud-dev.conllu")]
    text = write(folder / "treebanks.txt", map(stranded.line_of, trees))
    for whole in True, False:
        settings = {"reordering": {"whole_phrases": whole}, "word_sense": {"enabled": False}}
        run = Run(mtprep, replace(RAW, name=f"raw-phrases-{whole}".lower()), folder, settings)
        records, _notes = run.apply("reorder", ["--tokenized", "--format", "jsonl", "-i", text])
        print(f"whole_phrases {whole}: {stranded.summary(trees, records)}", flush=True)


class System:
    """The translator that bleu.py trains on one version of a corpus."""

    def __init__(self, folder: Path, corpus: tuple[Path, Path, Path], inputs: list[str], references: list[str]) -> None:
        self.folder = folder
        self.inputs = [bleu.escape(line) for line in inputs]
        self.references = [bleu.escape(line) for line in references]
        self.penalties: dict[int, float] = {}
        folder.mkdir(exist_ok=True)
        bleu.train(folder, *corpus, self.inputs)

    def translate(self, distortion: int, inputs: list[str] | None = None) -> list[str]:
        """The word penalty is fitted on the first of the inputs that the system was made for."""
        count = len(self.references)
        if distortion not in self.penalties:
            sample = self.inputs[:300], self.references[:300]
            self.penalties[distortion] = bleu.fit_penalty(self.folder, *sample, distortion, walls=False)
        text = self.inputs[:count] if inputs is None else [bleu.escape(line) for line in inputs]
        return bleu.translate(self.folder, text, distortion, self.penalties[distortion], walls=False)

    def report(self, name: str, output: list[str], baseline: list[str]) -> None:
        score = bleu.bleu([bleu.statistics(*pair) for pair in zip(output, self.references, strict=True)])
        change = "{:+.2f} ({:+.2f} to {:+.2f})".format(*bleu.difference(output, baseline, self.references))
        print(f"{name}: BLEU {score:.2f}, {change}", flush=True)


def compare_translations(mtprep: Path, folder: Path, corpus: Corpus, methods: list[str], distortions: list[int]) -> None:
    """The baseline has the links of `mtprep align`."""
    runs = {method: reordering_run(mtprep, corpus, folder, method) for method in methods}
    tree = runs["tree"]
    references = list(lines(tree.test_target))
    links = write(tree.folder / "first.links", tree.apply("align", ["--source", tree.source, "--target", tree.target])[0])
    plain = System(tree.folder / "plain", (tree.source, tree.target, links), list(lines(tree.test_source)), references)
    baselines = {distortion: plain.translate(distortion) for distortion in distortions}
    for distortion, baseline in baselines.items():
        plain.report(f"{corpus.name}, distortion {distortion}, unchanged", baseline, baseline)
    plain.report(f"{corpus.name}, segment", plain.translate(distortions[0], tree.segment(PIECE_WORDS)), baselines[distortions[0]])

    for method, run in runs.items():
        whole = run.apply("reorder", ["-i", run.test_source])[0]
        pieces = run.apply("prep", ["--max-words", PIECE_WORDS, "-i", run.test_source])[0]
        source, target, links = (run.folder / f"run/reordered.{part}.txt" for part in ("source", "target", "links"))
        system = System(run.folder / "reordered", (source, target, links), whole + pieces, references)
        for distortion, baseline in baselines.items():
            system.report(f"{corpus.name}, distortion {distortion}, {method}", system.translate(distortion), baseline)
        system.report(f"{corpus.name}, prep with {method}", system.translate(distortions[0], pieces), baselines[distortions[0]])


def kyoto(mtprep: Path, folder: Path, _: argparse.Namespace) -> None:
    for corpus in INTO_JAPANESE, FROM_JAPANESE:
        compare_translations(mtprep, folder, corpus, ["tree"], distortions=[6])


def hansards(mtprep: Path, folder: Path, _: argparse.Namespace) -> None:
    compare_translations(mtprep, folder, HANSARDS, ["tree", "patterns"], distortions=[6, 0])


@dataclass(frozen=True)
class Expense:
    training_seconds: float
    words_a_second: float
    megabytes: float

    def __str__(self) -> str:
        return f"training {self.training_seconds:.0f} CPU s, {self.words_a_second:,.0f} words/s, {self.megabytes:.1f} MB"


def speed(text: Path, with_text: Cost, with_none: Cost) -> float:
    """Loading the model does not count."""
    words = sum(len(line.split("\t")[0].split()) for line in lines(text))
    return words / (with_text.seconds - with_none.seconds)


def our_expense(run: Run) -> Expense:
    """Training is all that a tree adds to a run, less applying it to the corpus: the draft, the second alignment and growth."""
    def train(name: str, reordering: dict[str, object]) -> Cost:
        corpus = {"source": run.source.name, "target": run.target.name, "tokenized": True}
        off = {"enabled": False}
        config = {"corpus": corpus, "reordering": reordering, "word_sense": off, "segmentation": off}
        path = write(run.folder / "timed.yaml", [json.dumps(config)])
        return measure([run.mtprep, "run", path, "--out", run.folder / name, "--threads", 1])

    def reorder(text: Path) -> Cost:
        return measure([run.mtprep, "reorder", "--model", run.model, "--tokenized", "--threads", 1, "-i", text])

    added = train("with", {"method": "tree"}).cpu_seconds - train("without", {"enabled": False}).cpu_seconds
    applying = reorder(run.source)
    description = subprocess.run([run.mtprep, "inspect", run.model], check=True, capture_output=True, text=True).stdout
    kilobytes = int(re.findall(r"reordering tree ([\d,]+) kB", description)[0].replace(",", ""))
    words_a_second = speed(run.source, applying, reorder(write(run.folder / "empty", [])))
    return Expense(added - applying.cpu_seconds, words_a_second, kilobytes / 1e3)


def peer_expense(run: Run, programs: Path, class_files: list[Path]) -> Expense:
    classes = [dict(line.split() for line in lines(path)) for path in class_files]

    def classes_of(words: list[str]) -> list[str]:
        return [" ".join(labels.get(word, "rare") for word in words) for labels in classes]

    def annotate(name: str, sentences: Iterable[str]) -> Path:
        return write(run.folder / name, ("\t".join([line, *classes_of(line.split())]) for line in sentences))

    def parse(text: Path) -> Cost:
        program = programs / "tdbtg_preorderer_parse"
        return measure([program, "-input_model", model, "-input_annot", text, "-output_result", result])

    model, result = run.folder / "peer.model", run.folder / "peer.orders"
    links = run.apply("align", ["--source", run.source, "--target", run.target, "--limit", PEER_SENTENCES])[0]
    pairs = list(zip(lines(run.source), lines(run.target), links))
    sources = annotate("peer.annot", (source for source, _, _ in pairs))
    aligned = write(run.folder / "peer.align", (f"{len(s.split())}-{len(t.split())} ||| {link}" for s, t, link in pairs))
    files: Command = ["-input_annot", sources, "-input_align", aligned, "-output_model", model]
    training = measure([programs / "tdbtg_preorderer_train", *files, "-training_iterations", PEER_ITERATIONS])

    parse(annotate("peer.dev", lines(DATA / f"kyoto/dev.{run.corpus.source}")))
    print(f"the peer: {in_order(run, [map(int, line.split()) for line in lines(result)])}")
    timed = annotate("peer.timed", itertools.islice(lines(run.source), PEER_TIMED_SENTENCES))
    return Expense(training.cpu_seconds, speed(timed, parse(timed), parse(annotate("empty", []))), model.stat().st_size / 1e6)


def peer(mtprep: Path, folder: Path, args: argparse.Namespace) -> None:
    run = reordering_run(mtprep, INTO_JAPANESE, folder, "tree")
    print(f"mtprep: {our_expense(run)}", flush=True)
    print(f"the peer: {peer_expense(run, args.peer, args.classes)}")


def main() -> None:
    parts = {part.__name__: part for part in (order, phrases, kyoto, hansards, peer)}
    parser = arguments(__doc__)
    parser.add_argument("parts", nargs="+", choices=parts)
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep runs here, and reuse those that are here")
    parser.add_argument("--peer", type=Path, metavar="DIR", help="the folder with the peer's two programs")
    parser.add_argument("--classes", type=Path, nargs=2, metavar="FILE", help="32 and 256 English classes, as mkcls writes them")
    args = parser.parse_args()
    if "peer" in args.parts and not (args.peer and args.classes):
        parser.error("the part 'peer' needs --peer and --classes")
    if {"kyoto", "hansards"} & set(args.parts):
        require_moses()  # Fail before minutes of training, not after.
    with workspace(args.mtprep) as (scratch, mtprep):
        for part in args.parts:
            parts[part](mtprep, (args.keep or scratch).resolve(), args)


if __name__ == "__main__":
    main()
