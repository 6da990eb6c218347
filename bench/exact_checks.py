#!/usr/bin/env python3
"""How many planted errors the exact checks find, how many untouched pairs they flag, and their time on hostile lines."""
import gettext
import html
import json
import random
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

from harness import DATA, Command, arguments, lines, measure, workspace, write

REFERENCE = Path("/usr/share/debian-reference")
KINDS = {"number", "currency", "address", "placeholder", "tag", "untranslated", "repetition"}
LANGUAGES = "ar de el es fi fr hi hu id ja ko pl ru th tr vi zh_CN".split()
ERRORS = 200
FEWEST_PLACES = 5

# These share nothing with MtPrep's own patterns. Each finds the things in a target that may be spoiled.
ADDRESS = r"https?://[!-;=?-~]*[A-Za-z0-9]|[\w.+-]+@[A-Za-z0-9-]+(?:\.[a-z]+)+"
PLACEHOLDER = r"(?<!%)%(?:\(\w+\)|\d\$)?[\d.]*l*[sdiufxc]|\{\{ \w+ \}\}|\{\w+\}"
TAG = r"</\w+>|<(\w+)(?: [^<>]*)?>(?=.*</\1>)|<\w+ [^<>]*/>"
NUMBER = r"(?<![\d%$.,])\d+(?:[.,]\d+)?"

Pair = tuple[str, str]
Record = dict[str, Any]


class Checker:
    def __init__(self, mtprep: Path, folder: Path) -> None:
        self.mtprep, self.folder = mtprep, folder

    def records(self, corpus: Command) -> list[Record]:
        """What check says of each pair, less the findings of the checks that are not exact."""
        output = self.folder / "output"
        ignored = ["unrelated", "omission", "addition", "inconsistent"]
        measure([self.mtprep, "check", *corpus, "--format", "jsonl", "--ignore", *ignored], output)
        return [{**record, "findings": [found for found in record["findings"] if found["kind"] in KINDS]}
                for record in map(json.loads, lines(output))]

    def corpus(self, pairs: Iterable[Pair]) -> Command:
        texts = (json.dumps({"source": source, "target": target}) for source, target in pairs)
        return ["-i", write(self.folder / "pairs.jsonl", texts)]

    def check(self, pairs: Iterable[Pair]) -> list[Record]:
        return self.records(self.corpus(pairs))


def spoil_number(number: str, chance: random.Random) -> str:
    """A digit is changed, added or dropped, two change places, or the decimal mark moves."""
    at = chance.choice([at for at, sign in enumerate(number) if sign.isdigit()])
    digit = chr(ord(number[at]) - int(number[at]) + chance.randrange(10))
    before, after = number[:at], number[at + 1:]
    spoiled = chance.choice([before + digit + after, before + number[at] + digit + after, before + after,
                             before + after[:1] + number[at] + after[1:]])
    is_other = re.fullmatch(NUMBER, spoiled) and float(spoiled.replace(",", ".")) != float(number.replace(",", "."))
    return spoiled if is_other else spoil_number(number, chance)


def spoil_letter(text: str, chance: random.Random) -> str:
    at = chance.choice([at for at, sign in enumerate(text) if sign.isalnum()])
    others = "0123456789" if text[at].isdigit() else "sdxu"
    return text[:at] + chance.choice(others.replace(text[at].lower(), "")) + text[at + 1:]


def spoil_placeholder(code: str, chance: random.Random) -> str:
    return chance.choice(["", f"{code} %s", code[0] + code[2:], spoil_letter(code, chance)])


def spoil_tag(tag: str, chance: random.Random) -> str:
    return chance.choice(["", tag + tag, tag[:-1], re.sub(r"\w+", "u" if "u" not in tag else "q", tag, count=1),
                          re.sub(r'(?<=id=")|(?<=href=")|(?<=</)|(?<=<)(?=\w+>)', "x", tag, count=1)])


def spoil_address(address: str, chance: random.Random) -> str:
    return chance.choice(["", address + "s", address[:-1], spoil_letter(address, chance)])


def plant(pairs: list[Pair], pattern: str, spoil: Callable[[str, random.Random], str]) -> list[Pair]:
    """Each has one thing spoiled in its target. A number may be a word in the source, but a code must stand there too."""
    chance = random.Random(1)
    places = [(source, target, found) for source, target in pairs if (found := list(spoilable(source, target, pattern)))]
    planted: list[Pair] = []
    while len(planted) < ERRORS and len(places) >= FEWEST_PLACES:
        source, target, found = chance.choice(places)
        start, end = chance.choice(found)
        spoiled = target[:start] + spoil(target[start:end], chance) + target[end:]
        if spoiled != target and spoiled.strip():
            planted.append((source, spoiled))
    return planted


def spoilable(source: str, target: str, pattern: str) -> Iterator[tuple[int, int]]:
    if pattern != NUMBER:
        yield from (match.span() for match in re.finditer(pattern, target) if match[0] in source)
    elif re.search(r"\d", source):
        prose = re.sub(f"{TAG}|{ADDRESS}|{PLACEHOLDER}", lambda code: " " * len(code[0]), target)
        yield from (match.span() for match in re.finditer(pattern, prose))


def catalogues(locales: Path) -> Iterator[Pair]:
    """Of each language's messages, 2,000 at random and those with tags or addresses. Not the lists of countries' names."""
    for language in LANGUAGES:
        pairs: list[Pair] = []
        for path in sorted(locales.glob(f"{language}/LC_MESSAGES/*.mo")):
            try:
                with open(path, "rb") as file:
                    messages = vars(gettext.GNUTranslations(file))["_catalog"]
            except (UnicodeError, IndexError, ValueError):
                continue
            pairs += [(key.split("\x04")[-1], text) for key, text in messages.items()
                      if isinstance(key, str) and key.strip() and text.strip() and not path.name.startswith("iso")]
        yield from random.Random(1).sample(pairs, min(len(pairs), 2000))
        yield from (pair for pair in pairs if re.search(f"{TAG}|{ADDRESS}", pair[0]))


def paragraphs(language: str) -> Iterator[Pair]:
    def texts(path: Path) -> list[str]:
        found = re.findall(r"<p(?: [^>]*)?>(.*?)</p>", path.read_text(encoding="utf-8"), re.S)
        return [" ".join(html.unescape(re.sub("<[^>]*>", "", content)).split()) for content in found]

    for path in sorted(REFERENCE.glob("*.en.html")):
        yield from filter(all, zip(texts(path), texts(path.with_name(path.name.replace(".en.", f".{language}.")))))


def raw_japanese() -> Iterator[str]:
    return (line.replace(" ", "") for line in lines(DATA / "kyoto/translate.ja"))


def two_files(source: str, target: str) -> Command:
    return ["--source", DATA / source, "--target", DATA / target]


def report(name: str, records: list[Record], show: bool = False) -> None:
    flagged = [record for record in records if record["findings"]]
    kinds = Counter(record["findings"][0]["kind"] for record in flagged)
    print(f"{name}: {len(flagged)} of {len(records)} flagged, {len(flagged) / len(records):.2%} {dict(kinds)}", flush=True)
    for record in flagged if show else []:
        print(f"    {record['findings'][0]['message']}\n      {record['source']!r}\n      {record['target']!r}")


def errors(checker: Checker, locales: Path, show: bool) -> None:
    files = ("wtforms.fr.po", "python-tutorial.fr.po", "validators.fr.xlf")
    sets = {
        "NTREX": checker.records(two_files("formats/ntrex.en", "formats/ntrex.fr")),
        "NTREX, into English": checker.records(two_files("formats/ntrex.fr", "formats/ntrex.en")),
        "German news and web": checker.records(["-i", DATA / "checks/train.de-en.tsv.gz"]),
        "Kyoto": checker.check(zip(lines(DATA / "kyoto/translate.en"), raw_japanese())),
        "PO and XLIFF files": [record for name in files for record in checker.records(["-i", DATA / "formats" / name])],
        "EUR-Lex, Hungarian": checker.records(two_files("markup/dev.en", "markup/dev.hu")),
        "catalogues": checker.check(catalogues(locales)),
    }
    spoilers = [("numbers", NUMBER, spoil_number), ("placeholders", PLACEHOLDER, spoil_placeholder),
                ("tags", TAG, spoil_tag), ("addresses", ADDRESS, spoil_address)]
    for name, records in sets.items():
        report(f"{name}, untouched", records, show)
        sound = [(record["source"], record["target"]) for record in records if not record["findings"]]
        for kind, pattern, spoil in spoilers:
            if planted := plant(sound, pattern, spoil):
                missed = [record for record in checker.check(planted) if not record["findings"]]
                print(f"  {kind}: found {ERRORS - len(missed)} of {ERRORS}", flush=True)
                for record in missed if show else []:
                    print(f"    Missed:\n      {record['source']!r}\n      {record['target']!r}")


def clean(checker: Checker, show: bool) -> None:
    report("Hansards", checker.records(two_files("hansards-raw/raw.en.gz", "hansards-raw/raw.fr.gz")), show)
    report("Tatoeba", checker.records(["-i", DATA / "formats/tatoeba.en-fr.tsv.gz"]), show)
    for name in ("en-es.txt", "en-hu.txt", "en-bg.txt", "ro-en.txt.gz"):
        report(name, checker.records(["-i", DATA / "other-pairs" / name]), show)


def copies(checker: Checker, show: bool) -> None:
    def is_long_copy(record: Record) -> bool:
        return bool(record["source"] == record["target"] and len(record["source"].split()) >= 8)

    for language in ("fr", "es", "ja"):
        records = checker.check(paragraphs(language))
        report(f"Debian Reference, {language}, copies of eight words or more", list(filter(is_long_copy, records)))
        report("  the rest", [record for record in records if not is_long_copy(record)], show)


def hostile(checker: Checker) -> None:
    """The CPU time should grow no faster than the length."""
    for unit in ("1,", "1 2.", "12万", "%s ", "%", "<a ", "<b>x</b>", "{", "http://a ", "a@b.c ", ":a:`", "a b ", "“a ", "£"):
        seconds = []
        for length in (50_000, 200_000):
            text = unit * (length // len(unit))
            corpus = checker.corpus([(f"7 {text}", f"8 {text[:length // 2]}"), (text, text)])
            seconds.append(measure([checker.mtprep, "check", *corpus, "--format", "jsonl"]).cpu_seconds)
        print(f"{unit!r}: {seconds[0]:.2f} s for 50,000 characters, {seconds[1]:.2f} s for 200,000", flush=True)


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("parts", nargs="+", choices=["errors", "clean", "copies", "hostile"])
    parser.add_argument("--locales", type=Path, default=Path("/usr/share/locale"), help="a folder of gettext catalogues")
    parser.add_argument("--show", action="store_true", help="print each flagged pair and each missed error, to read them")
    options = parser.parse_args()
    with workspace(options.mtprep) as (folder, mtprep):
        checker = Checker(mtprep, folder)
        parts: dict[str, Callable[[], None]] = {
            "errors": lambda: errors(checker, options.locales, options.show),
            "clean": lambda: clean(checker, options.show),
            "copies": lambda: copies(checker, options.show),
            "hostile": lambda: hostile(checker),
        }
        for part in options.parts:
            parts[part]()


if __name__ == "__main__":
    main()
