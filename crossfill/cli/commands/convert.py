"""`crossfill convert`: write a puzzle in another format, without filling it."""

from __future__ import annotations

from typing import Any

import click

from crossfill import InputError, Lexicon, Puzzle, write_puzzle
from crossfill.cli.options.finishing import (
    check_finishing,
    finished,
    finishing_options,
    printing_keywords,
)
from crossfill.cli.options.help import Command
from crossfill.cli.options.reading import (
    grid_options,
    load_lexicon,
    load_puzzle,
    spelling_options,
    words_option,
)
from crossfill.cli.options.values import PATH, Options
from crossfill.cli.options.writing import credit_options, format_options, with_credits
from crossfill.cli.output.plain import is_terminal, notice
from crossfill.cli.paths import refuse_overwriting
from crossfill.cli.recall import recalled
from crossfill.formats import letters_to_keep
from crossfill.formats.messages import about, counted, naming, printable
from crossfill.formats.registry import FORMATS
from crossfill.formats.writing import format_to_write, puzzle_bytes

BINARY_FORMATS = ("puz", "jpz", "pdf", "submission")


@click.command(
    "convert",
    cls=Command,
    short_help="Convert a puzzle to another format.",
    epilog="""
    crossfill convert mine.puz mine.ipuz
    crossfill convert finished.jpz pattern.txt --clear
    crossfill convert grids/american.txt grid.svg
    crossfill convert mine.puz handout.pdf
    crossfill convert mine.ipuz clues.csv
    crossfill convert mine.ipuz mine.ipuz --clues clues.csv --circle ring
    crossfill convert mine.ipuz play.html --format play
    crossfill convert mine.puz - --format xd
    """,
)
@click.argument("source", metavar="IN", type=PATH)
@click.argument("target", metavar="OUT", type=PATH)
@grid_options
@words_option
@spelling_options
@format_options
@credit_options
@finishing_options
def command(source: str, target: str, format: str | None, **options: Any) -> None:
    """Write the puzzle IN to OUT, in the format that OUT's extension names.

    IN may be - for standard input, and OUT may be - for standard output, which takes the plain grid
    unless --format says otherwise. Whatever the new format can't hold is named in a warning, and a
    conversion that would change the slots is refused.
    """
    if target == "-" and format in BINARY_FORMATS:
        raise click.UsageError(f"the {format} format is binary, so OUT must be a file")
    puzzle = with_credits(load_puzzle(source, options), options)
    name = format or "text" if target == "-" else _format_name(puzzle, target, format)
    check_finishing(options, name, puzzle.grid)
    if target != "-":
        refuse_overwriting([target], [*options["clues"], *options["words"]])
    puzzle = _finished(puzzle, source, options)
    if target == "-":
        _print(puzzle if format else Puzzle(puzzle.grid), name)
        return
    write_puzzle(puzzle, target, format=format, notify=notice, **printing_keywords(options))
    grid = puzzle.grid
    notice(f"wrote {target}: {grid.height}x{grid.width}, {counted(len(grid.slots), 'slot')}")


def _format_name(puzzle: Puzzle, target: str, format: str | None) -> str:
    with about(target):
        return format_to_write(puzzle, target, format).name


def _finished(puzzle: Puzzle, source: str, options: Options) -> Puzzle:
    """The lists are read only for their spaces, so only if word lengths are to be added."""
    lexicon = Lexicon.from_words(())
    if options["enumerate"] or (options["clues"] and puzzle.memory.is_enumerated):
        options = recalled(puzzle, options, naming(source, notice))
        lexicon = load_lexicon(options, letters_to_keep(puzzle.grid))
    elif options["words"]:
        raise click.UsageError("-w is for --enumerate, which takes a list's spaces")
    elif not (options["clues"] or options["circle"]):
        return puzzle
    options = {**options, "language": puzzle.language or None}
    return finished(puzzle, puzzle.grid, lexicon, options, notice, _refuse)


def _refuse(error: str) -> None:
    raise InputError(error)


def _print(puzzle: Puzzle, format: str) -> None:
    for line in puzzle_bytes(puzzle, FORMATS[format], (), notice).decode().rstrip("\n").split("\n"):
        print(printable(line.rstrip("\r").expandtabs()) if is_terminal() else line)
