"""One self-contained HTML page of two sheets: the puzzle to solve, and its answers with scores.

The first fill is plain HTML. With more, a script steps through them and marks what changes.
"""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from html import escape

from crossfill.formats.markup import legible, one_line
from crossfill.formats.messages import Notify
from crossfill.formats.pictures.figure import Figure
from crossfill.formats.pictures.headings import headings_in
from crossfill.formats.pictures.printing import Printing
from crossfill.formats.pictures.svg import picture
from crossfill.formats.pictures.web import asset, page_top
from crossfill.formats.puzzle import Puzzle
from crossfill.model.result import Entry, Fill

STEPPER = """<nav hidden>
<button id="previous" type="button">&larr; Previous</button>
<label>Fill <input id="number" type="number" min="1" max="{count}" value="1"> of {count:,}</label>
<button id="next" type="button">Next &rarr;</button>
<span id="changes" aria-live="polite"></span>
</nav>"""
# A few lines of clues are printed large, and some are printed small to fit below the grid. Many
# take a second page in any case, so the grid can be large.
FEW_LINES, MANY_LINES, LINE = 32, 110, 48


def draw(puzzle: Puzzle, fills: Sequence[Fill], printing: Printing, notify: Notify) -> bytes:
    script = asset("page.js") if len(fills) > 1 else ""
    # Fills of other patterns can't be shown by changing letters, so each has sheets of its own.
    has_one_pattern = all(fill.grid.slots == puzzle.grid.slots for fill in fills)
    others = (
        []
        if has_one_pattern
        else [_sheets(_moved(puzzle, fills[0], f), f, printing) for f in fills]
    )
    is_draft = len(fills) > 1 or not puzzle.clues  # so on a screen the answers come first
    parts = [
        *page_top(puzzle, asset("page.css"), script),
        STEPPER.format(count=len(fills)) if script else "",
        f"<main{' class=draft' * is_draft}>",
        others[0] if others else _sheets(puzzle, fills[0] if fills else None, printing),
        "</main>",
        *(f"<template>{sheets}</template>" for sheets in others if script),
        f'<script id="fills" type="application/json">{_data(fills, has_one_pattern)}</script>'
        if script
        else "",
        f"<script>{script}</script>" if script else "",
        "</body>\n</html>\n",
    ]
    return "\n".join(filter(None, parts)).encode()


def _sheets(puzzle: Puzzle, fill: Fill | None, printing: Printing) -> str:
    grid, words = fill.grid if fill else puzzle.grid, headings_in(puzzle.language)
    figure = Figure(puzzle, grid, is_for_print=True, numbers_lines=printing.numbers_lines)
    has_answers = any(cell.text for cell in grid.cells)
    lines = sum(1 + len(puzzle.clues.get(slot.name, "")) // LINE for slot in grid.slots)
    size = "few" if lines <= FEW_LINES else "some" if lines <= MANY_LINES else "many"
    parts = [
        f'<article class="puzzle {size}"{" dir=rtl" * figure.is_mirrored}>',
        f"<figure>\n{picture(replace(figure, has_letters=False))}\n</figure>",
        '<div class="clues">',
        *_clues(figure, words.across, across=True),
        *_clues(figure, words.down, across=False),
        "</div>\n</article>",
        f'<article class="answers{" clued" * bool(puzzle.clues)}{" empty" * (not has_answers)}">',
        f"<header><h2 dir=auto>{words.answers}</h2>",
        f'<p id="summary">{_summary(fill)}</p>' if fill else "",
        f"</header>\n<figure>\n{picture(figure)}\n</figure>",
        f"<section>\n<h3>{'Entries, lowest score first' if fill else 'Entries'}</h3>",
        '<ol id="entries">',
        *_items(puzzle, fill),
        "</ol>\n</section>\n</article>",
    ]
    return "\n".join(filter(None, parts))


def _clues(figure: Figure, heading: str, across: bool) -> Iterator[str]:
    if clues := figure.clues(across):
        yield f"<section>\n<h2>{heading}</h2>"
        for number, clue in clues:
            yield f"<p><strong>{number}</strong> <span>{escape(legible(clue).strip())}</span></p>"
        yield "</section>"


def _moved(puzzle: Puzzle, first: Fill, fill: Fill) -> Puzzle:
    """The puzzle on a fill's own pattern, where each clue follows its word from the first fill."""
    if fill.grid.slots == puzzle.grid.slots:
        return puzzle
    grid, entries = fill.grid, {entry.slot: entry for entry in fill.entries}
    given = {i for slot in grid.slots if entries[slot.name].given for i in slot.cells}
    blanks = {i: "" for i, cell in enumerate(grid.cells) if cell.text and i not in given}
    by_word = {e.word: puzzle.clues[e.slot] for e in first.entries if e.slot in puzzle.clues}
    clues = {e.slot: by_word[e.word] for e in fill.entries if e.word in by_word}
    return replace(
        puzzle, grid=grid.with_texts(blanks), clues=clues, circles=frozenset(), shades={}
    )


def _summary(fill: Fill) -> str:
    score = fill.score
    if score.mean is None:
        return "Every entry was given"
    return f"Mean score {score.mean:.1f} · lowest {score.min} · total {score.total:,}"


def _by_score(fill: Fill) -> list[Entry]:
    return sorted(fill.entries, key=lambda entry: (entry.given, entry.score or 0))


def _items(puzzle: Puzzle, fill: Fill | None) -> Iterator[str]:
    grid = puzzle.grid
    unscored = (Entry(slot.name, grid.pattern(slot), None, given=False) for slot in grid.slots)
    for entry in _by_score(fill) if fill else unscored:
        clue = escape(one_line(puzzle.clues.get(entry.slot, "")))
        yield (
            f'<li id="slot-{entry.slot}"{" class=given" * entry.given}>'
            f'<span class="slot">{entry.slot}</span> '
            f'<span class="word" dir="auto">{escape(legible(entry.word))}</span> '
            f'<span class="score">{_score(entry)}</span>'
            + (f' <span class="clue" dir="auto">{clue}</span></li>' if clue else "</li>")
        )


def _score(entry: Entry) -> str:
    return (
        "gap"
        if entry.gap
        else "given"
        if entry.given
        else ""
        if entry.score is None
        else str(entry.score)
    )


def _data(fills: Sequence[Fill], has_one_pattern: bool) -> str:
    """What the script needs: the cells that differ between fills, and each fill's entries."""
    first = fills[0].grid.cells if has_one_pattern else ()
    varying = [i for i, c in enumerate(first) if any(f.grid.cells[i].text != c.text for f in fills)]
    steps = [
        {
            "letters": [fill.grid.cells[i].text for i in varying],
            "entries": [[entry.slot, entry.word, _score(entry)] for entry in _by_score(fill)],
            "summary": _summary(fill),
        }
        for fill in fills
    ]
    data = json.dumps({"cells": varying, "fills": steps}, separators=(",", ":"))
    return data.replace("<", "\\u003c")
