"""`crossfill compare`: run solvers side by side, and print the papers' kind of table."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

import click

from crossfill import Comparison, compare
from crossfill.cli.display.compare import Report, print_table, report_on, table_csv
from crossfill.cli.display.live import LiveLine, bar
from crossfill.cli.inputs import Loader
from crossfill.cli.options.help import Command, option
from crossfill.cli.options.reading import grid_options, list_options, load_puzzle
from crossfill.cli.options.rules import rule_options, steering_options, taste_options
from crossfill.cli.options.search import (
    classic_options,
    quality_options,
    seed_option,
    settings_from,
    timeout_option,
)
from crossfill.cli.options.values import PATH, Options, complete_solver, split_commas
from crossfill.cli.options.writing import csv_option
from crossfill.cli.output.csv_file import check_csv, write_csv
from crossfill.cli.output.plain import notice, print_json
from crossfill.cli.paths import find_grids, list_files, refuse_overwriting
from crossfill.formats.messages import about
from crossfill.solvers.registry import find_solver

_TIMEOUT = 10  # seconds a run; most classic solvers need a limit on most grids
_SEEDS = 5  # enough for a median


@click.command(
    "compare",
    cls=Command,
    short_help="Run solvers side by side over several seeds.",
    epilog="""
    crossfill compare grids/papers/c.txt --solver fc-dvo --solver fc-cbj-dvo --timeout 2
    crossfill compare grids/papers/ --solver gac --solver short-long --seeds 20 --csv runs.csv
    crossfill compare grids/mini.txt --solver auto --solver mac --improve 0 --json
    """,
)
@click.argument("paths", metavar="GRID...", nargs=-1, required=True, type=PATH)
@list_options
@rule_options
@taste_options
@steering_options
@option(
    "Search",
    "--solver",
    "solvers",
    metavar="NAME",
    multiple=True,
    required=True,
    shell_complete=complete_solver,
    help="A solver to run. May repeat, or have commas. `crossfill solvers` lists them.",
)
@option(
    "Search",
    "--seeds",
    metavar="N",
    type=click.IntRange(1),
    default=_SEEDS,
    show_default=True,
    help="Run each solver on each grid N times, with seeds from --seed up.",
)
@seed_option
@timeout_option("Give each run S seconds.", default=_TIMEOUT)
@quality_options
@classic_options
@grid_options
@csv_option
@option("Output", "--json", "as_json", is_flag=True, help="Print one JSON object a row.")
def command(
    paths: tuple[str, ...], solvers: tuple[str, ...], csv: str | None, as_json: bool, **options: Any
) -> None:
    """Run each solver on each grid, and print its success rate, times and counters.

    A run succeeds if it finds a fill or proves that there is none. Runs take turns on one core.
    The exit status is 0 whatever they find, and 130 if interrupted.
    """
    names = (name for value in solvers for name in split_commas("--solver", value))
    solvers = tuple(find_solver(name).name for name in dict.fromkeys(names))
    lists = list_files(options)
    files = list(find_grids(paths, skip=lists))
    if csv and csv != "-":
        refuse_overwriting([csv], [*files, *lists])
    check_csv(csv, as_json=as_json)
    plan = _plan(files, solvers, options)
    reports: list[Report] = []
    total, warn = len(files) * len(solvers), cache(notice)
    try:
        with LiveLine(lambda: f"{bar(len(reports), total)} {len(reports)}/{total}") as live:
            for file, row in ((file, row) for file, rows in plan.items() for row in rows):
                reports.append(report_on(file, row))
                with live.hidden():
                    for line in row.results[0].notices:
                        warn(line)
                    for warning in row.results[0].warnings:
                        warn(f"{file}: {warning}")
                    if as_json:
                        print_json(reports[-1])
    finally:  # what was measured before Ctrl-C is worth keeping
        if reports and csv:
            write_csv(csv, table_csv(reports))
        if reports and not as_json and csv != "-":
            print_table(reports)


def _plan(
    files: Sequence[str], solvers: Sequence[str], options: Options
) -> dict[str, Iterator[Comparison]]:
    """Each grid's rows, yet to be run. All bad input is refused here, before any time is spent."""
    settings = settings_from(options)
    loader, plan = Loader(options), {}
    for file in files:
        puzzle, lexicon, rules, *_ = loader.inputs(file, load_puzzle(file, options))
        grid = puzzle.grid
        with about(file):
            plan[file] = compare(grid, lexicon, solvers, rules, settings, seeds=options["seeds"])
    return plan
