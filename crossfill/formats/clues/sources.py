"""Look up clues in a sheet, a list with clues, xd's corpus, a puzzle or a folder of puzzles."""

from __future__ import annotations

import csv
import io
import os
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import ExitStack
from typing import NamedTuple

from crossfill.formats.clues.corpus import MOST_ABOVE, corpus_clues, open_corpus
from crossfill.formats.clues.sheet import COLUMNS, unguarded
from crossfill.formats.files.decoding import as_utf8
from crossfill.formats.files.disk import read_bytes
from crossfill.formats.folders import read_folder
from crossfill.formats.letters.spelling import Spelling
from crossfill.formats.lists.sources import MAX_LIST_BYTES, MAX_SHEET_BYTES, ZIP
from crossfill.formats.messages import Notify, about
from crossfill.formats.typed import TypedReader
from crossfill.model.errors import InputError

MOST_ROWS, MOST_COLUMNS = 1_000_000, 16
# A clue that points at another slot makes no sense in another puzzle.
CROSS_REFERENCE = re.compile(r"(?i)\b[0-9]+[- ]+(?:across|down)\b|^see [0-9]")


class Offer(NamedTuple):
    """A clue for an answer."""

    clue: str
    slot: str = ""  # where a sheet had it
    written: str = ""  # the answer with its spaces, if the source has those


def find_clues(
    sources: Sequence[str], answers: Collection[str], reader: TypedReader
) -> dict[str, list[Offer]]:
    """The clues of each answer, with an earlier source's first, and then the commonest.

    A sheet's row whose answer is still unfinished goes by the name of its slot.
    """
    found: dict[str, list[Offer]] = defaultdict(list)
    for source in sources:
        counts: dict[str, Counter[Offer]] = defaultdict(Counter)
        for answer, offer in _offers(source, answers, reader):
            if answer in answers and offer.clue:
                counts[answer][offer] += 1
        for answer, offers in counts.items():
            found[answer] += [offer for offer, _ in offers.most_common()]
    return dict(found)


def _offers(
    source: str, answers: Collection[str], reader: TypedReader
) -> Iterator[tuple[str, Offer]]:
    spelling = Spelling(reader.keep_letters, reader.language)
    if os.path.isdir(source):
        notify = reader.notify or (lambda notice: None)
        for puzzle in read_folder(source, notify, language=reader.language):
            for slot, word in puzzle.grid.entries.items():
                if not CROSS_REFERENCE.search(clue := puzzle.clues.get(slot.name, "")):
                    yield word, Offer(clue)
        return
    with about(source, reader.notify) as notify, ExitStack() as files:
        if corpus := open_corpus(source, files):
            for word, clue in corpus_clues(corpus, answers, reader, notify):
                if not CROSS_REFERENCE.search(clue):
                    yield word, Offer(clue)
            return
        rows = _sheet_rows(source, reader, notify) if os.path.isfile(source) else None
    if rows is None:
        entries = reader.clued(source)
        if not any(entry.clue for entry in entries) and reader.notify:
            reader.notify(f"{source}: it has no clues")
        yield from ((one.word, Offer(one.clue, "", one.text)) for one in entries)
    for name, answer, clue in rows or ():
        is_unfinished = not answer or (
            re.search(r"[.?]", answer) and not re.search("[a-z ]", answer)
        )
        name = name.upper()
        yield name if is_unfinished else spelling.spell(answer), Offer(clue, name, answer)


def _sheet_rows(path: str, reader: TypedReader, notify: Notify) -> list[list[str]] | None:
    """The slot, answer and clue of each row, if the file has those three columns."""
    if (data := read_bytes(path, MAX_LIST_BYTES)).startswith(ZIP):
        from crossfill.formats.files.spreadsheets import is_workbook, read_sheet

        if not is_workbook(data):
            return None
        cells = read_sheet(data, MAX_SHEET_BYTES, notify, rows=MOST_ROWS, columns=MOST_COLUMNS)
        return _named_columns([cell.text for cell in row] for row in cells)
    if not re.search(rb"(?i)slot", data[:4096].replace(b"\0", b"")):
        return None
    text = as_utf8(data, notify, reader.encoding, reader.language).decode()
    for delimiter in ",;\t":  # Excel writes semicolons where a comma is the decimal point
        table = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter)
        try:
            if (rows := _named_columns(table, delimiter)) is not None:
                return rows
        except csv.Error as error:
            raise InputError(f"line {table.line_num} can't be read: {error}") from None
    return None


def _named_columns(table: Iterable[list[str]], delimiter: str = "") -> list[list[str]] | None:
    rows = iter(table)
    for _, header in zip(range(MOST_ABOVE), rows, strict=False):
        names = [name.strip().lower() for name in header]
        if set(COLUMNS) <= set(names):
            return [_fields(row, names, delimiter) for row in rows]
    return None


def _fields(row: list[str], names: list[str], delimiter: str) -> list[str]:
    last = len(names) - 1
    if delimiter and names[last] == "clue" and row[last:]:  # a typed clue may have bare commas
        row = [*row[:last], delimiter.join(row[last:]).rstrip(delimiter * (len(row) > last + 1))]
    row = row + [""] * len(names)
    return [unguarded(row[names.index(name)].strip()) for name in COLUMNS]
