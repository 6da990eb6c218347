#!/usr/bin/env python3
"""The aligner against itself: other languages, threads, instruction sets, noisy pairs, and the model family."""
import filecmp
import random
from pathlib import Path

from harness import DATA, HANSARDS, aer, arguments, hansard_pairs, lines, measure, median, workspace, write_hansards

GOLD = DATA / "hansards/dev.gold"
FAMILY = [
    "--method hmm",
    "--method hmm --decode posterior",
    "--method hmm --decode grow-diag-final-and",
    "--method model1 --directions reverse --decode viterbi",
    "--method model2 --directions reverse --decode viterbi",
    "--method hmm --directions reverse --decode viterbi",
    "--method model3 --directions reverse --decode viterbi",
]


def languages(mtprep: Path, folder: Path, _: str) -> None:
    for corpus in sorted((DATA / "other-pairs").glob("*.txt*")):
        name = corpus.name.split(".")[0]
        cost = measure([mtprep, "align", "--tokenized", "-i", corpus], folder / "links")
        print(f"{name}: AER {aer(mtprep, corpus.with_name(name + '.gold'), folder / 'links'):.2f}, {cost}")


def threads(mtprep: Path, folder: Path, size: str) -> None:
    command = [mtprep, "align", "--tokenized", "-i", write_hansards(size, folder / "corpus.txt"), "--threads"]
    has_jit = mtprep.with_name("mtprep.dll").exists()  # A native program's instructions are fixed when it is built.
    for name, env in [("all instructions", {})] + [("AVX-512 off", {"DOTNET_EnableAVX512": "0"})] * has_jit:
        rounds = [[measure([*command, n], folder / f"{name}.{n}", env=env) for n in (1, 2)] for _ in range(3 if size == "100k" or not env else 1)]
        one, two = (median(costs) for costs in zip(*rounds))
        same = all(filecmp.cmp(folder / "all instructions.1", folder / f"{name}.{n}", shallow=False) for n in (1, 2))
        print(f"{name}: one thread {one}; two {two}; {one.seconds / two.seconds:.2f} times as fast; same links: {same}")


def noise(mtprep: Path, folder: Path, size: str) -> None:
    """A tenth of the pairs exchange targets. AUC is the chance that an untouched pair outscores one of them."""
    pairs = list(hansard_pairs(size))
    chosen = random.Random(1).sample(range(len(pairs)), len(pairs) // 10)
    donor = dict(zip(chosen, chosen[1:] + chosen[:1]))
    text = "".join(f"{source} ||| {pairs[donor.get(n, n)][1]}\n" for n, (source, _) in enumerate(pairs))
    (folder / "noisy.txt").write_text(text, encoding="utf-8")
    measure([mtprep, "align", "--tokenized", "--scores", "-i", folder / "noisy.txt"], folder / "scored")
    ranked = sorted((float(line.split()[-1]), n not in donor) for n, line in enumerate(lines(folder / "scored")))
    shuffled_below = wins = 0
    for _, untouched in ranked:
        wins += shuffled_below if untouched else 0
        shuffled_below += not untouched
    print(f"AUC {wins / (len(donor) * (len(pairs) - len(donor))):.4f}")
    for threshold in (-2, -1, 0):
        below = [untouched for score, untouched in ranked if score < threshold]
        print(f"score under {threshold}: {below.count(False) / len(donor):.1%} of shuffled, {below.count(True) / (len(pairs) - len(donor)):.1%} of others")


def family(mtprep: Path, folder: Path, size: str) -> None:
    corpus = write_hansards(size, folder / "corpus.txt")
    for flags in FAMILY:
        cost = measure([mtprep, "align", "--tokenized", "-i", corpus, "--save", folder / "model", *flags.split()], folder / "links")
        measure([mtprep, "lexicon", "--model", folder / "model", "--min-probability", "0.005"], folder / "lexicon")
        rows = sorted(((float(row[3]), row[0]) for row in (line.split("\t") for line in lines(folder / "lexicon")) if row[1] == "in"), reverse=True)
        print(f"{flags}: AER {aer(mtprep, GOLD, folder / 'links'):.2f}, {cost}; in: " + ", ".join(f"{word} {p:.3f}" for p, word in rows[:8]))


def main() -> None:
    parts = {part.__name__: part for part in (languages, threads, noise, family)}
    parser = arguments(__doc__)
    parser.add_argument("parts", nargs="+", choices=parts)
    parser.add_argument("--size", choices=HANSARDS, default="100k")
    args = parser.parse_args()
    with workspace(args.mtprep) as (folder, mtprep):
        for part in args.parts:
            parts[part](mtprep, folder, args.size)


if __name__ == "__main__":
    main()
