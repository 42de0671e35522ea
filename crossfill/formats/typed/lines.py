"""The lines of a typed list, without their bullets, numbers and styling, and how to cut one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from crossfill.formats.messages import quoted
from crossfill.formats.typed.marking import show_rebuses
from crossfill.model.errors import InputError

MAX_LINE = 100_000  # characters

# What may stand between two parts of a line.
TAB, PIPE, SEMICOLON, COMMA = r"\t", r"\|", "[;；]", r",(?! )|[，、]"
SPACED_COMMA, COLON, EQUALS = ", ", "[:：]", "=>?|->|→"
DASH = r"(?<!-)--++|(?<= )[-–](?!>)|[-–](?= )|—|-(?=(?:an?|the|to) \w)"
GAP = r"(?<! )  ++|(?<!\.)\.{4,}+"
COLUMN_MARKS = (TAB, PIPE, SEMICOLON, COMMA)  # those that a spreadsheet writes

BULLET = re.compile(r"[•◦▪▫■□●○‣⁃∙·✓✔☐☑➢➤►\uf000-\uf0ff]\s*|[-*+–—>]\s+(?:\[[ xX]\]\s+)?|o\t")
SLOT_NUMBER = r"[0-9]{1,4}(?:[AD]\b|[-\s,;]*+(?i:across|down)\b)?"
NUMBERING = re.compile(rf"(?:\(?{SLOT_NUMBER}(?:[.):](?![0-9])| *+[-–,;|\t])|\(?[a-z]\))\s*+")
BARE_NUMBER = re.compile(rf"{SLOT_NUMBER} ++")
STYLING = re.compile(r"(?<![\w*])(\*{1,3}|_{1,2}|`)(?=[^\s*_])([^*_`]{1,999})(?<=\S)\1(?![\w*])")
NOT_CONTENT = re.compile(r"#(?![ ]*+[,;\t|])|//|```|sep=|[-=_*:|+\s,;]*+$|(?:Name|Date): *+_")
ENCLOSED = re.compile(r'"(?:[^"]|"")*+"|“[^“”]*+”|\([^()]*+\)|\[[^][]*+\]')
BROKEN_FIELD = r'(?m)^("[^"\r\n]*+)\r?\n([^"\r\n]++"[,;\t].*)'  # a first cell of two lines
ARTICLES = ("a", "an", "the", "to")


class Line(NamedTuple):
    number: int
    text: str
    is_marked: bool = False  # it had a bullet or a number
    ends_paragraph: bool = False
    indent: int = 0

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place} {cause}")

    @property
    def place(self) -> str:
        return f"line {self.number} " * bool(self.number) + quoted(
            " ".join(show_rebuses(self.text).split())
        )


def find_lines(text: str) -> list[Line]:
    """The lines that are not blank, comments or rules."""
    text = re.sub(BROKEN_FIELD, r"\1 \2\n", text)
    texts, lines = re.split(r"\r\n?|[\n\v\f\u2028\u2029]", text.replace("\xa0", " ")), []
    for number, line in enumerate(texts, 1):
        if len(line) > MAX_LINE:
            raise InputError(f"line {number} is over the limit of {MAX_LINE:,} characters")
        if not NOT_CONTENT.match(line.strip()):
            plain = STYLING.sub(r"\2", line).strip(" \ufeff").rstrip()
            plain = plain[1:].removesuffix("|").strip(" ") if plain.startswith("|") else plain
            is_last = not "".join(texts[number : number + 1]).strip(" \t,;")
            lines.append(Line(number, plain, False, is_last, len(line) - len(line.lstrip(" "))))
    return lines


def without_marks(lines: Sequence[Line]) -> list[Line]:
    """The lines less their bullets, their numbers and any empty columns at either end."""
    lines = [line._replace(text=line.text.strip(" \t,;|")) for line in lines]
    numbers = [found[0] for line in lines if (found := BARE_NUMBER.match(line.text))]
    # `7 dwarfs` is an entry, unless most lines start so, and they count from one.
    is_numbered = 2 * len(numbers) > len(lines) > 1 and re.match(r"1\D", numbers[0])
    marks = [BULLET, NUMBERING, *[BARE_NUMBER] * bool(is_numbered)]

    def bare(line: Line) -> Line:
        found = next(filter(None, (mark.match(line.text) for mark in marks)), None)
        rest = line.text[found.end() :].lstrip(" \t,;|") if found else ""
        return line._replace(text=rest, is_marked=True) if rest else line

    return [bare(line) for line in lines if line.text]


def find(mark: str, text: str) -> re.Match[str] | None:
    """The first such mark outside quotation marks and brackets."""
    return re.search(mark, _masked(text))


def cut(mark: str, text: str, most: int | None = None) -> list[str]:
    """The text in at most so many parts, cut at the marks outside quotation marks and brackets."""
    spans = [found.span() for found in re.finditer(mark, _masked(text))][: most and most - 1]
    starts, ends = [0, *(end for _, end in spans)], [*(start for start, _ in spans), len(text)]
    return [text[start:end].strip() for start, end in zip(starts, ends, strict=True)]


def unquoted(field: str) -> str:
    """A field less the quotation marks that a spreadsheet put round it."""
    return field[1:-1].replace('""', '"') if re.fullmatch('"(?:[^"]|"")*+"', field) else field


def is_wordy(text: str) -> bool:
    """Whether a text reads more like a clue or a note than like an entry."""
    words = text.split()
    return len(words) > 3 or (len(words) > 1 and words[0].lower() in ARTICLES)


def most(votes: Iterable[object]) -> bool:
    cast = list(map(bool, votes))
    return 2 * sum(cast) > len(cast)


@lru_cache(maxsize=4)
def _masked(text: str) -> str:
    return ENCLOSED.sub(lambda found: "x" * len(found[0]), text)
