#!/usr/bin/env python3
"""`align --update`: against training on both corpora, and with text of another domain."""
import itertools
import json
import statistics
from pathlib import Path

from gold import write_pairs
from harness import DATA, Command, aer, arguments, hansard_pairs, lines, measure, median, workspace

GOLD = DATA / "hansards/dev.gold"
HALF = 100_000


def main() -> None:
    with workspace(arguments(__doc__).parse_args().mtprep) as (folder, mtprep):
        def align(pairs: Path, *flags: str | Path) -> Command:
            return [mtprep, "align", "--tokenized", "-i", pairs, *flags]

        def update(pairs: Path) -> Command:
            return align(pairs, "--model", folder / "first", "--update", "--save", folder / "updated")

        def error_rate(model: str) -> float:
            measure(align(gold_pairs, "--model", folder / model), folder / "links")
            return aer(mtprep, GOLD, folder / "links")

        def mean_score(pairs: Path, model: str) -> float:
            measure(align(pairs, "--model", folder / model, "--scores"), folder / "links")
            return statistics.mean(float(line.split()[-1]) for line in lines(folder / "links"))

        gold_count = len(list(lines(GOLD)))
        pairs = list(itertools.islice(hansard_pairs("full"), gold_count + 2 * HALF))
        gold_pairs = write_pairs(folder / "gold pairs", pairs[:gold_count])
        measure(align(write_pairs(folder / "first half", pairs[:-HALF]), "--save", folder / "first"))
        train_on_both = align(write_pairs(folder / "both halves", pairs), "--save", folder / "both")
        add_second = update(write_pairs(folder / "second half", pairs[-HALF:]))
        training, updating = (median(costs) for costs in zip(*[(measure(train_on_both), measure(add_second)) for _ in range(3)]))
        print(f"the first half: AER {error_rate('first'):.2f}")
        print(f"trained on both: AER {error_rate('both'):.2f}, {training}")
        print(f"updated: AER {error_rate('updated'):.2f}, {updating}, {updating.seconds / training.seconds:.0%} of the time")

        languages = "--source-language", "fr", "--target-language", "en"
        measure([mtprep, "align", "-i", DATA / "formats/tico19.tmx", *languages, "--format", "jsonl"], folder / "tico")
        records = map(json.loads, lines(folder / "tico"))
        tico = [(" ".join(record["source_tokens"]), " ".join(record["target_tokens"])) for record in records]
        left_out = write_pairs(folder / "left out", tico[::10])
        measure(update(write_pairs(folder / "added", (pair for n, pair in enumerate(tico) if n % 10 > 0))))
        print(f"TICO-19: the score of the tenth left out goes from {mean_score(left_out, 'first'):.2f} "
              f"to {mean_score(left_out, 'updated'):.2f}; Hansard AER {error_rate('updated'):.2f}")


if __name__ == "__main__":
    main()
