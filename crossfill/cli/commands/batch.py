"""`crossfill batch`: fill many grids, spread over the cores."""

from __future__ import annotations

import glob
import math
import os
import time
from collections.abc import Iterable, Iterator
from contextlib import closing, suppress
from importlib import import_module
from typing import Any

import click
from click.core import ParameterSource

from crossfill import InputError
from crossfill.cli.bookkeeping import Run
from crossfill.cli.display.batch import print_summary, summary_csv
from crossfill.cli.interrupts import importing
from crossfill.cli.options.help import Command, option
from crossfill.cli.options.reading import grid_options, list_options
from crossfill.cli.options.rules import rule_options, steering_options, taste_options
from crossfill.cli.options.search import (
    gaps_option,
    jobs_option,
    settings_from,
    solver_options,
    timeout_option,
)
from crossfill.cli.options.values import PATH
from crossfill.cli.options.writing import credit_options, csv_option, format_options
from crossfill.cli.output.csv_file import check_csv, write_csv
from crossfill.cli.paths import find_grids, list_files, output_paths, refuse_overwriting
from crossfill.formats.registry import FORMATS
from crossfill.tasks.batch import fill_each

_TIMEOUT = 60  # seconds a grid, so that one hopeless grid can't hold up a night's run


@click.command(
    "batch",
    cls=Command,
    short_help="Fill many grids, spread over the cores.",
    epilog="""
    crossfill batch grids/
    crossfill batch week/*.puz -w big.dict --min-score 50 -o filled/
    crossfill batch grids/ --timeout 5 --csv results.csv
    crossfill batch grids/ --json | jq 'select(.status != "filled") | .file'
    """,
)
@click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=PATH)
@list_options
@rule_options
@taste_options
@steering_options
@timeout_option("Give each grid S seconds.", default=_TIMEOUT)
@gaps_option
@jobs_option("Fill N grids at once.  [default: one a core]")
@option(
    "Search", "--scheduler", metavar="ADDRESS", help="Fill on the Dask cluster at this address."
)
@solver_options
@grid_options
@option(
    "Output",
    "-o",
    "--output",
    metavar="DIR",
    type=PATH,
    help="Write the fills into this folder.",
)
@format_options
@credit_options
@csv_option
@option("Output", "--json", "as_json", is_flag=True, help="Print one JSON object a grid.")
def command(
    paths: tuple[str, ...], jobs: int | None, scheduler: str | None, csv: str | None, **options: Any
) -> None:
    """Fill every grid in these files and folders.

    One bad or slow grid never stops the rest. The exit status is the highest among the grids: 0
    filled, 1 proved unfillable, 2 bad input, 3 time ran out, 4 filled but for --gaps, 130
    interrupted.
    """
    if jobs and scheduler:
        raise click.UsageError(
            "-j contradicts --scheduler, which uses all of the cluster's workers"
        )
    if options["format"] and not options["output"]:
        raise click.UsageError("--format needs a folder to write to; give one with -o")
    if options["output"] == "-":
        raise click.UsageError("-o needs a folder; --json prints the fills")
    started = time.perf_counter()
    settings = settings_from(options)
    run = Run(_plan(paths, csv, options), options)
    if scheduler is not None:
        with importing():
            import_module("crossfill.tasks.workers.cluster.executor")
    try:
        with suppress(KeyboardInterrupt), run.live:
            outcomes = fill_each(
                run.read(settings),
                run.live.notice,
                workers=jobs,
                scheduler=scheduler,
                wait_seconds=_wait_seconds(options),
            )
            with closing(outcomes):
                for index, outcome in outcomes:
                    run.finish(index, outcome)
        run.abandon_the_rest()
        table = not options["as_json"] and csv != "-"
        print_summary(run.reports, time.perf_counter() - started, table=table)
    finally:
        if csv and run.is_over:
            write_csv(csv, summary_csv(run.reports))
    raise click.exceptions.Exit(run.exit_status)


def _wait_seconds(options: dict[str, Any]) -> float:
    """How long to wait for a cluster's workers. A queue may take hours to grant them."""
    source = click.get_current_context().get_parameter_source("timeout")
    return math.inf if source is ParameterSource.DEFAULT else float(options["timeout"])


def _expanded(paths: Iterable[str]) -> Iterator[str]:
    """Expand `*` and `?`, which the shells of Windows leave to the program."""
    for path in paths:
        # Brackets are common in names, and no wildcard on Windows.
        matches = [] if os.path.lexists(path) else glob.glob(path.replace("[", "[[]"))
        yield from sorted(matches) or [path]


def _plan(
    paths: tuple[str, ...], csv: str | None, options: dict[str, Any]
) -> dict[str, str | None]:
    """Each grid's file, and the file to write its fill to. Refuses before any work is done."""
    folder, lists = options["output"], list_files(options)
    names = find_grids([*_expanded(paths)], skip=[*lists, *filter(None, [folder])])
    outputs = {}
    if folder:
        extension = options["format"] and FORMATS[options["format"]].extensions[0]
        outputs = output_paths(names, folder, extension)
    written = [*outputs.values(), *([csv] if csv and csv != "-" else [])]
    refuse_overwriting(written, [*names, *lists])
    if folder:
        if os.path.isfile(folder):
            raise InputError(f"{folder} is a file; -o needs a folder")
        os.makedirs(folder, exist_ok=True)
    check_csv(csv, as_json=options["as_json"])
    return {file: outputs.get(file) for file in names}
