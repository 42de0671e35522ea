"""`crossfill design`: theme words in, blocks and fill out."""

from __future__ import annotations

import os
import re
import time
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import click

from crossfill import (
    Fill,
    Grid,
    InputError,
    Lexicon,
    Progress,
    Puzzle,
    Result,
    Rules,
    design,
    grid_rows,
)
from crossfill.cli.display.design import conclude, describer, show, show_theme
from crossfill.cli.display.live import LiveLine
from crossfill.cli.inputs import Inputs
from crossfill.cli.options.help import Command, option
from crossfill.cli.options.reading import (
    grid_options,
    list_options,
    load_lexicon,
    load_puzzle,
    typed_reader,
)
from crossfill.cli.options.rules import (
    names_a_file,
    rule_options,
    rules_from,
    taste_options,
    word_steering_options,
)
from crossfill.cli.options.search import (
    jobs_option,
    objective_option,
    seed_option,
    settings_from,
    timeout_option,
)
from crossfill.cli.options.values import PATH, Options
from crossfill.cli.options.writing import credit_options, output_options
from crossfill.cli.output.plain import notice, print_json
from crossfill.cli.output.report import result_json
from crossfill.cli.paths import refuse_overwriting
from crossfill.cli.saving import check_output, check_output_options, write_output
from crossfill.cli.status import EXIT_STATUS
from crossfill.formats import letters_to_keep
from crossfill.formats.messages import about
from crossfill.model.grid import Cell
from crossfill.model.shape import SYMMETRIES
from crossfill.tasks.check.api import STYLES
from crossfill.tasks.design.frame import given_entries

SHAPE_OPTIONS = ("style", "size", "symmetry", "max_words", "max_blocks", "any_order")


def _parse_size(
    _ctx: click.Context, _param: click.Parameter, text: str | None
) -> tuple[int, int] | None:
    if text is None:
        return None
    size = re.fullmatch(r"([0-9]{1,3})(?:[x×]([0-9]{1,3}))?", text.strip().lower())
    if not size:
        raise click.BadParameter(f"{text!r} is no size; write 15, or 15x16 for rows and columns")
    return int(size[1]), int(size[2] or size[1])


@click.command(
    "design",
    cls=Command,
    short_help="Make a grid round some theme words, and fill it.",
    epilog="""
    crossfill design --theme "rain forest,thunderstruck,wind tunnel" -o w.puz
    crossfill design --size 5 --seed random
    crossfill design --style british --theme birds.txt --alternatives 3
    crossfill design --style freeform --theme words-and-clues.txt -o class.html
    crossfill design --from begun.txt --max-words 76 --timeout 30 -j 4
    """,
)
@click.option(
    "--theme",
    metavar="WORDS",
    multiple=True,
    help="The theme from top to bottom: entries with commas between, or a file of them, "
    "which may have clues. Without it, the grid is themeless.",
)
@click.option(
    "--style",
    metavar="NAME",
    type=click.Choice(STYLES),
    default="american",
    help="american: every cell in two entries; the default. british: a lattice. "
    "freeform: a criss-cross of the theme alone.",
)
@click.option(
    "--size",
    metavar="N|RxC",
    callback=_parse_size,
    help="Rows and columns. By default, the usual size that suits the theme.",
)
@click.option(
    "--symmetry",
    metavar="KIND",
    type=click.Choice(SYMMETRIES),
    help=f"{', '.join(SYMMETRIES)}. By default rotational, or left-right if the theme needs it.",
)
@click.option("--from", "start", metavar="GRID", type=PATH, help="Keep its letters and blocks.")
@option(
    "Options",
    "--max-words",
    metavar="N",
    type=click.IntRange(1),
    help="By default 78 at 15x15, 72 with no theme, and 140 at 21x21.",
)
@option(
    "Options",
    "--max-blocks",
    metavar="N",
    type=click.IntRange(0),
    help="By default 20% of the cells, or 38% in a lattice.",
)
@click.option("--any-order", is_flag=True, help="Let the theme's entries come in any order.")
@list_options
@rule_options
@taste_options
@word_steering_options
@timeout_option("Search for S seconds. By default, a fixed amount of work: about 5 s at 15x15.")
@jobs_option("Search with N threads.  [default: 1]")
@objective_option
@option("Search", "--alternatives", metavar="N", type=int, help="Find N patterns that differ.")
@seed_option
@grid_options
@output_options
@credit_options
def command(start: str | None, as_json: bool, **options: Any) -> None:
    """Lay out a theme, place blocks round it, and fill the grid.

    The exit status is 0 for a design, 2 for bad input or a theme that can't be laid out, 3 if none
    was found in time and 130 if interrupted.
    """
    check_output_options(options)
    started = time.perf_counter()
    settings, sources = settings_from(options), options.pop("theme")
    if [start, *sources, *options["words"]].count("-") > 1:
        raise InputError("standard input can hold only one of the theme, the grid and a word list")
    begun = load_puzzle(start, options) if start else None
    letters = letters_to_keep(begun.grid) if begun else ""
    theme = _read_theme(sources, options, letters)
    rules, lexicon = rules_from(options, letters), _load_lexicon(options, letters)
    check_output(begun or Puzzle(Grid.from_rows(["..."] * 3)), options)
    if options["output"]:
        refuse_overwriting([options["output"]], filter(os.path.isfile, sources))
    load_seconds = time.perf_counter() - started
    shape = {name: options[name] for name in SHAPE_OPTIONS}
    shape["grid"] = begun.grid if begun else None
    progress = Progress()
    with LiveLine(describer(progress)):
        result = design(tuple(theme), lexicon, rules, settings, progress, **shape)
    load_seconds += float(result.stats["load_seconds"])
    result = replace(result, stats={**result.stats, "load_seconds": load_seconds})
    puzzles = [_puzzle(fill, begun, theme, options) for fill in result.fills]
    warnings = [*result.notices, *result.warnings]
    if begun and result.fill:
        warnings += _lost_clues(begun, result.fill)
    try:  # Neither a closed pipe nor a failed write may cost the other its design.
        if as_json:
            print_json(_json(result, puzzles, theme, options))
        else:
            show(result, puzzles, options["style"], len(warnings) + bool(options["output"]))
    finally:
        for warning in warnings:
            notice(warning)
        if puzzles:
            write_output(Inputs(puzzles[0], lexicon, Rules()), result.fills, options)
    if not as_json:
        has_order = options["style"] == "american" and len(theme) > 1 and not options["any_order"]
        conclude(result, options["style"], has_order=has_order)
    raise click.exceptions.Exit(EXIT_STATUS[result.status])


def _read_theme(sources: tuple[str, ...], options: Options, letters: str) -> dict[str, str]:
    """The theme's entries in order, each with its clue or an empty string."""
    reader, listed = typed_reader(options, letters), []
    for source in sources:
        if source == "-" or names_a_file("--theme", source):
            listed += reader.theme(source)
        else:
            with about("--theme"):
                listed += reader.inline_theme(source)
    if sources and not listed:
        raise InputError(f"--theme: {sources[0]} has no words")
    theme: dict[str, str] = {}
    for word, clue, _ in listed:
        if word in theme:
            notice(f"the theme has {word} twice; it is placed once")
        theme[word] = theme.get(word) or clue
    if theme and (any(theme.values()) or not all(map(_is_plain, sources))):
        show_theme(theme)
    return theme


def _is_plain(source: str) -> bool:
    """Whether a value of --theme is just words and commas, which leave nothing to understand."""
    return source != "-" and not os.path.exists(source) and not re.search(r"[^\w ,'’]", source)


def _load_lexicon(options: Options, letters: str) -> Lexicon:
    """A criss-cross needs no list, unless for its clues or its language's letters."""
    if options["style"] == "freeform" and not (options["words"] or options["language"]):
        return Lexicon.from_words(())
    return load_lexicon(options, letters)


def _puzzle(fill: Fill, begun: Puzzle | None, theme: Mapping[str, str], options: Options) -> Puzzle:
    """A design without its fill. Clues follow their entries, as new blocks change the numbers."""
    grid, entries = fill.grid, frozenset(theme)
    given = {cell for entry in fill.entries if entry.given for cell in grid.slot(entry.slot).cells}
    blank = begun.grid.cells if begun else [Cell()] * len(grid.cells)
    chosen = (i for i, cell in enumerate(grid.cells) if cell.is_white and i not in given)
    puzzle = Puzzle(
        grid.with_cells({i: blank[i] for i in chosen}), language=options["language"] or ""
    )
    if begun:
        entries |= begun.theme or set(given_entries(begun.grid).values())
        finished = {slot.name for slot in begun.grid.entries}
        clues = {name: clue for name, clue in begun.clues.items() if name in finished}
        puzzle = replace(begun, clues=clues).with_grid(puzzle.grid)
    clues = {entry.slot: theme[entry.word] for entry in fill.entries if theme.get(entry.word)}
    return replace(puzzle, clues={**puzzle.clues, **clues}, theme=entries)


def _lost_clues(begun: Puzzle, fill: Fill) -> list[str]:
    old, words = begun.grid, {entry.word for entry in fill.entries}
    lost = [s.name for s in old.slots if begun.clues.get(s.name) and old.pattern(s) not in words]
    return [f"the clues of {', '.join(lost)} are dropped, as they had no entry yet"] * bool(lost)


def _json(
    result: Result, puzzles: list[Puzzle], theme: Mapping[str, str], options: Options
) -> dict[str, Any]:
    report = result_json(result, alternatives=options["alternatives"] is not None)
    placed = {entry.word for entry in result.fill.entries} if result.fill else set()
    report["pattern"] = grid_rows(puzzles[0].grid) if puzzles else None
    report["unplaced"] = [word for word in theme if word not in placed]
    for alternative, puzzle in zip(report.get("alternatives", ()), puzzles, strict=False):
        alternative["pattern"] = grid_rows(puzzle.grid)
    return report
