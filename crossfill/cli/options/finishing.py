"""The options that clue and decorate a puzzle as it is written."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import click

from crossfill import Grid, InputError, Lexicon, Puzzle
from crossfill.cli.options.help import option, stack
from crossfill.cli.options.reading import typed_reader
from crossfill.cli.options.values import PATH, Options, split_commas
from crossfill.formats import letters_to_keep
from crossfill.formats.messages import Notify, about
from crossfill.formats.pictures.printing import contact_lines
from crossfill.tasks.finishing.circling import PLACE, place_cells, word_cells
from crossfill.tasks.finishing.cluing import clued, tell_of_unclued, with_listed_clues

clues_option = option(
    "Finishing",
    "--clues",
    metavar="SOURCE",
    type=PATH,
    multiple=True,
    help="Take missing clues from a clue sheet, a list with clues, xd's corpus, a puzzle or a "
    "folder of them. May repeat; an earlier source wins.",
)

finishing_options = stack(
    clues_option,
    option("Finishing", "--reclue", is_flag=True, help="Let --clues replace the clues there are."),
    option("Finishing", "--enumerate", is_flag=True, help="End each clue with lengths, as (4,5)."),
    option(
        "Finishing",
        "--circle",
        metavar="WORDS|CELLS",
        multiple=True,
        help="Circle entries, letters inside them, cells (r1c1), rectangles or slots (17A).",
    ),
    option(
        "Finishing",
        "--contact",
        metavar="TEXT",
        multiple=True,
        help="Your name and addresses, for a submission. Semicolons part the lines.",
    ),
    option("Finishing", "--word-bank", is_flag=True, help="List the answers on a PDF worksheet."),
    option(
        "Finishing",
        "--number-lines",
        is_flag=True,
        help="Number a picture's rows and columns, and not its entries, as Europe's papers do.",
    ),
)
FINISHING = ("clues", "reclue", "enumerate", "circle", "contact", "word_bank", "number_lines")
ONLY_FOR = {"contact": ["submission"], "word_bank": ["pdf"], "number_lines": ["pdf", "html", "svg"]}


def check_finishing(options: Options, format: str, grid: Grid | None) -> None:
    """Refuse, before any search, what could not be done to this grid in this format."""
    for name, wanted in ONLY_FOR.items():
        if options.get(name) and format not in wanted:
            flag = f"--{name.replace('_', '-')}"
            raise click.UsageError(f"{flag} is for --format {' or '.join(wanted)}")
    if options.get("reclue") and not options["clues"]:
        raise click.UsageError("--reclue needs clues to take; give them with --clues")
    for source in options.get("clues", ()):
        if not os.path.exists(source):
            raise InputError(f"--clues: there is no file {source}")
    with about("--circle"):
        for item in _circled(options, letters_to_keep(grid) if grid else ""):
            if grid and PLACE.fullmatch(item):
                place_cells(grid, item)


def printing_keywords(options: Options) -> dict[str, Any]:
    """What the options say, as the keywords of `write_puzzle`."""
    contact = contact_lines(";".join(options.get("contact", ())))
    flags = {name: bool(options.get(name)) for name in ("word_bank", "number_lines")}
    return {"paper": options["paper"], "contact": contact, **flags}


def finished(
    puzzle: Puzzle, grid: Grid, lexicon: Lexicon, options: Options, notify: Notify, warn: Notify
) -> Puzzle:
    """The puzzle with its clues, word lengths and circles. `grid` is its fill.

    A step that fails is left out, and its error goes to `warn`.
    """
    if sources := options.get("clues"):
        reader = typed_reader(options, letters_to_keep(grid))
        with _warning(warn):
            puzzle = clued(puzzle, grid, sources, reader, notify, overwrite=options["reclue"])
    enumerates = options.get("enumerate") or puzzle.memory.is_enumerated
    if sources or enumerates:  # these steps can't wait until `save` adds the lists' clues
        puzzle = with_listed_clues(puzzle, grid, lexicon)
    if sources:
        tell_of_unclued(puzzle, grid, notify)
    if enumerates:
        from crossfill.tasks.finishing.enumerating import enumerated

        puzzle = enumerated(puzzle, grid, lexicon, notify)
    entries = grid.entries
    for item in _circled(options, letters_to_keep(grid)):
        with _warning(warn), about("--circle"):
            if PLACE.fullmatch(item):
                cells = place_cells(grid, item)
            else:
                cells = word_cells(grid, item, puzzle.theme, entries)
            puzzle = replace(puzzle, circles=puzzle.circles | cells)
    return puzzle


@contextmanager
def _warning(warn: Notify) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        warn(str(error))


def _circled(options: Options, grid_letters: str) -> Iterator[str]:
    """Each place, and each word as entries are spelled."""
    for item in (part for value in options.get("circle", ()) for part in split_commas("it", value)):
        if PLACE.fullmatch(item):
            yield item
        else:
            entries = typed_reader(options, grid_letters).inline_theme(item)
            yield from (entry.marked or entry.word for entry in entries)
