"""How a list's lines are laid out, and how to read any one of them."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from typing import NamedTuple

from crossfill.formats.letters.spelling import NOT_A_LETTER, Spelling
from crossfill.model.lexicon import DEFAULT_SCORE, MAX_SCORE

SEPARATORS = (";", "\t", ",", "|")
# These stand between a word and its clue too, but they are also the punctuation of phrases.
PUNCTUATION = (": ", ":", " - ", " – ", " — ", "—", "=", ", ")
MAX_WORD = 255  # room for the longest slot with rebus cells in it
GROUPED = r"[1-9][0-9]{0,2}(?P<mark>[,.' \xa0\u202f])[0-9]{3}(?:(?P=mark)[0-9]{3})*"
NUMBER = r"[-+]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
RANK = r"\s*([0-9]{1,9})(?:([.)])(?![0-9])\s*|\s*[;,|:]\s*|\s+)(?=\S)"
# A comma or a colon with a space and a word after it is punctuation, unless a number is before it.
_TIGHT = {mark: rf"{mark}(?! +[^-+\d\s])|(?<=\d){mark}" for mark in ",:"}
_ANY_NUMBER = f"{NUMBER}|{GROUPED}"


class BadLineError(Exception):
    """A line that gives no entry. The message says why."""


class Listing(NamedTuple):
    """What one line of a list says."""

    word: str
    score: float
    clue: str
    text: str
    """The word as the list writes it."""


@dataclass(frozen=True)
class Layout:
    """What separates a list's columns, and which column is which. Any other is ignored."""

    separator: str = ";"
    word_column: int = 0
    score_column: int | None = 1
    clue_column: int | None = 2
    scored: bool = False  # whether a bare number is a heading, even where digits are letters
    ranked: bool = False  # whether a line's own number comes before its columns
    thousands: str = ""  # the mark between groups of digits
    headings: int = 0  # the lines down to the last title or row of column names
    title: int | None = None  # the line that was taken for a title
    max_score: float = math.inf
    doubts: tuple[str, ...] = ()  # notices of readings that may not be what was meant

    def listing(self, line: str, spelling: Spelling) -> Listing | None:
        """What a line says, or None for a blank line, a comment or a section number."""
        fields = self.fields(line)
        if not fields:
            return None
        text = _field(fields, self.word_column)
        score, clue = _field(fields, self.score_column), _field(fields, self.clue_column)
        if self.score_column is None and self.separator in SEPARATORS and is_number(clue):
            score, clue = clue, ""
        word = spelling.spell(text)
        is_spelled = word and NOT_A_LETTER not in word
        if len(fields) == 1 and fields[0].isdigit() and (self.scored or not is_spelled):
            return None
        if not is_spelled:
            raise BadLineError(spelling.fault(text))
        if len(word) > MAX_WORD:
            raise BadLineError("is too long for any slot")
        return Listing(word, self._score(score) if score else DEFAULT_SCORE, clue, text)

    def fields(self, line: str) -> list[str]:
        """A line's columns. One that lacks the list's separator may have another."""
        usual = self.separator
        line = line.rstrip() if usual == "\t" else line.strip()
        if is_remark(line):
            return []
        if self.ranked and (rank := re.match(RANK, line)):
            line = line[rank.end() :]
        if usual == " " and re.search("[;\t|] *[0-9]", line):
            fields = [line]
        else:
            fields = split(line, usual, self.word_column, whole=self.score_column is None)
        if len(fields) == 1 and fields[0] == line:
            fields = self._fields_otherwise(line)
        while fields and not fields[-1]:
            fields.pop()
        return fields

    def _fields_otherwise(self, line: str) -> list[str]:
        for other in SEPARATORS:
            if other in line and len(fields := split(line, other)) > 1:
                return fields
        if self.clue_column == 1:
            for other in PUNCTUATION:
                if other in line and reads_as_clue(*line.split(other, 1)):
                    return split(line, other, whole=True)
        return [line]

    def _score(self, field: str) -> float:
        if not is_number(field := field.partition("#")[0].rstrip()):
            raise BadLineError("has a score that is not a number")
        if not field.isdigit() and (grouped := re.fullmatch(GROUPED, field)):
            mark = grouped["mark"]
            if mark == self.thousands or mark not in ",." or field.count(mark) > 1:
                field = field.replace(mark, "")
            elif mark == ",":
                raise BadLineError("has a score whose comma may mark decimals or thousands")
        score = float(field.replace(",", "."))
        if not -MAX_SCORE <= score <= self.max_score or math.isinf(score):
            raise BadLineError(f"has a score beyond {MAX_SCORE:,}")
        return score


def is_number(field: str) -> bool:
    return field.isdecimal() or (not field[:1].isalpha() and bool(re.fullmatch(_ANY_NUMBER, field)))


def is_remark(line: str) -> bool:
    """Whether a line is blank, a comment, a fence round pasted text, or a spreadsheet's note."""
    return not line or line.lstrip().startswith(("#", "//", "```")) or line.startswith("sep=")


def reads_as_clue(word: str, rest: str) -> bool:
    """Whether `word: rest` is written like a word and its clue, and not like a title."""
    if len(word.strip()) > 1 and word.isupper() and rest != rest.upper():
        return True
    parts = rest.split()
    return len(parts) > 1 and sum(not part[0].isupper() for part in parts) > max(1, len(parts) / 2)


def is_title(text: str) -> bool:
    """Whether the words have capitals as a title's do: `Star Wars: The Rise of Skywalker`."""
    words = re.findall(r"[^\W\d_][\w'’]*", text)
    is_capitalised = all(word[0].isupper() or len(word) <= 3 for word in words)
    return is_capitalised and bool(words) and words[0].istitle() and words[-1][0].isupper()


def split(line: str, separator: str, word_column: int = 0, *, whole: bool = False) -> list[str]:
    """A line's fields. With `whole`, punctuation splits it only once, so a clue stays whole."""
    if separator == " ":
        return _spaced_fields(line, word_column)
    mark = separator[0] if separator[0] in ",:" else separator
    if mark not in line:
        return [line]
    if '"' in line and mark in SEPARATORS and _has_quoted_field(line, mark):
        fields = _quoted_fields(line, mark)
    elif whole and separator in PUNCTUATION:
        fields = line.split(mark, 1)
    else:
        fields = re.split(_TIGHT[mark], line) if separator in _TIGHT else line.split(mark)
    return [field.strip() for field in fields]


def _field(fields: list[str], column: int | None) -> str:
    return fields[column] if column is not None and column < len(fields) else ""


def _spaced_fields(line: str, word_column: int) -> list[str]:
    """Only numbers end a column: `Catch 22 60` is scored 60, and `CAT 50 Has 9 lives` 50."""
    parts = line.split()
    before, parts = parts[:word_column], parts[word_column:]
    numbers = {i for i, part in enumerate(parts) if i and is_number(part)}
    if not numbers:
        return [*before, " ".join(parts)] if before else [line]
    at = min(i for i in numbers if i + 1 not in numbers)
    return [*before, " ".join(parts[:at]), parts[at], " ".join(parts[at + 1 :])]


def _has_quoted_field(line: str, mark: str) -> bool:
    return (
        re.search(f'(?:^|[{mark}]) *"[^"]*+(?:""[^"]*+)*+(?:" *(?:[{mark}]|$)|$)', line) is not None
    )


def _quoted_fields(line: str, mark: str) -> list[str]:
    import csv

    try:
        return next(csv.reader([line], delimiter=mark, skipinitialspace=True))
    except csv.Error:
        return line.split(mark)
