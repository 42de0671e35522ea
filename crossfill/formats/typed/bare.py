"""The lines of a list of words to ban or to favour. A line may have several, a score or a note."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import takewhile

from crossfill.formats.lists.layout import is_number, is_title
from crossfill.formats.messages import Notify
from crossfill.formats.typed.clued import Row
from crossfill.formats.typed.lines import (
    COLON,
    COMMA,
    DASH,
    EQUALS,
    GAP,
    PIPE,
    SEMICOLON,
    SPACED_COMMA,
    TAB,
    Line,
    cut,
    find,
    is_wordy,
    most,
    unquoted,
)
from crossfill.model.taste.related import SMALL_WORDS

COLUMNS = "|".join((TAB, PIPE, SEMICOLON, GAP))
COMMAS = f"{COMMA}|{SPACED_COMMA}"
NOTE = "|".join((COLON, DASH, EQUALS, r"(?<= )(?:#|//)"))
SPACED_SCORE = re.compile(r"^[0-9]{1,9} +(?=\D+$)|(?<=\S) [-+]?[0-9][0-9.,]*+(?: .*)?$")
SCORE = re.compile("; *[0-9]")
ONE_A_LINE = "write one word a line, or put quotation marks round a phrase"


def bare_rows(lines: Sequence[Line], notify: Notify) -> list[Row]:
    """Each word of each line."""
    if len(lines) > 1 and most(SPACED_SCORE.search(line.text) for line in lines):
        lines = [line._replace(text=SPACED_SCORE.sub("", line.text)) for line in lines]
    titles = [line for line in lines if is_title(line.text) and find(f"{COLON}|, ", line.text)]
    # Among lines without punctuation, `Hello, Dolly` and `Mission: Impossible` may be phrases.
    is_plain = most(not find(f"{NOTE}|{COMMAS}", line.text) for line in lines)
    are_capitalised = most(line.text[:1].isupper() and not line.text.isupper() for line in lines)
    phrases = {line for line in titles if is_plain and not find(COLUMNS, line.text)}
    for line in sorted(phrases):
        if are_capitalised:
            raise line.error(f"may be one phrase or several; {ONE_A_LINE}")
        notify(f"took {line.place} for one entry")
    rows = [[line.text] if line in phrases else _fields(line) for line in lines]
    if most(SCORE.search(line.text) for line in lines):  # then `CAT;high` has just one word
        rows = [row[:1] if ";" in line.text else row for line, row in zip(lines, rows, strict=True)]
    if most(len(row) == 1 and _is_run_of_words(row[0]) for row in rows):
        raise lines[0].error(f"may be one phrase or several words; {ONE_A_LINE}")
    rows = _without_clues(lines, rows)
    return [(line, unquoted(f), "") for line, row in zip(lines, rows, strict=True) for f in row]


def _fields(line: Line) -> list[str]:
    """A line's texts, up to its score or its note."""
    if line.text.isalpha():
        return [line.text]
    for mark in (COLUMNS, COMMA):  # before a score, a phrase keeps its punctuation
        fields = [field for field in cut(mark, line.text) if field]
        if any(is_number(unquoted(field)) for field in fields[1:]):
            texts = fields[1:] if is_number(fields[0]) else fields
            return [*takewhile(lambda field: not is_number(unquoted(field)), texts)][:1]
    words, *note = cut(NOTE, line.text, 2)
    fields = [field for field in cut(f"{COLUMNS}|{COMMAS}", words) if field]
    listed = cut(f"{COLUMNS}|{COMMAS}", note[0]) if note else []
    if len(listed) > 1:
        if any(find(NOTE, item) for item in listed[1:]):
            raise line.error("has several notes; write one word and its note a line")
        if find(COLON, line.text) and not any(map(is_wordy, listed)):
            raise line.error("may be a word with a note, or a label with words; drop the colon")
    if len(fields) > 2:
        fields[-1] = re.sub("^(?:and|or) ", "", fields[-1])
    return [field for field in fields if not is_number(field)] or fields


def _is_run_of_words(text: str) -> bool:
    """Whether a text such as `cat dog cow` has none of the small words that bind a phrase."""
    words = text.split()
    return len(words) > 2 and all(w.isalpha() and w.upper() not in SMALL_WORDS for w in words)


def _without_clues(lines: Sequence[Line], rows: list[list[str]]) -> list[list[str]]:
    """The rows less their second and later columns, if those hold clues or notes."""
    pairs = [(unquoted(row[0]), unquoted(row[1])) for row in rows if len(row) > 1]
    is_noted = [
        (is_wordy(second) and not is_wordy(first)) or (first.isupper() and not second.isupper())
        for first, second in pairs
    ]
    if len(pairs) > 1 and most(is_noted):
        return [row[:1] for row in rows]
    is_lopsided = len(pairs) > 1 and all(" " in two and " " not in one for one, two in pairs)
    doubts = iter(is_noted)
    for line, row in zip(lines, rows, strict=True):
        if len(row) > 1 and (next(doubts) or is_lopsided) and len(row) == 2:
            raise line.error("may be two entries, or one with a note; put a dash before a note")
    return rows
