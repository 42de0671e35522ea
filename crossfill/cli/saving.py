"""From a fill to the file that `-o` names, with its credits, its theme and any clues."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import click

from crossfill import Fill, Lexicon, Puzzle, write_puzzle
from crossfill.cli.options.values import Options
from crossfill.cli.options.writing import with_credits
from crossfill.cli.output.plain import notice
from crossfill.cli.output.reworking import with_typed_theme
from crossfill.cli.paths import list_files, refuse_overwriting
from crossfill.formats import check_writable
from crossfill.formats.messages import Notify
from crossfill.formats.puzzle import CREDITS
from crossfill.formats.writing import format_to_write


def check_output_options(options: Options) -> None:
    """Refuse what is wrong with the options alone, before any file is read."""
    if options["format"] and not options["output"]:
        raise click.UsageError("--format needs a file to write; give one with -o")
    if options["paper"] and not options["output"]:
        raise click.UsageError("--paper needs a PDF to write; give one with -o")
    if options["output"] == "-":
        raise click.UsageError("-o needs a file; without it, the grid goes to standard output")


def check_output(puzzle: Puzzle, options: Options) -> None:
    """Refuse now what `save` would refuse after the search."""
    if output := options["output"]:
        refuse_overwriting([output], list_files(options))
        check_writable(with_credits(puzzle, options), output, format=options["format"])


def save(
    puzzle: Puzzle,
    fills: Sequence[Fill],
    lexicon: Lexicon,
    options: Options,
    *,
    has_named_theme: bool = False,
) -> None:
    """Write the fills to the file, if there are both."""
    if fills and (output := options["output"]):
        write_fills(
            puzzle, fills, lexicon, options, output, options["format"], notice, has_named_theme
        )
        notice(f"wrote {output}")


def write_fills(
    puzzle: Puzzle,
    fills: Sequence[Fill],
    lexicon: Lexicon,
    options: Options,
    path: str,
    format: str | None,
    notify: Notify,
    has_named_theme: bool = False,
) -> None:
    """Write the puzzle with its credits and theme, and with the lists' clues in its empty ones."""
    listed = lexicon.remarks.clues
    clues = {entry.slot: listed[entry.word] for entry in fills[0].entries if entry.word in listed}
    clues |= {slot: clue for slot, clue in puzzle.clues.items() if clue or slot not in clues}
    puzzle = with_credits(replace(puzzle, clues=clues), options)
    if format_to_write(puzzle, path, format).name != "text":
        puzzle = with_typed_theme(puzzle)
    elif not (has_named_theme or any(options.get(name) is not None for name in CREDITS)):
        # Scripts expect bare rows. So a plain grid gains no line for the words that were required.
        old = puzzle.source
        if not (old and old.format == "text" and old.puzzle.theme):
            puzzle = replace(puzzle, theme=old.puzzle.theme if old else frozenset())
    write_puzzle(puzzle, path, format=format, fills=fills, notify=notify, paper=options["paper"])
