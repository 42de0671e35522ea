"""The PDF that the New York Times asks for: the filled grid, and then each clue beside its answer.

Lengths are in points, 72 to an inch.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from crossfill.formats.markup import one_line
from crossfill.formats.messages import Notify
from crossfill.formats.pictures.figure import Figure
from crossfill.formats.pictures.headings import headings_in
from crossfill.formats.pictures.omissions import tell_of_omissions
from crossfill.formats.pictures.pdf.columns import SMALLEST_CELL, wrap
from crossfill.formats.pictures.pdf.opening import new_canvas, paragraphs, refusing_tangled_text
from crossfill.formats.pictures.printing import Printing
from crossfill.formats.puzzle import Puzzle
from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Grid
from crossfill.model.result import Fill

if TYPE_CHECKING:
    from crossfill.formats.pictures.pdf.canvas import Canvas

MARGIN, GRID_WIDTH, ANSWER_COLUMN = 72, 4.8 * 72, 5.4 * 72
CONTACT_SIZE, TEXT_SIZE = 14, 12
LINE = 1.2  # in sizes of type; clues are two lines apart
NUMBER_ROOM, GAP = 26, 14  # before a clue, and between it and its answer


@refusing_tangled_text()
def draw(puzzle: Puzzle, fills: Sequence[Fill], printing: Printing, notify: Notify) -> bytes:
    grid, words = fills[0].grid if fills else puzzle.grid, headings_in(puzzle.language)
    figure, headings = Figure(puzzle, grid), (words.across.upper(), words.down.upper())
    contact = paragraphs(printing.contact or puzzle.author)
    about = [one_line(puzzle.title), paragraphs(puzzle.notes)]
    texts = [contact, *about, *headings, *map(one_line, puzzle.clues.values())]
    text = "".join(["0123456789 .*", *texts, *(square.text for square in figure.squares())])
    canvas = new_canvas(text, figure.is_mirrored, printing.paper or "letter", "times")
    canvas.set_title(about[0])
    _put_grid(canvas, figure, contact, about)
    _put_clues(canvas, puzzle, grid, headings)
    if not printing.contact:
        notify(f"an editor needs your name, address and email; give them with {flag.contact}")
    tell_of_omissions(puzzle, grid, notify, ("cell is empty", "cells are empty"))
    return bytes(canvas.output())


def _put_grid(canvas: Canvas, figure: Figure, contact: str, about: Sequence[str]) -> None:
    canvas.add_page()
    grid, width, y = figure.grid, canvas.w - 2 * MARGIN, float(MARGIN)
    for text, size in zip((contact, *about), (CONTACT_SIZE, TEXT_SIZE, TEXT_SIZE), strict=True):
        for line in wrap(text, width / 1.1, size, canvas.width) if text else ():
            canvas.write_at(line, MARGIN, y, size, is_bold=size == CONTACT_SIZE)
            y += size * LINE
        y += size * bool(text)
    y += 2 * TEXT_SIZE
    # A Sunday grid takes more of the page, so that its cells are no smaller than a daily's.
    side = min(GRID_WIDTH / min(grid.width, 15), width / grid.width)
    side = min(side, (canvas.h - MARGIN - y) / grid.height)
    if side < SMALLEST_CELL:
        raise InputError(f"a {grid.height}x{grid.width} grid and its notes don't fit on a page")
    canvas.grid(figure, (canvas.w - side * grid.width) / 2, y, side)


def _put_clues(canvas: Canvas, puzzle: Puzzle, grid: Grid, headings: tuple[str, str]) -> None:
    line, bottom, start = TEXT_SIZE * LINE, canvas.h - MARGIN, MARGIN + NUMBER_ROOM
    y = bottom
    for across, heading in zip((True, False), headings, strict=True):
        slots = [slot for slot in grid.slots if slot.across == across]
        for slot in slots:
            clue = one_line(puzzle.clues.get(slot.name, ""))
            lines = wrap(clue, ANSWER_COLUMN - GAP - start, TEXT_SIZE, canvas.width)
            is_first = slot == slots[0]
            if y + line * (len(lines) + 3 * is_first) > bottom:
                canvas.add_page()
                y = MARGIN
            if is_first:
                y += line * (y > MARGIN)
                canvas.write_at(heading, MARGIN, y, TEXT_SIZE, is_bold=True)
                y += 2 * line
            answer, room = grid.pattern(slot), canvas.w - MARGIN / 3 - ANSWER_COLUMN
            canvas.write_at(str(slot.number), MARGIN, y, TEXT_SIZE)
            for n, text in enumerate(lines):
                if n and (y := y + line) > bottom:  # a clue that is longer than a page
                    canvas.add_page()
                    y = MARGIN
                canvas.write_at(text, start, y, TEXT_SIZE)
                if not n:
                    size = min(TEXT_SIZE, room / canvas.width(answer, 1))
                    canvas.write_at(answer, ANSWER_COLUMN, y, size)
            y += 2 * line
