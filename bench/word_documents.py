#!/usr/bin/env python3
"""Whether Word documents keep their text and formatting through `translate`, as pandoc and a plain XML parser see them."""
import codecs
import re
import shlex
import sys
import zipfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from harness import DATA, ROOT, arguments, measure, workspace
from pandoc_tree import CODE, MARKED, Element, elements

REFERENCE = Path("/usr/share/debian-reference")
CIPHER = shlex.join([sys.executable, str(ROOT / "bench/scorers/cipher.py")])


def in_any_case(found: list[Element]) -> Counter[tuple[str, str, str]]:
    """Code must keep its case. Runs of spaces may become one."""
    return Counter((e.kind, e.address, e.text if e.kind in CODE else " ".join(e.text.upper().split())) for e in found)


def in_any_order(found: list[Element]) -> Counter[tuple[str, ...]]:
    """Emphasis and links, each with its words in a form that the cipher does not change. Pandoc makes anchors from words."""
    def words(text: str) -> list[str]:
        return sorted(min(word, codecs.encode(word, "rot13")) for word in re.findall(r"[^\W_]+", text))
    return Counter((e.kind, e.address.split("#")[0], *words(e.text)) for e in found if e.kind in MARKED)


def code_styles(styles: ElementTree.Element) -> set[str]:
    def value(element: ElementTree.Element | None) -> str:
        return "" if element is None else " ".join(element.attrib.values())

    by_id = {next(v for k, v in style.items() if k.endswith("}styleId")): style for style in styles.iterfind("{*}style")}

    def is_code(style: ElementTree.Element) -> bool:
        parent = by_id.get(value(style.find("{*}basedOn")))
        look = value(style.find("{*}name")) + " " + value(style.find("{*}rPr/{*}rFonts"))
        looks_so = re.search(r"(?i)mono\b|courier|consolas|verbatim|source code", look)
        return bool(looks_so) or parent is not None and is_code(parent)

    return {name for name, style in by_id.items() if is_code(style)}


def lower_case_words(path: Path) -> Iterator[str]:
    """In every part with runs, but for code, addresses and the building blocks that are not shown."""
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if name.endswith(".xml") and "glossary" not in name]
        roots = [ElementTree.fromstring(archive.read(name)) for name in names]
    code = {name for root in roots if root.tag.endswith("}styles") for name in code_styles(root)}

    def is_code(element: ElementTree.Element, style: str) -> bool:
        return any(name in code for found in element.iterfind(style) for name in found.attrib.values())

    for paragraph in (found for root in roots for found in root.iterfind(".//{*}p") if not is_code(found, "{*}pPr/{*}pStyle")):
        runs = [run for run in paragraph.iterfind(".//{*}r") if not is_code(run, "{*}rPr/{*}rStyle")]
        for text in (run.findtext("{*}t", "") for run in runs):
            yield from (word for word in text.split() if re.search("[a-z]", word) and not re.search(r"://|@|www\.", word))


def share(kept: int, total: int) -> str:
    return f"{kept} of {total} ({100 * kept / max(total, 1):.2f}%)"


def report(name: str, paths: list[Path], mtprep: Path, folder: Path, verbose: bool) -> None:
    def translated(path: Path, engine: str) -> Path:
        measure([mtprep, "translate", "-i", path, "-o", folder / "out.docx", "--command", engine])
        return folder / "out.docx"

    counts: Counter[str] = Counter()

    def compare(what: str, path: Path, before: Counter[Any], after: Counter[Any]) -> None:
        counts.update({what: before.total(), f"{what} kept": (before & after).total()})
        if verbose and before != after:
            print(f"  {path.name}, {what}: lost {list(before - after)[:5]}, gained {list(after - before)[:5]}")

    for path in paths:
        counts["identical"] += translated(path, "cat").read_bytes() == path.read_bytes()
        upper = translated(path, "tr a-z A-Z")
        left = list(lower_case_words(upper))
        counts.update(words=len(list(lower_case_words(path))), left=len(left))
        if verbose and left:
            print(f"  {path.name}, {len(left)} in lower case: {' '.join(left[:30])}")
        if (source := elements(path)) is None:
            print(f"  pandoc cannot read {path.name}")
            continue
        compare("elements", path, in_any_case(source), in_any_case(elements(upper) or []))
        compare("marks", path, in_any_order(source), in_any_order(elements(translated(path, CIPHER)) or []))

    print(f"{name}\n  cat: {share(counts['identical'], len(paths))} files are the same byte for byte")
    print(f"  tr: {share(counts['elements kept'], counts['elements'])} elements hold the same words")
    print(f"  tr: {share(counts['left'], counts['words'])} words are left in lower case")
    print(f"  cipher: {share(counts['marks kept'], counts['marks'])} emphases and links hold the same words", flush=True)


def documents(source: str, folder: Path) -> list[Path]:
    if source == "tests":
        return sorted((DATA / "test-documents").rglob("*.docx"))
    pages = sorted(REFERENCE.glob("*.en.html"))
    made = folder / source
    made.mkdir()
    if source == "pandoc":
        for page in pages:
            measure(["pandoc", "--resource-path", REFERENCE, page, "-o", made / f"{page.stem}.docx"])
    else:
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        office = ["soffice", profile, "--headless", "--infilter=HTML (StarWriter)"]
        measure([*office, "--convert-to", "docx:MS Word 2007 XML", "--outdir", made, *pages])
    return sorted(made.glob("*.docx"))


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("sources", nargs="+", choices=["tests", "pandoc", "libreoffice"],
                        help="the test documents, or Debian Reference as one of two programs converts it")
    parser.add_argument("--verbose", action="store_true", help="show what differs in each file")
    options = parser.parse_args()
    with workspace(options.mtprep) as (folder, mtprep):
        for source in options.sources:
            report(source, documents(source, folder), mtprep, folder, options.verbose)


if __name__ == "__main__":
    main()
