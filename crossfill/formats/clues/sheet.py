"""A clue sheet: the columns slot, answer and clue, as CSV, a workbook or text with tabs."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence

from crossfill.formats.markup import legible
from crossfill.formats.messages import Notify
from crossfill.formats.pictures.printing import Printing
from crossfill.formats.puzzle import WRITER, Puzzle
from crossfill.model.result import Fill

COLUMNS = ("slot", "answer", "clue")
WIDTHS = (7, 24, 70)  # in a workbook
# A spreadsheet would take these for a formula, a date or a number. An apostrophe keeps them text.
MISREAD = r"(?:\s*[-=+@]|(?:0[0-9]+|[0-9]+(?:[-/:][0-9]+)+)$)"


def draw(puzzle: Puzzle, fills: Sequence[Fill], printing: Printing, notify: Notify) -> bytes:
    grid = fills[0].grid if fills else puzzle.grid
    rows = [(s.name, grid.pattern(s), legible(puzzle.clues.get(s.name, ""))) for s in grid.slots]
    if printing.extension == ".xlsx":
        return _workbook([COLUMNS, *rows])
    is_text, table = printing.extension in (".txt", ".tsv"), io.StringIO()
    writer = csv.writer(table, delimiter="\t" if is_text else ",", lineterminator="\n")
    writer.writerows([COLUMNS, *(map(_guarded, row) for row in rows)])
    # Without the mark at its start, Excel misreads a file's accents.
    text = table.getvalue()
    return text.encode("utf-8" if text.isascii() or not printing.extension else "utf-8-sig")


def unguarded(text: str) -> str:
    """A cell's text, less the apostrophe that a sheet was written with."""
    return text[1:] if re.match(f"'+{MISREAD}", text) else text


def _guarded(text: str) -> str:
    return f"'{text}" if re.match(f"'*{MISREAD}", text) else text


def _workbook(rows: Sequence[Sequence[str]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font

    book, data = Workbook(), io.BytesIO()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes, book.properties.creator = "Clues", "A2", WRITER
    for row in rows:
        sheet.append([_guarded(text) if text.startswith("'") else text for text in row])
    for cells in sheet.iter_rows():
        for cell in cells:  # each is text, and so is whatever is typed into it
            cell.data_type, cell.number_format = "s", "@"
            cell.font = Font(bold=cell.row == 1)
    for column, width in zip("ABC", WIDTHS, strict=True):
        sheet.column_dimensions[column].width = width
    book.save(data)
    return data.getvalue()
