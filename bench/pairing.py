#!/usr/bin/env python3
"""Measures `mtprep pair`: its beads against gold ones, what omissions do to them, and its time and memory beside hunalign's."""
import gzip
import itertools
import json
import os
import random
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from harness import DATA, Command, Cost, arguments, lines, measure, median, workspace, write
from scorers import beads
from scorers.beads import Bead

SETS = ["textberg", "mac", "champollion", "orwell-hu", "dtm", "subtitles-de"]
FREEDICT = Path("/usr/share/dictd/freedict-deu-fra.dict.dz")
PREFACES = {
    "textberg": ("sentences/de.txt", "sentences/fr.txt"),
    "mac": ("documents/champollion/890621f.src", "documents/champollion/890621f.tgt"),
}
RUNS = 3

# Hunalign expects a translation to be as long as its source. For Chinese that is nearly so in bytes, but not in characters.
COUNT_BYTES = "-onebyteencoding"


@dataclass(frozen=True)
class Document:
    sides: tuple[list[str], list[str]]
    gold: set[Bead]

    # On each side, the lines whose null beads are not scored, since they are made to have no partner.
    spare: tuple[frozenset[int], frozenset[int]] = (frozenset(), frozenset())

    def scored(self, found: dict[Bead, float]) -> set[Bead]:
        return {bead for bead in found if all(bead) or not (set(bead[0]) <= self.spare[0] and set(bead[1]) <= self.spare[1])}

    def edited(self, side: int, start: int, end: int, added: list[str]) -> "Document":
        """With other lines in place of some. A gold bead that loses a line is dropped."""
        def moved(numbers: tuple[int, ...], its_side: int) -> tuple[int, ...]:
            shift = len(added) - (end - start) if its_side == side else 0
            return tuple(number + shift * (number >= end) for number in numbers)

        text = self.sides[side][:start] + added + self.sides[side][end:]
        kept = [bead for bead in self.gold if not any(start <= number < end for number in bead[side])]
        gold = {(moved(source, 0), moved(target, 1)) for source, target in kept}
        sides = (text, self.sides[1]) if side == 0 else (self.sides[0], text)
        spare = [frozenset(range(len(sides[s]))).difference(*(bead[s] for bead in gold)) for s in (0, 1)]
        return replace(self, sides=sides, gold=gold, spare=(spare[0], spare[1]))


def documents_of(name: str) -> list[Document]:
    return [
        Document((list(lines(gold.with_suffix(".src"))), list(lines(gold.with_suffix(".tgt")))), beads.read(gold))
        for gold in sorted((DATA / "documents" / name).glob("*.gold"))
    ]


def hansard_document(sentences: int, skipped: int = 0) -> Document:
    """One sentence in ten is joined to the next on one side, and one in fifty is dropped from one side."""
    chance = random.Random(1)
    raw = zip(lines(DATA / "hansards-raw/raw.fr.gz"), lines(DATA / "hansards-raw/raw.en.gz"))
    pairs = itertools.islice(raw, skipped, None)
    document = Document(([], []), set())
    while len(document.sides[0]) < sentences:
        draw, side = chance.random(), chance.randrange(2)
        parts = [list(its) for its in zip(*itertools.islice(pairs, 2 if draw < 0.1 else 1))]
        parts[side] = [" ".join(parts[side])] if draw < 0.98 else []
        source, target = (tuple(range(len(text), len(text) + len(part))) for text, part in zip(document.sides, parts))
        document.gold.add((source, target))
        for text, part in zip(document.sides, parts):
            text.extend(part)
    return document


def freedict_entries() -> Iterator[str]:
    """An entry starts with its German word and how that sounds. Its translations are on the next line, and on numbered ones."""
    word, is_next = "", False
    with gzip.open(FREEDICT, "rt", encoding="utf-8") as file:
        for line in file:
            if head := re.match(r"([^/<]+?) (/.*/|<.*>)", line):
                word, is_next = head[1], True
            elif is_next or re.match(r"\d+\. ", line):
                is_next = False
                translations = (part.strip() for part in re.sub(r"\d+\.", "", line).split(","))
                yield from (f"{word}\t{translation}" for translation in translations if translation)


def tokenised(side: list[str]) -> list[str]:
    """Hunalign splits only at spaces, so it needs them round each Chinese character and each mark."""
    return [" ".join(re.findall(r"[^\W\u3400-\u9fff]+|\S", line.lower())) for line in side]


def beads_of_ladder(path: Path) -> dict[Bead, float]:
    """Each of hunalign's rungs has the source and target line at which a bead starts, and the bead's score."""
    rungs = [(int(source), int(target), float(score)) for source, target, score in map(str.split, lines(path))]
    return {
        (tuple(range(source, source_end)), tuple(range(target, target_end))): score
        for (source, target, score), (source_end, target_end, _) in itertools.pairwise(rungs)
    }


class Bench:
    def __init__(self, folder: Path, mtprep: Path) -> None:
        self.folder, self.mtprep = folder, mtprep

    def files(self, documents: list[Document]) -> tuple[list[Path], list[Path]]:
        source, target = (
            [write(self.folder / f"{number}.{end}", document.sides[side]) for number, document in enumerate(documents)]
            for side, end in enumerate(["src", "tgt"])
        )
        return source, target

    def pair(self, documents: list[Document], *flags: str | Path) -> tuple[list[dict[Bead, float]], Cost]:
        source, target = self.files(documents)
        command: Command = [self.mtprep, "pair", "--presplit", "--format", "jsonl", "--source", *source, "--target", *target]
        cost = measure([*command, *flags], self.folder / "beads")
        found: list[dict[Bead, float]] = [{} for _ in documents]
        for bead in map(json.loads, lines(self.folder / "beads")):
            found[bead["document"] - 1][tuple(bead["source_sentences"]), tuple(bead["target_sentences"])] = bead["probability"]
        return found, cost

    def f1(self, documents: list[Document], *flags: str | Path) -> float:
        return f1_of(documents, self.pair(documents, *flags)[0])

    def accuracy(self) -> None:
        for name in SETS:
            documents = documents_of(name)
            found, _ = self.pair(documents)
            alone = [self.pair([document])[0][0] for document in documents]
            sure = [bead in each.gold for each, its in zip(documents, found) for bead, chance in its.items() if chance > 0.9]
            print(f"{name}: F1 {f1_of(documents, found):.4f}; one at a time {f1_of(documents, alone):.4f};"
                  f" {len(sure) / sum(map(len, found)):.1%} of beads are over 0.9, {sum(sure) / len(sure):.1%} of those right")
        dictionary = write(self.folder / "de-fr.tsv", freedict_entries())
        print(f"textberg with FreeDict: F1 {self.f1(documents_of('textberg'), '--dictionary', dictionary):.4f}", flush=True)

    def omissions(self) -> None:
        for (name, prefaces), side in itertools.product(PREFACES.items(), (0, 1)):
            documents, other = documents_of(name), list(lines(DATA / prefaces[side]))
            prefaced = [each.edited(side, 0, 0, other[150 * n:150 * n + 200]) for n, each in enumerate(documents)]
            middles = [len(each.sides[side]) // 2 for each in documents]
            cut = [each.edited(side, middle - 50, middle + 50, []) for each, middle in zip(documents, middles)]
            print(f"{name}, {['source', 'target'][side]}: F1 {self.f1(documents):.4f};"
                  f" with a preface {self.f1(prefaced):.4f}; with a cut {self.f1(cut):.4f}", flush=True)

    def hunalign(self, documents: list[Document], program: Command) -> tuple[list[dict[Bead, float]], Cost]:
        """It takes one document at a time, and leaves a file in the folder that it runs in."""
        spaced = [replace(each, sides=(tokenised(each.sides[0]), tokenised(each.sides[1]))) for each in documents]
        command: Command = ["env", "-C", self.folder, *program, os.devnull]
        found, costs = [], []
        for files in zip(*self.files(spaced)):
            costs.append(measure([*command, *files], self.folder / "ladder"))
            found.append(beads_of_ladder(self.folder / "ladder"))
        return found, Cost(sum(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))

    def peer_accuracy(self, program: Path) -> None:
        for name in SETS:
            documents = documents_of(name)
            for flags in "", "-realign", COUNT_BYTES, f"{COUNT_BYTES} -realign":
                found, _ = self.hunalign(documents, [program, *flags.split()])
                print(f"{name}: F1 {f1_of(documents, found):.4f} for hunalign {flags}", flush=True)

    def beside(self, name: str, documents: list[Document], hunalign: Command, runs: int = RUNS) -> None:
        results = [(self.pair(documents), self.hunalign(documents, hunalign)[1]) for _ in range(runs)]
        ours, peer = median([cost for (_, cost), _ in results]), median([cost for _, cost in results])
        print(f"{name}: F1 {f1_of(documents, results[0][0][0]):.4f}, {ours}, CPU {ours.cpu_seconds:.1f} s;"
              f" hunalign {peer}; {peer.seconds / ours.seconds:.1f} times as fast", flush=True)

    def scaling(self) -> None:
        documents = [hansard_document(1500, skipped=1700 * number) for number in range(100)]
        for count in (10, 100):
            print(f"{count} documents, 400M: {self.pair(documents[:count], '--memory-budget', '400M')[1]}", flush=True)
        print("The same on one thread:", self.pair(documents[:10])[0] == self.pair(documents[:10], "--threads", "1")[0])


def f1_of(documents: list[Document], found: list[dict[Bead, float]]) -> float:
    return beads.f1((document.gold, document.scored(its)) for document, its in zip(documents, found))


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("parts", nargs="+", choices=["accuracy", "peer", "omissions", "speed", "scaling"])
    parser.add_argument("--hunalign", type=Path, default=Path("hunalign"), help="the path of hunalign, for peer and speed")
    options = parser.parse_args()
    with workspace(options.mtprep) as (folder, mtprep):
        bench = Bench(folder, mtprep)
        if "accuracy" in options.parts:
            bench.accuracy()
        if "peer" in options.parts:
            bench.peer_accuracy(options.hunalign.resolve())
        if "omissions" in options.parts:
            bench.omissions()
        if "speed" in options.parts:
            for name, flags in ("champollion", f"{COUNT_BYTES} -realign"), ("orwell-hu", "-realign"):
                bench.beside(name, documents_of(name), [options.hunalign.resolve(), *flags.split()])
            bench.beside("30,000 Hansard sentences", [hansard_document(30_000)], [options.hunalign.resolve()], runs=1)
        if "scaling" in options.parts:
            bench.scaling()


if __name__ == "__main__":
    main()
