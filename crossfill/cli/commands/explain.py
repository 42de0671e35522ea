"""`crossfill explain`: why a grid won't fill, and what would help."""

from __future__ import annotations

import time
from dataclasses import asdict
from typing import Any

import click

from crossfill import Explanation, InputError, explain, grid_rows
from crossfill.cli.display.explain import show
from crossfill.cli.display.live import LiveLine
from crossfill.cli.inputs import Inputs, load
from crossfill.cli.options.help import Command, option
from crossfill.cli.options.reading import grid_argument, grid_options, list_options
from crossfill.cli.options.rules import rule_options, steering_options, taste_options
from crossfill.cli.options.search import seed_option, timeout_option
from crossfill.cli.options.writing import credit_options, output_options
from crossfill.cli.output.plain import duration, notice, print_json
from crossfill.cli.output.reworking import stale_clues
from crossfill.cli.saving import check_output, check_output_options, write_output
from crossfill.cli.status import DONE, EXIT_STATUS, PARTIAL
from crossfill.tasks.probe import DEFAULT_TIMEOUT


@click.command(
    "explain",
    cls=Command,
    short_help="Say why a grid won't fill, and what would help.",
    epilog="""
    crossfill explain theme.txt
    crossfill explain theme.txt -w mine.dict --min-score 60
    crossfill explain theme.txt --apply 2 -o filled.txt
    crossfill explain theme.txt --thorough --timeout 60 --json
    """,
)
@grid_argument
@list_options
@rule_options
@taste_options
@steering_options
@timeout_option("Stop after S seconds, with what is known by then.", DEFAULT_TIMEOUT)
@option(
    "Search",
    "--thorough",
    is_flag=True,
    help="Look for remedies until the time runs out, not for about a second.",
)
@seed_option
@grid_options
@option(
    "Output",
    "--apply",
    metavar="K",
    type=click.IntRange(min=1),
    help="Carry out the remedy with this number, and write the filled grid to -o.",
)
@output_options
@credit_options
def command(
    grid: str,
    thorough: bool,
    timeout: float,
    seed: int,
    apply: int | None,
    as_json: bool,
    **options: Any,
) -> None:
    """Find a minimal set of slots and givens in GRID that can't be filled together, and single
    changes that make the whole grid fill. If time runs out first, show where the search fails.

    The exit status is 0 if the grid fills as it is, 1 if it is proved unfillable, 2 for bad input,
    3 if it is undecided and 130 if interrupted. Once a remedy is applied it is 0, or 4 for a gap.
    """
    check_output_options(options)
    if bool(apply) != bool(options["output"]):
        raise click.UsageError("--apply and -o go together, as in --apply 1 -o filled.txt")
    inputs = load(grid, options)
    check_output(inputs.puzzle, options)
    given, started = inputs.puzzle.grid, time.perf_counter()
    with LiveLine(lambda: f"Searching {duration(time.perf_counter() - started)}"):
        found = explain(
            given,
            inputs.lexicon,
            inputs.rules,
            thorough=thorough,
            timeout=timeout,
            seed=seed,
            polish=apply,
        )
    if as_json:
        stats = {"seed": seed, "load_seconds": inputs.load_seconds, "search_seconds": found.seconds}
        print_json({**_json(found), "stats": stats})
    elif not apply or not found.remedies:
        show(found, grid, inputs.as_given.grid)
    if apply and (found.remedies or found.fill):
        raise click.exceptions.Exit(_apply(found, apply, inputs, options))
    raise click.exceptions.Exit(EXIT_STATUS[found.status])


def _apply(found: Explanation, number: int, inputs: Inputs, options: dict[str, Any]) -> int:
    """Write a remedy's fill, and return the exit status."""
    if number > len(found.remedies):
        why = "the grid fills as it is" if found.fill else f"the last is {len(found.remedies)}"
        raise InputError(f"there is no remedy {number}: {why}")
    remedy, old = found.remedies[number - 1], inputs.as_given
    pairs = enumerate(zip(old.grid.cells, remedy.fill.grid.cells, strict=True))
    chosen = {i: "" for i, (was, now) in pairs if now.text not in ("", was.text)}
    puzzle = old.with_grid(remedy.fill.grid.with_texts(chosen))
    notice(f"applied remedy {number}: {remedy.sentence}")
    kept = {slot.cells for slot in puzzle.grid.slots}
    if lost := [s.name for s in old.grid.slots if old.clues.get(s.name) and s.cells not in kept]:
        notice(f"the slots {', '.join(lost)} are gone, and their clues with them")
    for warning in stale_clues(inputs.puzzle, remedy.fill):
        notice(warning)
    write_output(inputs._replace(puzzle=puzzle), [remedy.fill])
    return PARTIAL if remedy.kind == "gap" else DONE


def _json(found: Explanation) -> dict[str, Any]:
    return {
        "status": found.status.value,
        "grid": found.fill and grid_rows(found.fill.grid),
        "conflict": found.conflict and asdict(found.conflict),
        "remedies": [
            {
                "kind": remedy.kind,
                "targets": remedy.targets,
                "sentence": remedy.sentence,
                "grid": grid_rows(remedy.fill.grid),
            }
            for remedy in found.remedies
        ],
        "undecided": found.undecided,
        "all_remedies": found.all_remedies,
        "heat": found.heat,
    }
