#!/usr/bin/env python3
"""Whether HTML, Markdown and plain text keep their form through `translate`, as cmark-gfm and html5lib see it, and its cost."""
# html5lib has type stubs on some machines and not on others.
# mypy: no-warn-unused-ignores
import codecs
import gzip
import json
import os
import random
import re
import shlex
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

import html5lib  # type: ignore[import]

from harness import DATA, ROOT, Command, Cost, arguments, lines, measure, median, workspace

REFERENCE = Path("/usr/share/debian-reference")
CIPHER = shlex.join([sys.executable, str(ROOT / "bench/scorers/cipher.py")])
UPPER_CASE = "tr a-z A-Z"
CMARK = "cmark-gfm --unsafe -e table -e strikethrough -e autolink -e tasklist -e footnotes".split()
CODE = {"code", "kbd", "math", "pre", "samp", "script", "style", "tt", "var"}
MARKED = {"a", "b", "del", "em", "i", "strong"}
SHOWN_ATTRIBUTES = {"alt", "aria-label", "content", "placeholder", "summary", "title", "value"}
MEBIBYTE = 1 << 20


@dataclass(frozen=True)
class Collection:
    name: str
    folder: Path
    has_pages: bool = True

    @property
    def files(self) -> list[Path]:
        return sorted(self.folder.iterdir())


def collections(folder: Path) -> Iterator[Collection]:
    def made(name: str, has_pages: bool = True) -> Collection:
        (folder / name).mkdir()
        return Collection(name, folder / name, has_pages)

    examples = [json.loads(line) for line in lines(DATA / "test-documents/commonmark.jsonl")]
    for form, extension in ("markdown", "md"), ("html", "html"):
        collection = made(f"CommonMark's examples, {extension}", has_pages=False)
        for number, example in enumerate(examples, start=1):
            (collection.folder / f"{number:03}.{extension}").write_bytes(example[form].encode())
        yield collection

    for form, extension in ("gfm", "md"), ("html", "html"):
        collection = made(f"Test documents by pandoc, {extension}", has_pages=False)
        for path in sorted((DATA / "test-documents").rglob("*.docx")):
            converted = collection.folder / f"{path.parent.name}-{path.stem}.{extension}"
            subprocess.run(["pandoc", path, "-t", form, "-o", converted], capture_output=True)
        yield collection

    yield from reference(made("Debian Reference, html"), made("Debian Reference, md"))
    text = made("Debian Reference, txt", has_pages=False)
    (text.folder / "all.txt").write_text(reference_text(), encoding="utf-8")
    yield text


def reference(html: Collection, markdown: Collection) -> list[Collection]:
    for page in sorted(REFERENCE.glob("*.en.html")):
        (html.folder / page.name).write_bytes(page.read_bytes())
        measure(["pandoc", page, "-t", "gfm-raw_html", "-o", markdown.folder / f"{page.stem}.md"])
    return [html, markdown]


def reference_text() -> str:
    return gzip.decompress((REFERENCE / "debian-reference.en.txt.gz").read_bytes()).decode()


def tree_of(path: Path) -> Element:
    """Plain text is a paragraph for each run of lines."""
    text = path.read_text(encoding="utf-8", errors="replace")
    if path.suffix == ".txt":
        root = Element("text")
        for paragraph in re.split(r"\n\s*\n", text):
            root.append(Element("p"))
            root[-1].text = paragraph
        return root
    if path.suffix == ".md":
        text = subprocess.run([*CMARK, str(path)], check=True, capture_output=True, encoding="utf-8").stdout
    else:
        # A browser reads XHTML's <a id="x"/> as an empty element, and html5lib as one that is never closed.
        text = re.sub(r"<(a|div|p|span|td|th)\b([^<>]*)/>", r"<\1\2></\1>", text) if text.startswith("<?xml") else text
    tree: Element = html5lib.parse(text, namespaceHTMLElements=False)
    return tree


def texts_in(element: Element, is_code: bool = False) -> Iterator[tuple[str, bool]]:
    """Each with whether it must stay as it is, as code and comments must."""
    is_code = is_code or element.tag in CODE or not isinstance(element.tag, str)
    yield element.text or "", is_code
    for child in element:
        yield from texts_in(child, is_code)
        yield child.tail or "", is_code


def in_any_case(tree: Element) -> Counter[tuple[Any, ...]]:
    """Every element with its attributes and words. Code and addresses must keep their case, and runs of spaces may become one."""
    def folded(text: str) -> str:
        return " ".join(text.upper().split())

    def described(element: Element) -> tuple[Any, ...]:
        attributes = [(name, folded(value) if name in SHOWN_ATTRIBUTES else value) for name, value in element.attrib.items()]
        texts = list(texts_in(element))
        code = "".join(text for text, is_code in texts if is_code)
        return element.tag, *attributes, folded("".join(text for text, _ in texts)), code

    return Counter(map(described, tree.iter()))


def in_any_order(tree: Element) -> Counter[tuple[Any, ...]]:
    """Emphasis and links that hold words to translate, each with its words in a form that the cipher does not change."""
    def words(element: Element) -> list[str]:
        found = re.findall(r"[^\W_]+", "".join(element.itertext()))
        return sorted(min(word, codecs.encode(word, "rot13")) for word in found)

    marked = [element for element in tree.iter() if element.tag in MARKED and any(words_in(element))]
    return Counter((element.tag, element.get("href"), *words(element)) for element in marked)


def words_in(tree: Element) -> Iterator[str]:
    """Those that a reader sees, but for code and addresses."""
    texts = [text for text, is_code in texts_in(tree) if not is_code]
    texts += [element.get(name, "") for element in tree.iter() for name in ("alt", "title")]
    return (word for word in " ".join(texts).split() if re.search("[A-Za-z]", word) and not re.search(r"://|@|www\.", word))


def share(part: int, total: int) -> str:
    return f"{part} of {total} ({100 * part / max(total, 1):.2f}%)"


def translation(mtprep: Path, source: Path, target: Path, engine: str) -> Command:
    return [mtprep, "translate", "-i", source, "-o", target, "--command", engine]


def compare(files: list[Path], output: Path, describe: Callable[[Element], Counter[Any]], verbose: bool) -> str:
    total, kept, same = 0, 0, 0
    for path in files:
        before, after = describe(tree_of(path)), describe(tree_of(output / path.name))
        total, kept, same = total + before.total(), kept + (before & after).total(), same + (before == after)
        if verbose and before != after:
            lost, gained = (sorted(map(str, difference), key=len)[:5] for difference in (before - after, after - before))
            changes = [f"- {each:.300}" for each in lost] + [f"+ {each:.300}" for each in gained]
            print(f"    {path.name}", *changes, sep="\n      ")
    return f"{share(kept, total)} hold the same words, and all do in {share(same, len(files))} files"


def fidelity(folder: Path, mtprep: Path, cipher: str, verbose: bool) -> None:
    for collection in collections(folder):
        print(collection.name)
        files, output = collection.files, folder / f"{collection.name}, translated"
        measure(translation(mtprep, collection.folder, output, "cat"))
        same = sum(path.read_bytes() == (output / path.name).read_bytes() for path in files)
        print(f"  cat: {share(same, len(files))} files are the same byte for byte")

        measure(translation(mtprep, collection.folder, output, UPPER_CASE))
        print(f"  tr: of the elements, {compare(files, output, in_any_case, verbose)}")
        words = [(path.name, word) for path in files for word in words_in(tree_of(output / path.name))]
        left = [(name, word) for name, word in words if re.search("[a-z]", word)]
        print(f"  tr: {share(len(left), len(words))} words are left in lower case", *left[:60] if verbose else [], flush=True)

        if collection.has_pages:
            for path in files:
                measure(translation(mtprep, path, output / path.name, cipher))
            print(f"  cipher: of emphasis and links, {compare(files, output, in_any_order, verbose)}", flush=True)


def first_chapters(folder: Path) -> dict[str, str]:
    """The first five chapters of Debian Reference, by extension."""
    pages = [page.read_text(encoding="utf-8") for page in sorted(REFERENCE.glob("ch0[1-5].en.html"))]
    html = "".join(re.findall(r"(?s)<body>(.*)</body>", page)[0] for page in pages)
    (folder / "whole.html").write_text(html, encoding="utf-8")
    measure(["pandoc", folder / "whole.html", "-t", "gfm-raw_html"], output=folder / "whole.md")
    text = re.split(r"(?m)^Chapter\s6\.", reference_text())[0]
    return {"html": html, "md": (folder / "whole.md").read_text(encoding="utf-8"), "txt": text}


def copies(text: str, count: int) -> str:
    """Each shifts the vowels and some consonants of the prose in its own way, so that few sentences are repeats."""
    def shifted(copy: int) -> str:
        vowels, consonants = "aeiou" * 2, "lmnrst" * 2
        table = str.maketrans("aeioulmnrst", vowels[copy % 5:][:5] + consonants[copy % 6:][:6])
        return re.sub(r"(?<= )[a-z]{4,}(?= [a-z]+ )", lambda word: word[0].translate(table), text)

    return "\n\n".join(map(shifted, range(count)))


def tenfold(folder: Path, mtprep: Path, cipher: str) -> None:
    for extension, text in first_chapters(folder).items():
        source, costs = folder / f"long.{extension}", []
        for count in 1, 10:
            source.write_text(copies(text, count), encoding="utf-8")
            command = translation(mtprep, source, folder / f"out.{extension}", cipher)
            costs.append(median([measure(command) for _ in range(3)]))
            print(f"{extension}, {source.stat().st_size / MEBIBYTE:.1f} MiB: {costs[-1]}")
        print(f"{extension}: {costs[1].seconds / costs[0].seconds:.1f} times as long", flush=True)


def capped(mtprep: Path, source: Path, engine: str) -> str:
    """What happens with 1 GB of memory. Linux reports no peak below this script's own size."""
    command = ["timeout", 120, "prlimit", f"--data={1 << 30}", *translation(mtprep, source, source.with_stem("out"), engine)]
    started = time.perf_counter()
    environment = os.environ | {"DOTNET_GCHeapHardLimit": "0x30000000"}
    with subprocess.Popen(list(map(str, command)), stderr=subprocess.PIPE, text=True, env=environment) as process:
        last_line = ["", *(process.stderr or [])][-1].strip().replace(str(source), "FILE")
        _, status, usage = os.wait4(process.pid, 0)
    cost = Cost(time.perf_counter() - started, usage.ru_maxrss / 1024)
    return f"exit {os.waitstatus_to_exitcode(status)}, {cost}: {last_line:.150}"


def oversized() -> Iterator[tuple[str, str, str]]:
    """Each as its description, its extension and its text. All but the first are within the limit on size."""
    def filled(unit: str) -> str:
        return unit * (30 * MEBIBYTE // len(unit))

    for extension in "html", "md", "txt":
        yield "100 MiB", extension, "Some words.\n\n" * (100 * MEBIBYTE // 13)
        yield "short paragraphs", extension, filled("<p>a\n\n" if extension == "html" else "a\n\n")
    yield "long paragraphs", "html", filled("<p>" + "Some words. " * 100)
    yield "long paragraphs", "md", filled("Some words. " * 100 + "\n\n")
    for unit in "<div>", "<b>a", "<b>a</b> ", "<br>", "{{a}} ":
        yield f"a row of {unit}", "html", filled(unit)
    yield "a tag that never ends", "html", "<a " + filled("b ") + ">"
    for unit in ">", "+ ", "[", "*a ", "`a` ", "<div>", "a\n", "{{a}} ":
        yield f"a row of {unit!r}", "md", filled(unit)
    yield "pictures in pictures", "md", "![" * 1000 + "a" + "](b)" * 1000
    yield "a wide table with short rows", "md", "|a" * 10_000 + "\n" + "|-" * 10_000 + "\na" * 10_000


def largest() -> Iterator[tuple[str, str, str]]:
    """Each is just within several limits at once. No sentence repeats, and each paragraph has a span to place."""
    vocabulary = re.findall(r"\b[a-z]{4,6}\b", reference_text())
    chance = random.Random(1)

    def paragraphs(count: int, form: str, words: int) -> str:
        def some(count: int) -> str:
            return " ".join(chance.choices(vocabulary, k=count))
        return "".join(form.format(some(words), some(1), some(words)) for _ in range(count))

    yield "long sentences", "html", paragraphs(40_000, "<p>The {} <b>{}</b> {}.\n", 12)
    yield "long sentences", "md", paragraphs(40_000, "The {} *{}* {}.\n\n", 12)
    yield "short sentences", "html", paragraphs(99_000, f"<p class={'x' * 240}>{{}} <b>{{}}</b> {{}}\n", 4)
    yield "short sentences", "md", paragraphs(99_000, f"# {{}} [{{}}]({'x' * 240}) {{}}\n", 4)


def limits(folder: Path, mtprep: Path, documents: Iterator[tuple[str, str, str]], engine: str) -> None:
    for description, extension, text in documents:
        (folder / f"large.{extension}").write_text(text, encoding="utf-8")
        print(f"{extension}, {description}: {capped(mtprep, folder / f'large.{extension}', engine)}", flush=True)


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("parts", nargs="+", choices=["fidelity", "tenfold", "limits", "largest"])
    parser.add_argument("--cipher", default=CIPHER, help="the command that reverses a line's words and spells them in ROT13")
    parser.add_argument("--verbose", action="store_true", help="show what differs in each file")
    options = parser.parse_args()
    with workspace(options.mtprep) as (folder, mtprep):
        if "fidelity" in options.parts:
            fidelity(folder, mtprep, options.cipher, options.verbose)
        if "tenfold" in options.parts:
            tenfold(folder, mtprep, options.cipher)
        if "limits" in options.parts:
            limits(folder, mtprep, oversized(), "cat")
        if "largest" in options.parts:
            limits(folder, mtprep, largest(), UPPER_CASE)


if __name__ == "__main__":
    main()
