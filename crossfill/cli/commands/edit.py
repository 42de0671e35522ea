"""`crossfill edit`: shape, fill and clue a puzzle by hand."""

from __future__ import annotations

import gc
import os
import sys
from dataclasses import replace
from functools import partial
from typing import Any

import click

from crossfill import Grid, InputError, Puzzle, kernel
from crossfill.cli.interrupts import importing
from crossfill.cli.options.finishing import check_finishing, clues_option
from crossfill.cli.options.help import Command
from crossfill.cli.options.reading import (
    grid_options,
    list_options,
    load_lexicon,
    load_mine,
    load_puzzle,
    typed_reader,
)
from crossfill.cli.options.rules import (
    rule_options,
    rules_from,
    taste_options,
    word_steering_options,
)
from crossfill.cli.options.values import PATH, Options, parse_size
from crossfill.cli.output.plain import is_terminal, notice
from crossfill.cli.recall import lists_to_remember, recalled
from crossfill.formats import check_writable, letters_to_keep
from crossfill.formats.messages import about, naming
from crossfill.formats.writing import format_to_write
from crossfill.model.grid import Cell, check_size

USUAL_SIZE = 15, 15
SWITCH_SECONDS = 0.001  # the longest that a search may keep a key waiting for the interpreter


@click.command(
    "edit",
    cls=Command,
    short_help="Shape, fill and clue a puzzle by hand.",
    epilog="""
    crossfill edit new.ipuz
    crossfill edit mini.ipuz --size 5
    crossfill edit weather.ipuz -w @collaborative --min-score 50 --clues old/
    """,
)
@click.argument("file", required=False, type=PATH)
@click.option(
    "--size", metavar="N|RxC", callback=parse_size, help="Of a new puzzle. By default, 15x15."
)
@list_options
@rule_options
@taste_options
@word_steering_options
@grid_options
@clues_option
def command(file: str | None, size: tuple[int, int] | None, **options: Any) -> None:
    """Edit the puzzle FILE, or start one. A proposed fill stands in the empty cells, and follows
    each edit. Press ? for the keys.
    """
    if not (is_terminal() and sys.stdin.isatty()):
        raise InputError("edit needs a terminal; in a script, use fill, design or convert")
    if not kernel.is_built():
        raise InputError("edit needs the compiled kernel; reinstall crossfill with a compiler")
    puzzle = _opened(file, size, options)
    check_finishing(options, "", puzzle.grid)
    known, letters = (
        recalled(puzzle, options, naming(file or "", notice)),
        letters_to_keep(puzzle.grid),
    )
    puzzle = replace(puzzle, language=known["language"] or "")
    puzzle = puzzle.remembering(lists=lists_to_remember(puzzle, known))
    rules, lexicon = rules_from(known, letters), load_lexicon({**known, "no_mine": True}, letters)
    if rules.names_slots:
        raise InputError("slots change as you edit, so --require can't name one; type the word in")
    with importing():
        from crossfill.cli.editor.app import Editor
    find_clues = partial(_offers, known, letters) if known["clues"] else None
    editor = Editor(puzzle, file, lexicon, rules, load_mine(known, letters), find_clues)
    favour_keys()
    editor.run()
    for line in editor.last_notices:
        notice(line)
    if editor.return_code:
        raise RuntimeError("the editor stopped; the next start offers any unsaved work")


def favour_keys() -> None:
    """Keep the interpreter's own pauses short. Call it once everything is loaded."""
    sys.setswitchinterval(SWITCH_SECONDS)
    gc.freeze()  # or each full collection would go through every module and word list


def _opened(file: str | None, size: tuple[int, int] | None, options: Options) -> Puzzle:
    if file == "-":
        raise click.UsageError("edit needs a file, since the keys come on standard input")
    if file and os.path.lexists(file):
        puzzle = load_puzzle(file, options)
        if size not in (None, (puzzle.grid.height, puzzle.grid.width)):
            raise click.UsageError(f"--size is for a new puzzle, and {file} has another size")
        return puzzle
    height, width = size or USUAL_SIZE
    check_size(height, width)
    puzzle = Puzzle(Grid(width, (Cell(),) * (height * width)))
    if file:
        check_writable(puzzle, file)
        with about(file):
            if format_to_write(puzzle, file, None).is_picture:
                raise InputError("such a file could not be opened again; name an .ipuz file")
    return puzzle


def _offers(options: Options, letters: str, answers: set[str]) -> dict[str, list[str]]:
    from crossfill.formats.clues.sources import find_clues

    reader = replace(typed_reader(options, letters), notify=None)  # the screen is the editor's
    found = find_clues(options["clues"], answers, reader)
    return {answer: [offer.clue for offer in offers] for answer, offers in found.items()}
