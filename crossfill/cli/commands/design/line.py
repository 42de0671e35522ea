"""The command line of `design`."""

from __future__ import annotations

from typing import Any

import click

from crossfill.cli.commands.design.brief import read_brief
from crossfill.cli.commands.design.series import design_series
from crossfill.cli.commands.design.single import design_one
from crossfill.cli.options.finishing import finishing_options
from crossfill.cli.options.help import Command, option
from crossfill.cli.options.reading import (
    grid_options,
    list_options,
)
from crossfill.cli.options.rules import (
    rule_options,
    taste_options,
    word_steering_options,
)
from crossfill.cli.options.search import (
    jobs_option,
    objective_option,
    seed_option,
    timeout_option,
)
from crossfill.cli.options.values import PATH, parse_size
from crossfill.cli.options.writing import credit_options, output_options
from crossfill.cli.saving import check_output_options
from crossfill.cli.status import EXIT_STATUS
from crossfill.model.shape import SYMMETRIES
from crossfill.tasks.check.api import STYLES


@click.command(
    "design",
    cls=Command,
    short_help="Make a grid round some theme words, and fill it.",
    epilog="""
    crossfill design --theme "rain forest,thunderstruck,wind tunnel" -o w.puz
    crossfill design --size 5 --seed random
    crossfill design --style british --theme birds.txt --alternatives 3
    crossfill design --style freeform --theme words-and-clues.txt -o class.html
    crossfill design --style continental -w mots.txt --language fr -o grille.ipuz
    crossfill design --size 5 --count 30 -o minis/
    crossfill design --from begun.txt --max-words 76 --timeout 30 -j 4
    """,
)
@click.option(
    "--theme",
    metavar="WORDS",
    multiple=True,
    help="The theme from top to bottom: entries with commas between, or a file of them, "
    "which may have clues. s(cat)ter has a rebus cell, and gold {ring} has circles. "
    "Without it, the grid is themeless.",
)
@click.option(
    "--style",
    metavar="NAME",
    type=click.Choice(STYLES),
    default="american",
    help="american: every cell in two entries; the default. british: a lattice. "
    "freeform: a criss-cross of the theme alone. continental: no symmetry, entries of two or more, "
    "and few blocks. romanian: that country's competition, for the highest total.",
)
@click.option(
    "--size",
    metavar="N|RxC",
    callback=parse_size,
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
    help="By default 20% of the cells, or 38% in a lattice; 35% if continental, "
    "and 26 at 13x13 if romanian.",
)
@click.option("--any-order", is_flag=True, help="Let the theme's entries come in any order.")
@list_options
@rule_options
@taste_options
@word_steering_options
@timeout_option("Search for S seconds. By default, a fixed amount of work: about 5 s at 15x15.")
@jobs_option("Search with N threads.  [default: one a core]")
@objective_option
@option("Search", "--alternatives", metavar="N", type=int, help="Find N patterns that differ.")
@option(
    "Search",
    "--count",
    metavar="N",
    type=click.IntRange(1),
    help="Make N puzzles in the folder that -o names, with no entry in two of them.",
)
@seed_option
@grid_options
@output_options
@credit_options
@finishing_options
def command(**options: Any) -> None:
    """Lay out a theme, place blocks round it, and fill the grid.

    The exit status is 0 for a design, 2 for bad input or a theme that can't be laid out, 3 if none
    was found in time and 130 if interrupted.
    """
    check_output_options(options)
    run = design_series if options["count"] else design_one
    raise click.exceptions.Exit(EXIT_STATUS[run(read_brief(options))])
