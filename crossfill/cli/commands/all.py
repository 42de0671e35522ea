"""`crossfill all`: find every fill of a grid."""

from __future__ import annotations

import sys
from contextlib import closing, nullcontext, suppress
from dataclasses import asdict, replace
from importlib import import_module
from typing import Any

import click

from crossfill import Fill, write_puzzle
from crossfill.cli import status
from crossfill.cli.display.all import estimate_text, live_text, summary
from crossfill.cli.display.live import LiveLine
from crossfill.cli.inputs import Inputs, load
from crossfill.cli.interrupts import importing
from crossfill.cli.options.help import Command, option
from crossfill.cli.options.reading import (
    grid_argument,
    grid_options,
    list_options,
    reading_keywords,
)
from crossfill.cli.options.rules import rule_options, steering_options, taste_options
from crossfill.cli.options.search import (
    classic_options,
    jobs_option,
    seed_option,
    settings_from,
    solver_option,
    timeout_option,
)
from crossfill.cli.options.values import PATH, Options
from crossfill.cli.options.writing import credit_options, with_credits
from crossfill.cli.output.fill_stream import FillStream
from crossfill.cli.output.plain import is_terminal, notice, print_json, remark
from crossfill.cli.paths import list_files, refuse_overwriting
from crossfill.formats import check_writable, letters_to_keep
from crossfill.formats.messages import counted
from crossfill.formats.registry import FORMATS
from crossfill.solvers.interface import TimeUp
from crossfill.tasks.exhaust.estimate.estimator import estimate
from crossfill.tasks.exhaust.plan import Plan
from crossfill.tasks.exhaust.posing import Posed, pose
from crossfill.tasks.exhaust.search import ExhaustiveSearch

_PAGE_FILLS = 1000  # more than anyone steps through, and still a page that opens at once
_PLAN_OPTIONS = "limit", "break_symmetry", "jobs", "checkpoint", "stored_words", "scheduler"
_AT_LEAST_ONE = click.IntRange(min=1)


@click.command(
    "all",
    cls=Command,
    short_help="Find every fill of a grid, or count them.",
    epilog="""
    crossfill all corner.txt --top 10
    crossfill all corner.txt --estimate
    crossfill all corner.txt --checkpoint corner.db > fills.txt
    crossfill all corner.txt --count --scheduler tcp://HOST:8786
    crossfill all mine.puz --region r1c1:r4c5 --top 50 -o corner.html
    """,
)
@grid_argument
@click.option("--count", is_flag=True, help="Print only the number of fills.")
@option("Options", "--limit", metavar="N", type=_AT_LEAST_ONE, help="Stop after N fills.")
@option(
    "Options", "--top", metavar="K", type=_AT_LEAST_ONE, help="Print only the K best, best first."
)
@click.option(
    "--break-symmetry",
    is_flag=True,
    help="If the grid equals its transpose, keep one fill of each mirrored pair.",
)
@click.option("--estimate", is_flag=True, help="Only predict the run time and the number of fills.")
@list_options
@rule_options
@taste_options
@steering_options
@timeout_option("Stop after S seconds, with the fills so far.")
@jobs_option("Search with N threads.  [default: one a core]")
@option(
    "Search",
    "--checkpoint",
    metavar="FILE",
    type=PATH,
    help="Keep the search in this file, so that the same command goes on after a stop.",
)
@option(
    "Search",
    "--stored-words",
    is_flag=True,
    help="Go on with the words in the checkpoint, even if your own list has changed.",
)
@option(
    "Search", "--scheduler", metavar="ADDRESS", help="Search on the Dask cluster at this address."
)
@seed_option
@solver_option
@classic_options
@grid_options
@option(
    "Output",
    "-o",
    "--output",
    metavar="PAGE.html",
    type=PATH,
    help=f"Write the best fills (by default {_PAGE_FILLS:,}) as a web page, and print the count.",
)
@option("Output", "--json", "as_json", is_flag=True, help="Print JSON, one object a line.")
@credit_options
def command(grid: str, **options: Any) -> None:
    """Print every fill of GRID as it is found, with a blank line between.

    A * in GRID is a wild cell: it needs no letter, but its slots must keep a matching word. The
    exit status is 0 if the search ended with a fill, 1 if it proved that there is none, 2 for bad
    input, 3 if time ran out and 130 if interrupted.
    """
    plan = _plan(options)
    inputs = load(grid, options)
    written = [path for path in (options["output"], plan.checkpoint) if path is not None]
    refuse_overwriting(map(str, written), [grid, *list_files(options)])
    if options["output"] is not None:
        check_writable(inputs.puzzle, options["output"])
    origin = None
    if plan.checkpoint is not None:
        from crossfill.tasks.exhaust.checkpoint.origin import Origin

        reading = reading_keywords(inputs.options, letters_to_keep(inputs.puzzle.grid))
        origin = Origin(inputs.options["words"], reading)
    posed = pose(inputs.puzzle.grid, inputs.lexicon, inputs.rules, plan, notice, origin)
    if posed.words:
        inputs = inputs._replace(lexicon=posed.words.lexicon)
    if plan.scheduler is not None:
        with importing():
            import_module("crossfill.tasks.workers.cluster.executor")
    if options["estimate"]:
        raise click.exceptions.Exit(_estimate(posed, options["as_json"]))
    raise click.exceptions.Exit(_search(posed, inputs, options))


def _plan(options: Options) -> Plan:
    top, page = options["top"], options["output"]
    if options["estimate"]:
        for name in ("limit", "top", "checkpoint", "output"):
            if options[name] is not None:
                raise click.UsageError(f"--estimate is of the whole search; leave out --{name}")
    if options["checkpoint"] in ("", "-"):
        raise click.UsageError("--checkpoint needs a file")
    if page is not None:
        if not page.lower().endswith(FORMATS["html"].extensions):
            raise click.UsageError("-o needs an .html file; for text, redirect standard output")
        top = top or options["limit"] or _PAGE_FILLS
    return Plan(
        settings=replace(settings_from(options), jobs=1),
        top=top,
        count_only=options["count"] and page is None,
        **{name: options[name] for name in _PLAN_OPTIONS},
    )


def _estimate(posed: Posed, as_json: bool) -> int:
    try:
        with LiveLine(lambda: "Sampling") as live:
            found = estimate(posed, live.notice)
    except TimeUp:
        notice("time ran out before there was an estimate")
        return status.TIMEOUT
    if as_json:
        print_json(asdict(found))
    else:
        print(estimate_text(found))
    return status.DONE


def _search(posed: Posed, inputs: Inputs, options: Options) -> int:
    page, as_json = options["output"], options["as_json"]
    live = LiveLine(lambda: live_text(search))
    search = ExhaustiveSearch(posed, live.notice, watched=is_terminal(sys.stderr))
    stream, fills = FillStream(posed.problem, as_json=as_json), list[Fill]()
    with suppress(KeyboardInterrupt), live, closing(search.fills()) as groups:
        for group in groups:
            if page:
                fills += group.spelled_out(posed.problem)
            else:
                with live.hidden() if is_terminal() else nullcontext():
                    stream.print(group)
    if fills:
        write_puzzle(with_credits(inputs.as_given, options), page, fills=fills, notify=notice)
        notice(f"wrote {page}, with the best {len(fills):,} of {counted(search.count, 'fill')}")
    if page or options["count"]:
        _print_count(search, inputs.load_seconds, as_json)
    remark(summary(search, resumable=posed.plan.checkpoint is not None))
    if search.status == "complete" and not search.count:
        return status.UNFILLABLE
    return status.EXIT_STATUS[search.status]


def _print_count(search: ExhaustiveSearch, read_seconds: float, as_json: bool) -> None:
    stats = search.stats
    stats["load_seconds"] = read_seconds + float(stats["load_seconds"])
    if as_json:
        print_json({"status": search.status, "count": search.count, "stats": stats})
    else:
        print(search.count, flush=True)
