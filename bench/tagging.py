#!/usr/bin/env python3
"""The taggers' accuracy, and the speed of `tag apply` and `prep` on one thread beside OpenNLP's maximum-entropy tagger."""
import itertools
from pathlib import Path

from harness import DATA, Command, arguments, hansard_pairs, lines, measure, median, workspace

TRAIN = DATA / "treebanks/fr_sequoia-ud-train.conllu"


def accuracies(mtprep: Path, folder: Path, *model: str | Path) -> str:
    scores = []
    for treebank in ("sequoia", "gsd"):
        measure([mtprep, "tag", "evaluate", "-i", DATA / f"treebanks/fr_{treebank}-ud-dev.conllu", *model], folder / "scores")
        scores.append(f"{treebank} {(folder / 'scores').read_text().split()[-1]}")
    return ", ".join(scores)


def train_opennlp(folder: Path) -> Path:
    with open(folder / "train.pos", "w", encoding="utf-8") as out:
        for is_sentence, block in itertools.groupby(lines(TRAIN), bool):
            rows = [line.split("\t") for line in block]
            if is_sentence:
                print(*(f"{row[1].replace(' ', '')}_{row[3]}" for row in rows if row[0].isdigit()), file=out)
    measure(["opennlp", "POSTaggerTrainer", "-lang", "fr", "-model", folder / "peer.bin", "-data", folder / "train.pos", "-encoding", "UTF-8"])
    return folder / "peer.bin"


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--model", type=Path, help="a model from mtprep run, to time prep as well")
    args = parser.parse_args()
    with workspace(args.mtprep) as (folder, mtprep):
        print(f"built-in: {accuracies(mtprep, folder)}")
        for method in ("crf", "memm"):
            cost = measure([mtprep, "tag", "train", "-i", TRAIN, "--method", method, "--save", folder / method])
            print(f"{method}: {accuracies(mtprep, folder, '--model', folder / method)}; training {cost}")

        text = "".join(source + "\n" for source, _ in hansard_pairs("100k"))
        (folder / "text").write_text(text, encoding="utf-8")
        commands: dict[str, Command] = {"OpenNLP": ["opennlp", "POSTagger", train_opennlp(folder)]}
        ours: dict[str, Command] = {method: ["tag", "apply", "--model", folder / method] for method in ("memm", "crf")}
        for name, command in (ours | ({"prep": ["prep", "--model", args.model]} if args.model else {})).items():
            commands[name] = [mtprep, *command, "--tokenized", "--threads", 1]
        rounds = [[measure(command, stdin=folder / "text") for command in commands.values()] for _ in range(3)]
        costs = [median(costs) for costs in zip(*rounds)]
        for name, cost in zip(commands, costs):
            print(f"{name}: {len(text.split()) / cost.seconds:,.0f} words a second, {costs[0].seconds / cost.seconds:.1f} times as fast")


if __name__ == "__main__":
    main()
