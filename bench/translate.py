#!/usr/bin/env python3
"""Debian Reference through Apertium, as HTML, Markdown and docx: what stays intact, the time, and tags to judge by reading."""
import itertools
import random
import re
import shlex
import shutil
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from harness import DATA, Command, arguments, lines, measure, median, workspace, write
from pandoc_tree import CODE, MARKED, Element, elements, elements_in, text_of

REFERENCE = Path("/usr/share/debian-reference")
ENGINE = ["apertium", "eng-spa"]
FORMATS = {"html": "html", "md": "gfm", "docx": "docx"}
RUNS = 3


def make_book(folder: Path, extension: str) -> Path:
    book = folder / extension
    book.mkdir()
    for page in sorted(REFERENCE.glob("*.en.html")):
        if extension == "html":
            shutil.copy(page, book)
        else:
            converted = book / f"{page.stem}.{extension}"
            measure(["pandoc", "--resource-path", REFERENCE, "--wrap=none", page, "-t", FORMATS[extension], "-o", converted])
    return book


def with_blank_lines(texts: list[str]) -> Iterator[str]:
    return (text + "\n" for text in texts)


def train_model(folder: Path, mtprep: Path) -> Path:
    """On other text than the book's: news, a third of Tatoeba, and the engine's translations of both."""
    tatoeba = (line.split("\t")[0] for line in lines(DATA / "formats/tatoeba.en-fr.tsv.gz"))
    english = [line.strip() for line in (*lines(DATA / "formats/ntrex.en"), *itertools.islice(tatoeba, 0, None, 3))]
    measure(ENGINE, folder / "spanish", write(folder / "english", with_blank_lines(english)))
    spanish = list(lines(folder / "spanish"))[::2]
    corpus = write(folder / "corpus.tsv", map("\t".join, zip(english, spanish, strict=True)))
    measure([mtprep, "align", "-i", corpus, "--save", folder / "model"])
    return folder / "model"


def translation(mtprep: Path, book: Path, engine: str = shlex.join(ENGINE)) -> Command:
    return [mtprep, "translate", "-i", book, "-o", book.with_suffix(".es"), "--command", engine]


def pages(book: Path) -> Iterator[tuple[list[Element], list[Element]]]:
    for page in sorted(book.iterdir()):
        yield elements(page) or [], elements(book.with_suffix(".es") / page.name) or []


def report_structure(book: Path) -> None:
    counts: Counter[str] = Counter()
    for versions in pages(book):
        before, after = (Counter((e.kind, e.address, e.text if e.kind in CODE else "") for e in found) for found in versions)
        for (kind, *_), count in (before - after).items():
            counts["lost code" if kind in CODE else "lost"] += count
        counts.update(all=before.total(), code=sum(e.kind in CODE for e in versions[0]), gained=(after - before).total())
    print(f"  of {counts['all']} elements {counts['lost']} are lost and {counts['gained']} gained;"
          f" of {counts['code']} code spans and blocks {counts['lost code']} are changed", flush=True)


def report_time(mtprep: Path, book: Path, model: Path) -> None:
    """The engine alone gets each different sentence once, and none of the phrases that are sent to find tags again."""
    sent = book.with_suffix(".sent")
    notes = measure(translation(mtprep, book, f"tee -a {sent}")).notes
    count = int(re.findall(r"engine got (\d+)", notes)[0])
    texts = [line for line in lines(sent) if re.search(r"[^\W\d]", line)]
    sentences = write(book.with_suffix(".sentences"), with_blank_lines(texts[:count]))
    ours = translation(mtprep, book)
    runs = [(measure(ENGINE, stdin=sentences), measure([*ours, "--model", model]), measure(ours)) for _ in range(RUNS)]
    alone, with_model, without = (median(costs) for costs in zip(*runs))
    print(f"  {count} sentences and {len(texts) - count} phrases; the engine alone {alone.seconds:.1f} s;"
          f" with a model {with_model} ({with_model.seconds / alone.seconds:.2f} times);"
          f" with none {without} ({without.seconds / alone.seconds:.2f} times)", flush=True)


def inner_tags(book: Path) -> Iterator[str]:
    """Each emphasis or link that has words both in it and beside it, and the translation with every tag that could be it."""
    for versions in pages(book):
        sources, targets = ([e for e in found if e.kind in ("Para", "Plain", "Header")] for found in versions)
        for source, target in zip(sources, targets, strict=True):
            for tag in elements_in(source.node):
                if tag.kind in MARKED and re.search("[a-z]", tag.text) and tag.text.strip(" .") != source.text.strip(" ."):
                    alike = [e for e in elements_in(target.node) if (e.kind, e.address) == (tag.kind, tag.address)]
                    yield "\n    ".join([near_tag(source, tag), *(near_tag(target, other) for other in alike)])


def near_tag(paragraph: Element, tag: Element) -> str:
    before, inside, after = re.split("[⟦⟧]", text_of(paragraph.node, tag.node))
    return f"{before[-50:]}⟦{inside}⟧{after[:50]}"


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("parts", nargs="+", choices=["structure", "time", "sample"])
    parser.add_argument("--formats", nargs="+", choices=FORMATS, default=list(FORMATS))
    parser.add_argument("--sample", type=int, default=100, help="how many tags to print for each format")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    with workspace(options.mtprep) as (folder, mtprep):
        model = train_model(folder, mtprep) if "time" in options.parts else None
        for extension in options.formats:
            book = make_book(folder, extension)
            print(f"{extension}: {measure(translation(mtprep, book)).notes}", flush=True)
            if "structure" in options.parts:
                report_structure(book)
            if "sample" in options.parts:
                tags = random.Random(options.seed).sample(list(inner_tags(book)), options.sample)
                print("\n".join(f"{number:3} {tag}" for number, tag in enumerate(tags, start=1)), flush=True)
            if model:
                report_time(mtprep, book, model)


if __name__ == "__main__":
    main()
