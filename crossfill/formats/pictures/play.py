"""One HTML file in which to solve the puzzle. `play.js` makes it answer keys and touches.

Each cell is a text field, so a phone shows its own keyboard, in any script, and a screen reader
reads the cell's label.
"""

from __future__ import annotations

import json
from base64 import b64encode
from collections.abc import Iterator, Sequence
from hashlib import sha256
from html import escape
from itertools import cycle

from crossfill.formats.markup import legible
from crossfill.formats.messages import Notify
from crossfill.formats.pictures.figure import PAPER, Figure, Square
from crossfill.formats.pictures.headings import headings_in
from crossfill.formats.pictures.omissions import tell_of_omissions
from crossfill.formats.pictures.printing import Printing
from crossfill.formats.pictures.web import asset, page_top
from crossfill.formats.puzzle import Puzzle
from crossfill.model.grid import Grid
from crossfill.model.result import Fill

FIELD = 'autocomplete="off" autocorrect="off" autocapitalize="characters" spellcheck="false"'
UNCHECKED = "cell has no answer to check", "cells have no answer to check"


def draw(puzzle: Puzzle, fills: Sequence[Fill], printing: Printing, notify: Notify) -> bytes:
    grid, words = fills[0].grid if fills else puzzle.grid, headings_in(puzzle.language)
    figure, script = Figure(puzzle, grid, is_for_print=True), asset("play.js")
    has_rebus = any(len(cell.text) > 1 for cell in grid.cells)
    buttons = {"check": words.check, "reveal": words.reveal, "clear": words.clear}
    buttons |= {"rebus": "Rebus"} if has_rebus else {}
    key = sha256(repr([puzzle.title, *(cell.text for cell in grid.cells), grid.width]).encode())
    parts = [
        *page_top(puzzle, asset("play.css"), script),
        f'<main dir="{"rtl" if figure.is_mirrored else "ltr"}">\n<div id="board">',
        '<div id="bar"><button id="previous" type="button" aria-label="Previous clue">&lsaquo;'
        '</button><p id="current" dir="auto"></p>'
        '<button id="next" type="button" aria-label="Next clue">&rsaquo;</button></div>',
        f'<div id="grid" dir="ltr" role="group" aria-label="{escape(puzzle.title or "Crossword")}" '
        f'style="--columns:{grid.width};--rows:{grid.height}" data-key="{key.hexdigest()}" '
        f'data-sealed="{_sealed(puzzle, grid, key.digest())}">',
        *(_square(square, figure) for square in figure.squares()),
        '</div>\n<div id="tools">',
        *(f'<button id="{name}" type="button">{text}</button>' for name, text in buttons.items()),
        f'</div>\n<p id="status" role="status" data-solved="{words.solved}"></p>\n</div>',
        '<div id="clues">',
        *_clues(puzzle, grid, words.across, across=True),
        *_clues(puzzle, grid, words.down, across=False),
        f"</div>\n</main>\n<script>{script}</script>\n</body>\n</html>\n",
    ]
    tell_of_omissions(puzzle, grid, notify, UNCHECKED)
    return "\n".join(filter(None, parts)).encode()


def _sealed(puzzle: Puzzle, grid: Grid, key: bytes) -> str:
    """The answers, hidden from a glance at the source. That is no protection from a programmer."""
    answers = {"answers": [cell.text for cell in grid.cells], "shown": sorted(puzzle.prefilled)}
    return b64encode(
        bytes(a ^ b for a, b in zip(json.dumps(answers).encode(), cycle(key)))
    ).decode()


def _square(square: Square, figure: Figure) -> str:
    style = f"grid-area:{square.row + 1}/{square.column + 1}"
    style += f";--paper:{square.colour}" * (square.colour != PAPER)
    if not square.is_white:
        return f'<div class="block" style="{style}"></div>'
    cell = figure.grid.cells[square.cell]
    marks = {
        "circle": square.is_circled,
        "bar-left" if figure.is_mirrored else "bar-right": cell.bar_right,
        "bar-below": cell.bar_below,
    }
    classes = " ".join(["cell", *(name for name in marks if marks[name])])
    number = f'<span aria-hidden="true">{square.number}</span>' if square.number else ""
    field = f'<input data-cell="{square.cell}" data-at="{square.row},{square.column}" {FIELD}>'
    return f'<div class="{classes}" style="{style}">{number}{field}</div>'


def _clues(puzzle: Puzzle, grid: Grid, heading: str, across: bool) -> Iterator[str]:
    if slots := [slot for slot in grid.slots if slot.across == across]:
        yield f"<section>\n<h2>{heading}</h2>\n<ul>"
        for slot in slots:
            clue = escape(legible(puzzle.clues.get(slot.name, "")).strip())
            yield (
                f'<li data-slot="{slot.name}" data-cells="{" ".join(map(str, slot.cells))}">'
                f'<b>{slot.number}</b> <span dir="auto">{clue}</span></li>'
            )
        yield "</ul>\n</section>"
