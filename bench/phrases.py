#!/usr/bin/env python3
"""BLEU with the phrase tables of two of our decodings, and of fast_align's links. It needs what translation.py needs."""
import itertools
from pathlib import Path

from gold import write_pairs
from harness import DATA, arguments, lines, measure, workspace, write
from reordering import System
from translation import DISTORTION, FROM_JAPANESE, HANSARDS, require_moses


def fast_align_links(program: Path, corpus: Path, folder: Path) -> Path:
    for name, flags in {"forward": "-d -o -v", "reverse": "-d -o -v -r"}.items():
        measure([program, "-i", corpus, *flags.split()], folder / name)
    combine = "-i", folder / "forward", "-j", folder / "reverse", "-c", "grow-diag-final-and"
    measure([program.with_name("atools"), *combine], folder / "fast_align")
    return folder / "fast_align"


def unlinked_shares(pairs: list[tuple[str, str]], links: Path) -> str:
    shares = []
    for side in 0, 1:
        linked = sum(len({link.split("-")[side] for link in line.split()}) for line in lines(links))
        shares.append(1 - linked / sum(len(pair[side].split()) for pair in pairs))
    return "{:.0%} of source and {:.0%} of target words unlinked".format(*shares)


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("fast_align", type=Path, help="the program, with atools beside it")
    args = parser.parse_args()
    require_moses()  # Fail before minutes of training, not after.
    with workspace(args.mtprep) as (folder, mtprep):
        for corpus in HANSARDS, FROM_JAPANESE:
            languages = corpus.source, corpus.target
            sides = [list(itertools.islice(lines(DATA / f"{corpus.training}.{name}.gz"), corpus.pairs)) for name in languages]
            pairs = [(source.lower(), target.lower()) for source, target in zip(*sides)]
            text = write_pairs(folder / "corpus", pairs)
            files = {"fast_align": fast_align_links(args.fast_align, text, folder)}
            for decoding in "posterior-grow", "posterior-grow-diag":
                files[decoding] = folder / decoding
                measure([mtprep, "align", "--tokenized", "-i", text, "--decode", decoding], files[decoding])

            source, target = (write(folder / name, side) for name, side in zip(languages, sides))
            inputs, references = (list(lines(DATA / f"{corpus.test}.{name}")) for name in languages)
            baseline: list[str] = []
            for name, links in files.items():
                system = System(folder / "system", (source, target, links), inputs, references)
                output = system.translate(DISTORTION)
                baseline = baseline or output
                entries = sum(1 for _ in lines(folder / "system/table"))
                system.report(f"{corpus.name}, {name}; {unlinked_shares(pairs, links)}; {entries} phrase pairs", output, baseline)


if __name__ == "__main__":
    main()
