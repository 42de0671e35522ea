"""The lines of a typed list that are no entries: titles, headings and the names of columns."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from crossfill.formats.lists.layout import is_number
from crossfill.formats.lists.survey import CLUE_NAMES, OTHER_NAMES, SCORE_NAMES, WORD_NAMES
from crossfill.formats.typed.lines import (
    COLON,
    COLUMN_MARKS,
    DASH,
    EQUALS,
    GAP,
    SPACED_COMMA,
    Line,
    cut,
    find,
    is_wordy,
    most,
    unquoted,
)

MARKS = (*COLUMN_MARKS, GAP, COLON, DASH, EQUALS, SPACED_COMMA)
MOST_ABOVE = 6  # lines of title above the names of the columns
MORE_WORD_NAMES = "vocab(?:ulary)?|entrie|respuesta|réponse|antwort|lösung|begriff|woord"
MORE_CLUE_NAMES = "definición|definizione|indice|frage|bedeutung|significado|translation"
MORE_OTHER_NAMES = (
    "#|n[or°º]|num(?:ber)?|direction|slot|position|row|column|letter|enumeration|category|"
    "note|comment|reason|why|example|part of speech|date|week|level"
)
SECTION = re.compile(r"(?i)(across|down|horizontal(?:es)?|vertical(?:es)?)(?: clues| words)?:?")
TITLE_WORDS = re.compile(
    r"(?i)\b(?:words|vocab\w*|list|crossword|puzzle|spelling|theme|week|unit|lesson|chapter)\b"
)


class Header(NamedTuple):
    """A row of column names, and which of the columns are wanted."""

    line: Line
    mark: str
    columns: int
    word: int
    clue: int | None

    def rows(self, lines: Sequence[Line]) -> Iterator[tuple[Line, str, str]]:
        """The word and the clue of each line below. The last column keeps any further marks."""
        mark = "[,，]" if self.mark in (COLUMN_MARKS[-1], SPACED_COMMA) else self.mark
        padding = "".join(sign for sign in "\t,;" if re.fullmatch(mark, sign))
        for line in lines:
            is_heading = line.text == self.line.text or SECTION.fullmatch(line.text.strip("\t,;"))
            if line.number > self.line.number and not is_heading:
                fields = cut(mark, line.text, self.columns) + [""] * self.columns
                word, clue = fields[self.word], "" if self.clue is None else fields[self.clue]
                if not word and not clue:
                    continue
                if not word:
                    raise line.error(f"has no word in column {self.word + 1}")
                yield line, unquoted(word.rstrip(padding)), unquoted(clue.rstrip(padding))


def find_header(lines: Sequence[Line]) -> Header | None:
    for line in lines[:MOST_ABOVE]:
        for mark in MARKS:
            names = [unquoted(field).lower().strip(":.") for field in cut(mark, line.text)]
            named = [name for name in names if name]
            if len(named) < 2 or any(is_wordy(name) or is_number(name) for name in named):
                continue
            word = _column(names, *WORD_NAMES, MORE_WORD_NAMES)
            clue = _column(names, *CLUE_NAMES, MORE_CLUE_NAMES)
            others = [_column([n], *SCORE_NAMES, *OTHER_NAMES, MORE_OTHER_NAMES) for n in names]
            unknown = [at for at, name in enumerate(names) if name and others[at] is None]
            unknown = [at for at in unknown if at not in (word, clue)]
            # One name that is not known will do in a spreadsheet's first row, with capitals.
            is_table = mark in COLUMN_MARKS and line is lines[0] and not line.text.islower()
            if line is lines[-1] and (unknown or mark not in COLUMN_MARKS):
                continue
            if word is None and clue is not None and len(unknown) == 1 and is_table:
                word = unknown.pop()
            if word is not None and (is_table or 2 * len(unknown) < len(named)):
                return Header(line, mark, len(names), word, clue)
    return None


def find_headings(lines: Sequence[Line]) -> list[Line]:
    """The title, and the lines such as `Across` or `Planets:` that only introduce others."""
    sections = [line for line in lines if SECTION.fullmatch(line.text) and not line.is_marked]
    rest = sorted(set(lines) - set(sections))
    # In a list of bare words, DOWN may be one of them.
    is_clued = most(line.is_marked or _has_mark(line.text) for line in rest)
    found = sections if is_clued or (sections[1:] and sections[0] in lines[:2]) else []
    labels = [line for line in lines if line.text.endswith(":") and not line.is_marked]
    if len(labels) < len(lines):
        found = found + _labels_among(labels, lines)
    if len(rest) > 1 and rest[0] is lines[0] and _is_title(rest[0], rest[1:]):
        found = [rest[0], *found]
    return sorted(set(found))


def _column(names: Sequence[str], *patterns: str) -> int | None:
    """The first column with such a name, which may be plural, or have another word before it."""
    for before in ("", r"\w+[ _/]"):
        for pattern in patterns:
            for at, name in enumerate(names):
                if len(name) < 40 and re.fullmatch(f"{before}(?:{pattern})s?", name):
                    return at
    return None


def _has_mark(text: str) -> bool:
    return find("|".join(MARKS), text) is not None


def _labels_among(ending_in_colons: Sequence[Line], lines: Sequence[Line]) -> list[Line]:
    """Those that are headings. Among lines of `word: clue`, one may be a word without its clue."""
    labels = [line for line in ending_in_colons if not _has_mark(line.text[:-1])]
    if labels and most(find(COLON, line.text[:-1]) and not line.is_marked for line in lines):
        inner = {line for before, line in pairwise(lines) if not before.ends_paragraph}
        for line in labels:
            if line in inner and not SECTION.fullmatch(line.text):
                raise line.error(
                    "may be a heading or a word; start a heading with #, or drop the :"
                )
    return labels


def _is_title(first: Line, rest: Sequence[Line]) -> bool:
    """Whether the first line stands apart from the entries, and reads unlike them."""
    text = first.text
    if first.is_marked or text.endswith(":"):
        return False
    stands_apart = first.ends_paragraph and not most(line.ends_paragraph for line in rest[:-1])
    if re.match(rf"{TITLE_WORDS.pattern} [0-9]", text):  # such as `Week 3: Space`
        return True
    if _has_mark(text):
        return False
    if all(line.is_marked for line in rest):
        return True
    texts = [line.text for line in rest]
    starts = [cut("|".join(MARKS), one, 2)[0].lstrip('"') for one in texts]
    is_unlike = not text.islower() and not any(_case(s) == _case(text) for s in starts)
    names_column = _column([text.lower()], *WORD_NAMES, MORE_WORD_NAMES) is not None
    if text.lower() in ("word", "words", "vocabulary") or (names_column and is_unlike):
        return True
    if not (stands_apart or ((" " in text or is_unlike) and all(map(_has_mark, texts)))):
        return is_unlike and " " in text and TITLE_WORDS.search(text) is not None
    if is_unlike or TITLE_WORDS.search(text):
        return True
    if " " in text and not text.islower() and (stands_apart or len(rest) > 1):
        raise first.error("may be a title or an entry; start a title with #, or an entry with -")
    return False


def _case(text: str) -> tuple[bool, bool]:
    return text.isupper(), text[:1].isupper()
