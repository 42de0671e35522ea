"""A PDF to hand out: the empty grid with its clues, and then the answers on a page of their own."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING

from crossfill.formats.markup import one_line
from crossfill.formats.messages import Notify, counted
from crossfill.formats.pictures.figure import FAINT_INK, INK, Figure
from crossfill.formats.pictures.headings import headings_in
from crossfill.formats.pictures.pdf.columns import (
    GUTTER,
    INDENT,
    LEADING,
    SMALLEST_CELL,
    Item,
    PagePlan,
    Rectangle,
    cell_side,
    lay_out,
    wrap,
)
from crossfill.formats.pictures.pdf.opening import new_canvas, paragraphs, refusing_tangled_text
from crossfill.formats.pictures.printing import Printing, usual_paper
from crossfill.formats.puzzle import Puzzle
from crossfill.model.errors import InputError
from crossfill.model.grid import Grid
from crossfill.model.result import Fill

if TYPE_CHECKING:
    from crossfill.formats.pictures.pdf.canvas import Canvas

MARGIN = 40
TITLE_SIZE, LONG_TITLE_SIZE, TEXT_SIZE, SMALL_SIZE = 19, 12, 10, 8
LONG_TITLE = 50  # characters
NAME_LINE = 170  # points to write a name on


@refusing_tangled_text()
def draw(puzzle: Puzzle, fills: Sequence[Fill], printing: Printing, notify: Notify) -> bytes:
    grid, words = fills[0].grid if fills else puzzle.grid, headings_in(puzzle.language)
    answers = Figure(puzzle, grid, is_for_print=True, numbers_lines=printing.numbers_lines)
    items = _items(answers)
    title, author, rights = map(one_line, (puzzle.title, puzzle.author, puzzle.copyright))
    notes, letters = paragraphs(puzzle.notes), "".join(s.text for s in answers.squares())
    bank = _word_bank(puzzle, grid) if printing.has_word_bank else ""
    labels = words.across, words.down, words.answers, words.name, words.word_bank * bool(bank)
    texts = [title, author, rights, notes, letters, bank, *labels, *(item.text for item in items)]
    canvas = new_canvas(
        "0123456789 " + "".join(texts), answers.is_mirrored, printing.paper or usual_paper()
    )
    canvas.set_title(title)
    canvas.set_author(author)

    page = Rectangle(MARGIN, MARGIN, canvas.w - 2 * MARGIN, canvas.h - 2 * MARGIN)
    if cell_side(grid, page.width, page.height * 0.9) < SMALLEST_CELL:
        raise InputError(f"a {grid.height}x{grid.width} grid is too large for a page; write .svg")
    sizes = (
        LONG_TITLE_SIZE if len(title) > LONG_TITLE else TITLE_SIZE,
        TEXT_SIZE,
        TEXT_SIZE,
        SMALL_SIZE,
    )
    room = _new_page(canvas, page, zip((title, author, notes, rights), sizes, strict=True))
    _put_name_line(canvas, words.name, page)
    if bank:
        room = _put_word_bank(canvas, words.word_bank, bank, room)
    if room.height < page.height / 2:  # long notes have taken the first page
        room = _new_page(canvas, page, ())
    layout = lay_out(grid, items, room, page, canvas.width)
    left, side = (
        canvas.mirrored(layout.grid.left, layout.grid.width),
        layout.grid.width / grid.width,
    )
    canvas.grid(replace(answers, has_letters=False), left, layout.grid.top, side)
    _put_clues(canvas, layout)
    if any(cell.text for cell in grid.cells):
        room = _new_page(canvas, page, [(words.answers, TITLE_SIZE), (title[:200], TEXT_SIZE)])
        side = cell_side(grid, room.width, room.height)
        canvas.grid(answers, (canvas.w - side * grid.width) / 2, room.top, side)
    if unclued := sum(bool(item.number) and not item.text for item in items):
        notify(f"left a line to write on for {counted(unclued, 'missing clue')}")
    return bytes(canvas.output())


def _items(figure: Figure) -> list[Item]:
    words, items = headings_in(figure.puzzle.language), []
    for across, heading in ((True, words.across), (False, words.down)):
        if clues := figure.clues(across):
            items += [Item("", heading), *(Item(str(n), paragraphs(clue)) for n, clue in clues)]
    return items


def _word_bank(puzzle: Puzzle, grid: Grid) -> str:
    """The answers in the order of the alphabet, which gives no place away."""
    words = sorted(set(grid.entries.values()))
    return " · ".join(_spaced(word, puzzle.memory.lengths.get(word, "")) for word in words)


def _spaced(word: str, lengths: str) -> str:
    """An entry with the hyphens and the unbreakable spaces that its word lengths show."""
    letters = iter(word)
    written = re.sub("[0-9]+", lambda count: "".join(islice(letters, int(count[0]))), lengths)
    return word if next(letters, None) else written.replace(",", "\xa0")


def _put_name_line(canvas: Canvas, label: str, page: Rectangle) -> None:
    """It stands in the top margin, where it takes no room from the puzzle."""
    start, top = page.left + page.width - NAME_LINE, page.top - 1.4 * TEXT_SIZE
    canvas.write_at(label, start - canvas.width(label, TEXT_SIZE) - 5, top, TEXT_SIZE, FAINT_INK)
    canvas.rule(canvas.mirrored(start, NAME_LINE), top + TEXT_SIZE, NAME_LINE, 0, 0.4, FAINT_INK)


def _put_word_bank(canvas: Canvas, heading: str, bank: str, room: Rectangle) -> Rectangle:
    """Put the words in a box at the top of the room, and return what is left of that."""
    inset, step = 6, TEXT_SIZE * LEADING * 1.15
    lines = [heading, *wrap(bank, room.width - 2 * inset, TEXT_SIZE, canvas.width)]
    if (height := len(lines) * step + 1.5 * inset) > room.height:
        raise InputError("the word bank is too long for a page")
    canvas.set_draw_color(FAINT_INK)
    canvas.set_line_width(0.4)
    canvas.rect(room.left, room.top, room.width, height)
    for n, line in enumerate(lines):
        top = room.top + inset + n * step
        canvas.write_at(line.strip(" ·"), room.left + inset, top, TEXT_SIZE, is_bold=not n)
    return room._replace(top=room.top + height + GUTTER, height=room.height - height - GUTTER)


def _new_page(canvas: Canvas, page: Rectangle, texts: Iterable[tuple[str, float]]) -> Rectangle:
    """Start a page with these texts at these sizes, and return the room that is left."""
    canvas.add_page()
    y, bottom = page.top, page.top + page.height
    for text, size in texts:
        is_title = size > TEXT_SIZE
        for line in (
            wrap(text, page.width / (1.1 if is_title else 1), size, canvas.width) if text else ()
        ):
            if y + size > bottom:
                canvas.add_page()
                y = page.top
            canvas.write_at(
                line, page.left, y, size, FAINT_INK if size == SMALL_SIZE else INK, is_title
            )
            y += size * LEADING
        y += 3 * bool(text)
    y += GUTTER / 2 * (y > page.top)
    return page._replace(top=y, height=bottom - y)


def _put_clues(canvas: Canvas, layout: PagePlan) -> None:
    size, first_page = layout.size, canvas.page
    for number, lines, page, left, top in layout.items:
        while canvas.page < first_page + page:
            canvas.add_page()
        if not number:
            canvas.write_at(lines[0], left, top, size * 1.15, is_bold=True)
            continue
        start, room = left + INDENT * size, layout.column_width - INDENT * size
        before = start - 0.45 * size - canvas.width(number, size, True)
        canvas.write_at(number, before, top, size, is_bold=True)
        for n, line in enumerate(lines):
            canvas.write_at(line, start, top + n * size * LEADING, size)
        if lines == [""]:
            canvas.rule(canvas.mirrored(start, room), top + size, room, 0, 0.4, FAINT_INK)
