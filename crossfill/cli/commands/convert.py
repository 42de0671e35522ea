"""`crossfill convert`: write a puzzle in another format, without filling it."""

from __future__ import annotations

from typing import Any

import click

from crossfill import Puzzle, write_puzzle
from crossfill.cli.options.help import Command
from crossfill.cli.options.reading import grid_options, load_puzzle, spelling_options
from crossfill.cli.options.values import PATH
from crossfill.cli.options.writing import credit_options, format_options, with_credits
from crossfill.cli.output.plain import is_terminal, notice
from crossfill.formats.messages import counted, printable
from crossfill.formats.registry import FORMATS
from crossfill.formats.writing import puzzle_bytes

BINARY_FORMATS = ("puz", "jpz", "pdf")


@click.command(
    "convert",
    cls=Command,
    short_help="Convert a puzzle to another format.",
    epilog="""
    crossfill convert mine.puz mine.ipuz
    crossfill convert finished.jpz pattern.txt --clear
    crossfill convert grids/american.txt grid.svg
    crossfill convert mine.puz handout.pdf
    crossfill convert mine.puz - --format xd
    """,
)
@click.argument("source", metavar="IN", type=PATH)
@click.argument("target", metavar="OUT", type=PATH)
@grid_options
@spelling_options
@format_options
@credit_options
def command(source: str, target: str, format: str | None, **options: Any) -> None:
    """Write the puzzle IN to OUT, in the format that OUT's extension names.

    IN may be - for standard input, and OUT may be - for standard output, which takes the plain grid
    unless --format says otherwise. Whatever the new format can't hold is named in a warning, and a
    conversion that would change the slots is refused.
    """
    if target == "-" and format in BINARY_FORMATS:
        raise click.UsageError(f"the {format} format is binary, so OUT must be a file")
    puzzle = with_credits(load_puzzle(source, options), options)
    if target == "-":
        _print(puzzle if format else Puzzle(puzzle.grid), format or "text")
        return
    write_puzzle(puzzle, target, format=format, notify=notice, paper=options["paper"])
    grid = puzzle.grid
    notice(f"wrote {target}: {grid.height}x{grid.width}, {counted(len(grid.slots), 'slot')}")


def _print(puzzle: Puzzle, format: str) -> None:
    for line in puzzle_bytes(puzzle, FORMATS[format], (), notice).decode().rstrip("\n").split("\n"):
        print(printable(line.rstrip("\r").expandtabs()) if is_terminal() else line)
