#!/usr/bin/env python3
"""SentencePiece pieces against spm_encode on whole corpora, limits in pieces, and the reach of a shortlist."""
import json
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from harness import DATA, Command, Cost, arguments, lines, measure, median, workspace, write

KINDS = ("unigram", "bpe")
TRAINING_LINES = 50_000
HELD_OUT = 5_000
LIMIT = 24
SHORTLIST = 50


@dataclass(frozen=True)
class Side:
    text: Path
    model: Path

    @staticmethod
    def train(text: Path, kind: str) -> "Side":
        prefix = f"{text}.{kind}"
        sample = write(Path(f"{prefix}.sample"), list(lines(text))[:TRAINING_LINES])
        measure(["spm_train", f"--input={sample}", f"--model_prefix={prefix}", f"--model_type={kind}", "--vocab_size=8000"])
        return Side(text, Path(f"{prefix}.model"))

    def encode(self, texts: Iterable[str]) -> list[list[str]]:
        pieces = self.model.with_suffix(".pieces")
        measure(["spm_encode", f"--model={self.model}"], pieces, stdin=write(self.model.with_suffix(".input"), texts))
        return [line.split(" ") if line else [] for line in lines(pieces)]

    def vocabulary(self) -> list[str]:
        return [line.split("\t")[0] for line in lines(self.model.with_suffix(".vocab"))]


@dataclass(frozen=True)
class Corpus:
    mtprep: Path
    source: Side
    target: Side

    @property
    def files(self) -> Command:
        return ["--source", self.source.text, "--target", self.target.text]

    @property
    def models(self) -> Command:
        return ["--source-pieces", self.source.model, "--target-pieces", self.target.model]

    @property
    def output(self) -> Path:
        return self.source.text.with_name("output")

    def run(self, *words: str | Path | int) -> Cost:
        return measure([self.mtprep, *words], self.output)


def compare_pieces(corpus: Corpus, aligner: Path) -> str:
    sources, targets = (side.encode(lines(side.text)) for side in (corpus.source, corpus.target))
    align: Command = ["align", "--model", aligner, *corpus.files]
    corpus.run(*align, *corpus.models, "--format", "jsonl")
    records = zip(map(json.loads, lines(corpus.output)), sources, targets, strict=True)
    differing = sum((ours["source_pieces"] != source) + (ours["target_pieces"] != target) for ours, source, target in records)

    rounds = [(corpus.run(*align), corpus.run(*align, *corpus.models)) for _ in range(3)]
    on_words, on_pieces = (median(costs) for costs in zip(*rounds))
    links = outside = 0
    for line, source, target in zip(lines(corpus.output), sources, targets, strict=True):
        for i, j in (map(int, link.split("-")) for link in line.split()):
            links += 1
            outside += not (0 <= i < len(source) and 0 <= j < len(target))
    return (f"{differing} of {2 * len(sources)} lines differ; {outside} of {links} links are out of range; "
            f"{on_pieces.cpu_seconds:.1f} CPU s against {on_words.cpu_seconds:.1f} for tokens")


def check_segments(corpus: Corpus, model: Path) -> str:
    limit: Command = ["--source-pieces", corpus.source.model, "--max-pieces", LIMIT]
    corpus.run("prep", "--model", model, "-i", corpus.source.text, *limit, "--format", "jsonl")
    segments: list[str] = []
    tokens: list[int] = []
    for record in map(json.loads, lines(corpus.output)):
        segments += record["segments"]
        edges = [0, *record["cuts"], len(record["tokens"])] if record["tokens"] else []
        tokens += [end - start for start, end in zip(edges, edges[1:])]
    over = [count for count, pieces in zip(tokens, corpus.source.encode(segments), strict=True) if len(pieces) > LIMIT]
    return f"{len(over)} of {len(segments)} segments are over {LIMIT} pieces, {over.count(1)} of them single tokens"


def check_parts(corpus: Corpus, model: Path) -> str:
    limit: Command = [*corpus.models, "--max-pieces", LIMIT]
    notes = corpus.run("split", "--model", model, *corpus.files, *limit, "--format", "jsonl").notes
    parts = [json.loads(line) for line in lines(corpus.output)]
    sides = zip(corpus.source.encode(part["source"] for part in parts), corpus.target.encode(part["target"] for part in parts))
    over = sum(max(len(source), len(target)) > LIMIT for source, target in sides)
    return f"{over} of {len(parts)} parts are over. It says: {notes.splitlines()[-1]}"


def shortlist_reach(corpus: Corpus, table: Path) -> str:
    """Marian allows the first pieces of the target's vocabulary, and the best translations of each source piece."""
    known = set(corpus.source.vocabulary()), set(corpus.target.vocabulary())
    best: dict[str, list[str]] = defaultdict(list)
    for target, source, _ in (line.split(" ") for line in lines(table)):
        if source in known[0] and target in known[1] and len(best[source]) < SHORTLIST:
            best[source].append(target)

    first = set(corpus.target.vocabulary()[:SHORTLIST])
    sources, targets = (side.encode(list(lines(side.text))[-HELD_OUT:]) for side in (corpus.source, corpus.target))
    allowed = [first.union(*(best[piece] for piece in source)) for source in sources]
    reached = sum(piece in shortlist for target, shortlist in zip(targets, allowed) for piece in target)
    size = sum(map(len, allowed)) / len(allowed)
    return f"{reached / sum(map(len, targets)):.1%} of the target's pieces, among {size:.0f} a sentence"


def compare_shortlists(corpus: Corpus, aligner: Path) -> None:
    seen: Command = [*corpus.files, "--limit", len(list(lines(corpus.source.text))) - HELD_OUT]
    corpus.run("align", *seen, "--save", aligner)
    tables: dict[str, Command] = {"words": [], "pieces": [*seen, *corpus.models]}
    for name, flags in tables.items():
        corpus.run("lexicon", "--model", aligner, "--style", "moses", *flags)
        print(f"  a shortlist from the table of {name} allows {shortlist_reach(corpus, corpus.output)}", flush=True)


def main() -> None:
    with workspace(arguments(__doc__).parse_args().mtprep) as (folder, mtprep):
        texts = {
            "Hansards": (lines(DATA / "hansards-raw/raw.fr.gz"), lines(DATA / "hansards-raw/raw.en.gz")),
            "Kyoto": ((line.replace(" ", "") for line in lines(DATA / "kyoto/train.ja.gz")), lines(DATA / "kyoto/train.en.gz")),
        }
        for name, (source_lines, target_lines) in texts.items():
            source, target = write(folder / "source", source_lines), write(folder / "target", target_lines)
            language = "fr" if name == "Hansards" else "ja"
            settings = {"source": str(source), "target": str(target), "source_language": language, "limit": TRAINING_LINES}
            measure([mtprep, "run", write(folder / "run.yaml", [json.dumps({"corpus": settings})]), "--out", folder / name])
            model = folder / name / "model.mtprep"
            for kind in KINDS:
                corpus = Corpus(mtprep, Side.train(source, kind), Side.train(target, kind))
                print(f"{name}, {kind}: {compare_pieces(corpus, model)}", flush=True)
                if kind == "unigram":
                    print(f"  prep: {check_segments(corpus, model)}\n  split: {check_parts(corpus, model)}", flush=True)
                    compare_shortlists(corpus, folder / "aligner")


if __name__ == "__main__":
    main()
