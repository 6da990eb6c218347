#!/usr/bin/env python3
"""What cuts and reranking do to the BLEU of a phrase-based translator, and how cuts in raw text read.

All parts but `raw` need g++, and the programs that MOSES2 and LMPLZ name.
"""
import itertools
import json
import os
import random
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import cut_rules
from cut_rules import CUT
from harness import DATA, Command, arguments, lines, measure, workspace, write
from scorers import bleu

# The defaults of bleu.py.
DISTORTION = 6
PENALTY_LINES = 300


@dataclass(frozen=True)
class Corpus:
    """`name` is also the folder of its run. `training` and `test` are paths in the data folder, less the language."""

    name: str
    source: str
    target: str
    training: str
    test: str
    pairs: int | None = None
    tokenized: bool = True


HANSARDS = Corpus("hansards", "fr", "en", "hansards/train", "hansards/translate", pairs=200_000)
FROM_JAPANESE = Corpus("kyoto-ja-en", "ja", "en", "kyoto/train", "kyoto/translate")
INTO_JAPANESE = Corpus("kyoto-en-ja", "en", "ja", "kyoto/train", "kyoto/translate")
RAW = Corpus("raw", "fr", "en", "hansards-raw/raw", "formats/ntrex", tokenized=False)


def require_moses() -> None:
    for variable in "MOSES2", "LMPLZ":
        if variable not in os.environ:
            sys.exit(f"Set {variable} to the path of {variable.lower()}, from moses-smt/mosesdecoder.")


class Run:
    """`mtprep run` on a corpus, unless `<folder>/<corpus name>/run` holds a finished one."""

    def __init__(self, mtprep: Path, corpus: Corpus, folder: Path, settings: Mapping[str, object] | None = None) -> None:
        self.mtprep = mtprep
        self.corpus = corpus
        self.folder = folder / corpus.name
        self.folder.mkdir(parents=True, exist_ok=True)
        self.source = self.unpack(corpus.source)
        self.target = self.unpack(corpus.target)
        self.test_source = DATA / f"{corpus.test}.{corpus.source}"
        self.test_target = DATA / f"{corpus.test}.{corpus.target}"
        self.model = self.folder / "run/model.mtprep"
        self.links = self.folder / "run/links.txt"
        if not (self.model.exists() and self.links.exists()):
            files = {"source": self.source.name, "target": self.target.name, "tokenized": corpus.tokenized}
            config: dict[str, object] = {"corpus": files, **(settings or {})}
            measure([mtprep, "run", write(self.folder / "run.yaml", [json.dumps(config)]), "--out", self.folder / "run"])

    def unpack(self, language: str) -> Path:
        text = lines(DATA / f"{self.corpus.training}.{language}.gz")
        return write(self.folder / f"train.{language}", itertools.islice(text, self.corpus.pairs))

    def apply(self, command: str, flags: Command) -> tuple[list[str], str]:
        """The lines of standard output, and standard error."""
        tokenized = ["--tokenized"] if self.corpus.tokenized else []
        output = self.folder / "output"
        cost = measure([self.mtprep, command, "--model", self.model, *tokenized, *flags], output)
        return list(lines(output)), cost.notes

    def segment(self, limit: int) -> list[str]:
        return self.apply("segment", ["--max-words", limit, "-i", self.test_source])[0]


class Translator:
    """The system that bleu.py trains on a run's links, unless the run's folder holds one."""

    def __init__(self, run: Run) -> None:
        self.sources = self.escape(lines(run.test_source))
        self.references = self.escape(lines(run.test_target))
        self.folder = run.folder / "translator"
        self.folder.mkdir(exist_ok=True)
        penalty = self.folder / "penalty"
        if not penalty.exists():
            bleu.train(self.folder, run.source, run.target, run.links, self.sources)
            sample = self.sources[:PENALTY_LINES], self.references[:PENALTY_LINES]
            write(penalty, [str(bleu.fit_penalty(self.folder, *sample, DISTORTION, walls=False))])
        self.penalty = float(penalty.read_text())

    def escape(self, text: Iterable[str]) -> list[str]:
        return [bleu.escape(line) for line in text]

    def translate(self, text: Iterable[str]) -> list[str]:
        return bleu.translate(self.folder, self.escape(text), DISTORTION, self.penalty, walls=False)

    def nbest(self) -> list[str]:
        """The 100 best distinct translations of each test line."""
        path = self.folder / "nbest"
        if not path.exists():
            settings = bleu.CONFIG.format(work=self.folder, distortion=DISTORTION, penalty=self.penalty)
            decoder: Command = [os.environ["MOSES2"], "-f", write(self.folder / "nbest.ini", [settings])]
            unfinished = path.with_suffix(".part")
            flags: Command = ["-threads", os.cpu_count() or 1, "-n-best-list", unfinished, 100, "distinct"]
            measure([*decoder, *flags], stdin=write(self.folder / "sources", self.sources))
            unfinished.rename(path)
        return list(lines(path))

    def bleu(self, output: Sequence[str]) -> str:
        rows = [bleu.statistics(*pair) for pair in zip(output, self.references, strict=True)]
        return f"BLEU {bleu.bleu(rows):.2f}"

    def change(self, output: Sequence[str], baseline: Sequence[str]) -> str:
        return "{:+.2f} ({:+.2f} to {:+.2f})".format(*bleu.difference(output, baseline, self.references))


def compare_cuts(run: Run, limits: Sequence[int]) -> None:
    translator = Translator(run)
    sources = list(lines(run.test_source))
    whole = translator.translate(sources)
    print(f"{run.corpus.name}, whole sentences: {translator.bleu(whole)}", flush=True)
    for limit in limits:
        methods = {
            "segment": run.segment(limit),
            "even lengths": [cut_rules.evenly(line, limit) for line in sources],
            "punctuation rule": [cut_rules.at_punctuation(line, limit) for line in sources],
        }
        for method, text in methods.items():
            output = translator.translate(text)
            cuts = sum(line.count(CUT) for line in text)
            figures = f"{translator.bleu(output)}, {translator.change(output, whole)}, {cuts} cuts"
            print(f"{run.corpus.name}, at most {limit} words, {method}: {figures}", flush=True)


def hansards(mtprep: Path, folder: Path) -> None:
    compare_cuts(Run(mtprep, HANSARDS, folder), limits=[10, 20])


def kyoto(mtprep: Path, folder: Path) -> None:
    for corpus in FROM_JAPANESE, INTO_JAPANESE:
        compare_cuts(Run(mtprep, corpus, folder), limits=[20])


def lists_of(nbest: Iterable[str]) -> list[list[str]]:
    """Each sentence's lines, less their sentence number."""
    rows = (line.split("|||", maxsplit=1) for line in nbest)
    return [[rest for _, rest in group] for _, group in itertools.groupby(rows, key=lambda row: row[0])]


def first_choices(lists: Iterable[Sequence[str]]) -> list[str]:
    return [hypotheses[0].split("|||")[0].strip() for hypotheses in lists]


def score(run: Run, sources: Sequence[str], lists: Sequence[Sequence[str]], flags: Command) -> tuple[list[str], str]:
    """The best translations after reranking, and the notes of `score`."""
    nbest = (f"{number} |||{line}" for number, hypotheses in enumerate(lists) for line in hypotheses)
    files: Command = ["--source", write(run.folder / "sources", sources), "--nbest", write(run.folder / "nbest", nbest)]
    reranked, notes = run.apply("score", [*files, *flags])
    return first_choices(lists_of(reranked)), notes


def cross_validate(run: Run, translator: Translator, lists: Sequence[Sequence[str]], flags: Command) -> list[str]:
    """Each half of the lines is reranked with the weights that the other half's references give."""
    half = len(lists) // 2
    halves = range(half), range(half, len(lists))
    output = [""] * len(lists)
    for fitting, scored in itertools.permutations(halves):
        order = [*fitting, *scored]
        references = write(run.folder / "references", (translator.references[line] for line in fitting))
        sources = [translator.sources[line] for line in order]
        best, notes = score(run, sources, [lists[line] for line in order], ["--references", references, *flags])
        output[scored.start:scored.stop] = best[len(fitting):]
        print(*(f"  {note}" for note in notes.splitlines() if "--weight" in note), sep="\n")
    return output


def rerank(mtprep: Path, folder: Path) -> None:
    run = Run(mtprep, HANSARDS, folder)
    translator = Translator(run)
    lists = lists_of(translator.nbest())
    baseline = first_choices(lists)

    def report(method: str, output: Sequence[str]) -> None:
        print(f"rerank, {method}: {translator.bleu(output)}, {translator.change(output, baseline)}", flush=True)

    print(f"rerank, the decoder's choice: {translator.bleu(baseline)}", flush=True)
    report("the default weight", score(run, translator.sources, lists, [])[0])
    report("fitted, with context", cross_validate(run, translator, lists, []))
    report("fitted, without context", cross_validate(run, translator, lists, ["--without-context"]))


def raw(mtprep: Path, folder: Path) -> None:
    cut_lines = [line for line in Run(mtprep, RAW, folder).segment(limit=15) if CUT in line]
    cuts = [pieces for line in cut_lines for pieces in itertools.pairwise(line.split(CUT))]
    before_closing = [cut_rules.is_before_closing(right) for _, right in cuts]
    after_leaning = [cut_rules.is_after_leaning_word(left) for left, _ in cuts]
    either = sum(map(any, zip(before_closing, after_leaning)))
    print(f"raw: {either / len(cuts):.1%} of {len(cuts)} cuts read badly")
    print(f"  before closing punctuation: {sum(before_closing) / len(cuts):.1%}")
    print(f"  after an article or subject pronoun: {sum(after_leaning) / len(cuts):.1%}")
    print(*random.Random(1).sample(cut_lines, 20), sep="\n")


def main() -> None:
    parts = {part.__name__: part for part in (hansards, kyoto, rerank, raw)}
    parser = arguments(__doc__)
    parser.add_argument("parts", nargs="+", choices=parts)
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep runs and translators here, and reuse those that are here")
    args = parser.parse_args()
    if set(args.parts) != {"raw"}:
        require_moses()  # Fail before minutes of training, not after.
    with workspace(args.mtprep) as (scratch, mtprep):
        for part in args.parts:
            parts[part](mtprep, (args.keep or scratch).resolve())


if __name__ == "__main__":
    main()
