"""A picture of the numbered grid, as SVG."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from html import escape

from crossfill.formats.markup import one_line
from crossfill.formats.messages import Notify
from crossfill.formats.pictures.figure import (
    FAINT_INK,
    GIVEN_INK,
    INK,
    NUMBER_SIZE,
    RIM_SIZE,
    Figure,
    Square,
    letter_size,
)
from crossfill.formats.pictures.printing import Printing
from crossfill.formats.puzzle import WRITER, Puzzle
from crossfill.model.result import Fill

MARK = f"<!-- Written by {WRITER} -->"
SIDE = 40  # of a cell, in pixels
MARGIN = 3  # room for the outer half of a bar on the edge
SMALLEST_SIZE = 4  # a text that would need less is squeezed


def draw(puzzle: Puzzle, fills: Sequence[Fill], printing: Printing, notify: Notify) -> bytes:
    figure = Figure(
        puzzle, fills[0].grid if fills else puzzle.grid, numbers_lines=printing.numbers_lines
    )
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{MARK}\n{picture(figure)}\n'.encode()


def picture(figure: Figure) -> str:
    """The `svg` element. Where it has letters, each cell has an id for a script to find it by."""
    is_mirrored, rim = figure.is_mirrored, round(figure.rim * SIDE)
    width, height = (
        cells * SIDE + 2 * MARGIN + rim for cells in (figure.grid.width, figure.grid.height)
    )
    title = escape(one_line(figure.puzzle.title)) if figure.has_letters else ""
    # The language steers a viewer to one font for a letter and its marks.
    lang = f' xml:lang="{escape(code)}"' if (code := figure.puzzle.language) else ""
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="{-MARGIN - rim * (not is_mirrored)} {-MARGIN - rim} {width} {height}" '
        'role="img" direction="ltr" '
        f'font-family="Helvetica, Arial, sans-serif" fill="{INK}"{lang}>',
        f"<title>{title or 'Crossword grid'}</title>",
    ]
    for number, x, y in figure.line_numbers():
        place = f'x="{x * SIDE:g}" y="{(y + 0.35 * RIM_SIZE) * SIDE:.0f}" text-anchor="middle"'
        lines.append(f'<text {place} font-size="{RIM_SIZE * SIDE:.0f}">{number}</text>')
    for square in figure.squares():
        parts = list(_frame(square, is_mirrored))
        if square.is_white and figure.has_letters:
            parts.append(_letter(square))
        name = f' id="cell-{square.cell}"' * figure.has_letters
        place = f"translate({square.column * SIDE} {square.row * SIDE})"
        lines.append(f'<g{name} transform="{place}">{"".join(parts)}</g>')
    bars = (
        f"M{x * SIDE} {y * SIDE}{'v' if upright else 'h'}{-SIDE}" for x, y, upright in figure.bars()
    )
    if path := "".join(bars):
        lines.append(f'<path d="{path}" stroke="{INK}" stroke-width="5" fill="none"/>')
    return "\n".join([*lines, "</svg>"])


def _frame(square: Square, is_mirrored: bool) -> Iterator[str]:
    yield f'<rect width="{SIDE}" height="{SIDE}" fill="{square.colour}" stroke="{INK}"/>'
    if square.is_circled:
        half = SIDE // 2
        yield f'<circle cx="{half}" cy="{half}" r="{half - 1}" fill="none" stroke="{FAINT_INK}"/>'
    if square.number:  # its outline in the cell's colour keeps a circle from running through it
        outline = f'stroke="{square.colour}" stroke-width="2" paint-order="stroke"'
        corner = f'x="{SIDE - 3}" text-anchor="end"' if is_mirrored else 'x="3"'
        size = round(NUMBER_SIZE * SIDE)
        yield f'<text {corner} y="{size + 2}" font-size="{size}" {outline}>{square.number}</text>'


def _letter(square: Square) -> str:
    size = round(letter_size(square.text) * SIDE)
    style = f' fill="{square.ink}"' * (square.ink != INK and square.text != "")
    style += ' font-weight="bold"' * (square.ink == GIVEN_INK)
    if size < SMALLEST_SIZE:
        size = SMALLEST_SIZE
        style += f' textLength="{SIDE - 4}" lengthAdjust="spacingAndGlyphs"'
    place = f'x="{SIDE // 2}" y="{SIDE * 0.6 + size * 0.35:.1f}" text-anchor="middle"'
    return f'<text class="letter" {place} font-size="{size}"{style}>{escape(square.text)}</text>'
