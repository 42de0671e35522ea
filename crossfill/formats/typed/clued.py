"""A theme's lines, each of which has an entry and perhaps its clue."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from crossfill.formats.lists.layout import is_number, is_title, reads_as_clue
from crossfill.formats.messages import Notify
from crossfill.formats.typed.lines import (
    COLON,
    COLUMN_MARKS,
    COMMA,
    DASH,
    EQUALS,
    GAP,
    SEMICOLON,
    SPACED_COMMA,
    Line,
    cut,
    find,
    is_wordy,
    most,
    unquoted,
)

Row = tuple[Line, str, str]
"""A line, an entry as it is written there, and its clue."""

STRONG_MARKS = (*COLUMN_MARKS, EQUALS, COLON, DASH, GAP)
# Each of these parts a word from its clue only where most lines are written so.
FAINT_MARKS = (
    r"(?<=[^\W\d_]{3})[./–] ?(?=\S+ \S+ )| / |(?<=\w)-(?=\w+ \S+ \S)",
    r"(?<=\w) (?=[0-9]+$)",  # a score
)
CAPITALS_THEN_CLUE = re.compile(r"((?:[^\sa-z]{2,}+ )++)((?=.*[a-z])\S+ .+)")
WORD_THEN_SENTENCE = re.compile(r"(\S++(?: [a-z]\S*+)*?) ([A-Z][a-z]*+ [a-z].*+)")
# A part of speech, a length or a pronunciation.
ASIDE = re.compile(r"(?<=\S) +(?:\([^()]*+\)|\[[^][]*+\]|/[^/]++/)")
LONGEST_PHRASE = 30  # letters; a longer line of many words has a clue in it
TOP_SCORE = 100
KEEP_WHOLE = "put a colon before a clue, or quotation marks round a phrase"


class _Layout(NamedTuple):
    """What most of the lines are like."""

    mark: str | None  # between a word and its clue, if most have a clue
    indent: int
    is_lower_case: bool
    has_definitions: bool  # as in `planet a big world`, where only the sense tells the word


def clued_rows(lines: Sequence[Line], notify: Notify) -> list[Row]:
    """Each entry with its clue."""
    firsts = Counter(filter(None, (_first_mark(line.text) for line in lines)))
    commonest = max(firsts, key=firsts.__getitem__, default=None)
    if commonest and 2 * firsts.total() >= len(lines) and (words := _several(lines, commonest)):
        return words
    usual = commonest if 2 * firsts.total() > len(lines) else _faint_mark(lines)
    by_case = [_cut_by_case(line.text) for line in lines]
    if len(lines) < 2 or not most(by_case):
        by_case = [None] * len(lines)
    defines = (re.match(r"\S+ (?:an?|is|means) \S+ \S", line.text) for line in lines)
    layout = _Layout(
        usual,
        lines[0].indent if lines else 0,
        is_lower_case=most(line.text.islower() for line in lines),
        has_definitions=len(lines) > 1 and most(defines),
    )
    rows = [
        (line, *parts) if parts else _row(line, layout, notify)
        for line, parts in zip(lines, by_case, strict=True)
    ]
    return _turned_if_need_be(_without_scores(rows, usual, notify), usual, notify)


def without_asides(text: str) -> str:
    """An entry less such things as `(n.)` and `(4,5)`."""
    return ASIDE.sub("", text)


def _first_mark(text: str) -> str | None:
    """The earliest mark. A comma with a space is the last resort, since phrases have those."""
    places = {mark: found.start() for mark in STRONG_MARKS if (found := find(mark, text))}
    first = min(places, key=places.__getitem__, default=None)
    return first or (SPACED_COMMA if find(SPACED_COMMA, text) else None)


def _faint_mark(lines: Sequence[Line]) -> str | None:
    marks = FAINT_MARKS[: 1 + (len(lines) > 1)]
    return next((mark for mark in marks if most(find(mark, line.text) for line in lines)), None)


def _cut_by_case(text: str) -> tuple[str, str] | None:
    """The word and the clue of `PLANET a big world` or `planet A big world`."""
    found = CAPITALS_THEN_CLUE.fullmatch(text) or WORD_THEN_SENTENCE.fullmatch(text)
    is_unmarked = found and not _first_mark(text[: found.start(2) + 2]) and text[0] not in '"“'
    return (found[1], found[2]) if found and is_unmarked and found[2][0] not in "([" else None


def _several(lines: Sequence[Line], mark: str) -> list[Row]:
    """The entries of lines such as `cat, dog, cow`, if that is what the lines are."""
    if mark not in (*COLUMN_MARKS, SPACED_COMMA):
        return []
    either = f"{COMMA}|{SPACED_COMMA}" if mark in (COMMA, SPACED_COMMA) else mark
    rows = [[part for part in cut(either, line.text) if part] for line in lines]
    parts = [part for row in rows for part in row]
    if len(lines) == 1:
        is_list = len(parts) > 2 or (mark != SEMICOLON and not reads_as_clue(*[*parts, "", ""][:2]))
        is_list = is_list and not is_wordy(" ".join(parts[1:2])[:9] + " ")
    else:
        is_list = max(map(len, rows)) > 2 and not most(is_wordy(" ".join(r[1:2])) for r in rows)
    if not is_list or any(re.search("[0-9]", without_asides(part)) for part in parts):
        return []
    if len(lines) > 1 and mark in COLUMN_MARKS and len(set(map(len, rows))) == 1:
        if most(" " in row[1] and " " not in row[0] for row in rows):
            return []
        raise lines[0].error(
            "may be several entries, or one with its clue; "
            "write one a line, or name the columns in a first line such as word,clue"
        )
    return [(line, unquoted(p), "") for line, row in zip(lines, rows, strict=True) for p in row]


def _row(line: Line, layout: _Layout, notify: Notify) -> Row:
    text, mark, usual = line.text, _first_mark(line.text), layout.mark
    if usual and find(usual, text):
        # In `Mission: Impossible - a film`, the colon belongs to the entry.
        before = cut(usual, text, 2)[0]
        if not _first_mark(before) or is_title(before) or before.isupper() or usual in COLUMN_MARKS:
            mark = usual
    if mark is None:
        return _row_without_mark(line, layout)
    word, clue = cut(mark, text, 2)
    if mark in COLUMN_MARKS:
        fields = [unquoted(field) for field in cut(mark, clue) if field] or [""]
        is_prose = mark == SEMICOLON and "; " in clue
        return line, unquoted(word), clue if is_prose else "\t".join(fields)
    if not usual and _is_phrase(line, layout, mark, word, clue):
        if mark != GAP:
            notify(f"took {line.place} for one entry")
        return line, text, ""
    return line, word, re.sub(r"^[-–—:=]+ +", "", clue) if mark == GAP else clue


def _is_phrase(line: Line, layout: _Layout, mark: str, word: str, clue: str) -> bool:
    """Whether a line with punctuation, among lines with none, is one entry."""
    if mark == EQUALS or re.search("[0-9]", clue) or not clue:
        return False
    if is_title(line.text):
        if " " not in clue or layout.is_lower_case:
            return True
    elif mark == SPACED_COMMA and not any(map(is_wordy, cut(mark, clue))) and "," in clue:
        pass  # it may be a list
    elif reads_as_clue(word, clue) or is_wordy(clue):
        return False
    elif mark == GAP and " " not in clue:  # a slip of the thumb
        return True
    elif mark != SPACED_COMMA and not line.text.isupper():
        return False
    raise line.error(f"may be one entry, two, or one with its clue; {KEEP_WHOLE}")


def _row_without_mark(line: Line, layout: _Layout) -> Row:
    text = without_asides(line.text)
    if (aside := ASIDE.search(line.text)) and text != line.text:
        word, after = line.text[: aside.start()], line.text[aside.end() :].strip()
        inside = aside[0].strip()[1:-1]
        is_clue = " " in inside and re.search(r"[^\W\d_]{3}", inside) and "letters" not in inside
        return line, word, after or (inside if is_clue else "")
    words, parts = text.split(), _cut_by_case(text)
    has_sentence = parts and is_wordy(parts[1]) and not is_title(text)
    is_too_long = len(words) > 4 and len("".join(words)) > LONGEST_PHRASE
    runs_over = layout.mark and (len(words) > 3 or line.indent > layout.indent)
    is_in_doubt = has_sentence or is_too_long or runs_over or (layout.has_definitions and words[3:])
    if is_in_doubt and text[0] not in '"“':
        raise line.error(f"may be a phrase, or hold a clue; {KEEP_WHOLE}")
    return line, text, ""


def _without_scores(rows: list[Row], mark: str | None, notify: Notify) -> list[Row]:
    """The rows with one clue each. A column of nothing but small numbers holds scores."""
    columns = [clue.split("\t") for _, _, clue in rows]
    seconds = [fields[0] for fields in columns if fields[0]]
    is_spaced = any(
        re.search("[:=] |[-–—=]", line.text.removeprefix(word)) for line, word, _ in rows
    )
    are_scores = bool(seconds) and all(map(is_number, seconds))
    if are_scores and any(fields[1:] for fields in columns):
        pass  # the clues come after them
    elif are_scores and mark == SEMICOLON:
        are_scores = not all(re.fullmatch("1[0-9]{3}|20[0-9]{2}", one) for one in seconds)
    elif are_scores:
        whole_parts = (re.split("[.,]", one)[0] for one in seconds)
        are_small = all(len(part) < 3 or part == str(TOP_SCORE) for part in whole_parts)
        are_scores = are_small and not is_spaced
    if mark == FAINT_MARKS[-1] and not are_scores:
        raise rows[0][0].error(f"ends in a number; {KEEP_WHOLE}")
    if are_scores:
        notify("passed over the numbers as scores; if they are clues, write WORD: CLUE")
    return [
        (line, word, "".join(fields[are_scores:][:1]))
        for (line, word, _), fields in zip(rows, columns, strict=True)
    ]


def _turned_if_need_be(rows: list[Row], mark: str | None, notify: Notify) -> list[Row]:
    """The rows with their entries first, where the lines plainly have their clues first."""
    pairs = [(without_asides(word), without_asides(clue)) for _, word, clue in rows]
    if len(pairs) < 2 or not all(clue and not re.search("[0-9]", clue) for _, clue in pairs):
        return rows
    is_turned = all(second.isupper() and not first.isupper() for first, second in pairs)
    is_lopsided = most(is_wordy(first) and not is_wordy(second) for first, second in pairs)
    is_lopsided |= most(len(first.split()) > 2 and " " not in second for first, second in pairs)
    # A table's columns may come in any order, but a colon nearly always follows the entry.
    if mark != COLON and is_lopsided and not is_turned and not most(a.isupper() for a, _ in pairs):
        is_turned = most(first[:1].isupper() and second.islower() for first, second in pairs)
        if not is_turned and not most(one.islower() and two.istitle() for one, two in pairs):
            raise rows[0][0].error(
                "may have its entry first or its clue first; write the entries in capitals, "
                "or name the columns in a first line such as clue,word"
            )
    if is_turned:
        notify("took the entries from after their clues")
    return [(line, clue, word) for line, word, clue in rows] if is_turned else rows


def inline_lines(text: str) -> Iterator[Line]:
    """The items of a theme on the command line. Semicolons part them if there are any."""
    by_semicolons = find(f"{SEMICOLON}|\n", text)
    for part in cut(f"{SEMICOLON}|\n", text) if by_semicolons else [text]:
        items = [item for item in cut("[,，、]", part) if item]
        marked = [find(f"{COLON}|{EQUALS}|{DASH}", item) is not None for item in items]
        # One item such as `Mission: Impossible` is a phrase, but if all are so, they have clues.
        may_be_titles = not (len(items) > 1 and all(marked))
        clued = [
            m and not (may_be_titles and is_title(i)) for i, m in zip(items, marked, strict=True)
        ]
        if by_semicolons and (any(clued) or any(map(is_wordy, items[1:]))):
            items = [part]
        elif any(clued) and not all(clued[clued.index(True) :]):
            raise Line(0, part).error("has a comma that may be in a clue; part the entries with ;")
        # The quotation marks keep an item without a clue whole, however long it is.
        for item, has_clue in zip(items, clued, strict=False):
            is_bare = (
                not has_clue and not by_semicolons and '"' not in item and not ASIDE.search(item)
            )
            yield Line(0, f'"{item}"' if is_bare else item)
