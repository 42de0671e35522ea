"""`crossfill fill`: fill one grid."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import click

from crossfill import Progress, Result, fill, grid_rows
from crossfill.cli.display.live import LiveLine, sparkline
from crossfill.cli.inputs import load
from crossfill.cli.options.finishing import finishing_options
from crossfill.cli.options.help import Command, option
from crossfill.cli.options.reading import (
    grid_argument,
    grid_options,
    list_options,
    reading_keywords,
)
from crossfill.cli.options.rules import rule_options, steering_options, taste_options, words_from
from crossfill.cli.options.search import (
    gaps_option,
    jobs_option,
    settings_from,
    solver_options,
    timeout_option,
)
from crossfill.cli.options.writing import credit_options, output_options
from crossfill.cli.output.plain import duration, is_terminal, notice, print_json, remark
from crossfill.cli.output.report import advice, brief_statistics, gap_lines, result_json
from crossfill.cli.output.reworking import stale_clues, swap_warnings
from crossfill.cli.saving import check_output, check_output_options, write_output
from crossfill.cli.status import EXIT_STATUS
from crossfill.formats import letters_to_keep
from crossfill.formats.messages import counted
from crossfill.model.result import Swap, swaps


@click.command(
    "fill",
    cls=Command,
    short_help="Fill a grid.",
    epilog="""
    crossfill fill grids/american.txt
    crossfill fill mine.puz -w big.dict -w own.dict --min-score 50 -o done.puz
    crossfill fill grids/themeless.txt --improve 5 --alternatives 3
    crossfill fill themed.txt --gaps 2 --title 'Bad weather' -o draft.ipuz
    crossfill fill done.puz --replace ETUI,OLEO -o done.puz
    printf '#...\\n....\\n....\\n...#\\n' | crossfill fill - --best --json
    """,
)
@grid_argument
@list_options
@rule_options
@taste_options
@steering_options
@option(
    "Steering",
    "--replace",
    metavar="WORDS",
    multiple=True,
    help="Take these entries out of a finished grid, and change as little else as possible.",
)
@timeout_option("Stop after S seconds, with the best fill so far.")
@gaps_option
@jobs_option("Search with N threads.  [default: 1]")
@solver_options
@grid_options
@output_options
@credit_options
@finishing_options
def command(grid: str, as_json: bool, **options: Any) -> None:
    """Fill GRID with the best-scoring words found, or prove that it has no fill.

    GRID is a puzzle file, or text with # for a block and . for an empty cell; - reads standard
    input. The exit status is 0 if filled, 1 if proved unfillable, 2 for bad input, 3 if time ran
    out, 4 if filled but for --gaps and 130 if interrupted.
    """
    check_output_options(options)
    settings = settings_from(options)
    inputs = load(grid, options)
    options = dict(inputs.options)
    spelling = reading_keywords(options, letters_to_keep(inputs.puzzle.grid))
    unwanted = words_from("--replace", settings.replace, {**options, **spelling})
    settings = replace(settings, replace=unwanted)
    check_output(inputs.puzzle, options)
    progress = Progress()
    with LiveLine(_describer(progress)):
        result = fill(inputs.puzzle.grid, inputs.lexicon, inputs.rules, settings, progress)
    load_seconds = inputs.load_seconds + float(result.stats["load_seconds"])
    result = replace(result, stats={**result.stats, "load_seconds": load_seconds})
    puzzle = inputs.as_given
    changed = swaps(inputs.puzzle.grid, result.fill.grid) if result.fill else []
    warnings = [*result.notices, *result.warnings, *swap_warnings(inputs.puzzle, changed, unwanted)]
    if result.fill and not options["clues"]:  # which would give the new entries new clues
        warnings += stale_clues(inputs.puzzle, result.fill)
    next_steps = advice(result, grid, inputs.rules, settings)
    view = None
    try:  # Neither a closed pipe nor a failed write may cost the other its fill.
        if as_json:
            print_json(_json(result, changed, options))
        elif is_terminal():
            from crossfill.cli.display.fill import FillView

            view = FillView(
                replace(puzzle, theme=puzzle.theme | {*inputs.rules.required_words}),
                lines_below=len(warnings) + bool(options["output"]),
            )
            view.show(result, changed)
        elif result.fills:
            print("\n\n".join("\n".join(grid_rows(one.grid)) for one in result.fills), flush=True)
    finally:
        for warning in warnings:
            notice(view.located(warning) if view else warning)
        rejected = {swap.old for swap in changed if {swap.old, swap.slot} & {*unwanted}}
        puzzle = puzzle.remembering(rejected=puzzle.memory.rejected | rejected)
        write_output(inputs._replace(puzzle=puzzle), result.fills)
    if view:
        view.conclude(result, grid, next_steps)
    elif not as_json:
        for line in (*map(str, changed), *gap_lines(result), brief_statistics(result), *next_steps):
            remark(line)
    raise click.exceptions.Exit(EXIT_STATUS[result.status])


def _json(result: Result, changed: list[Swap], options: dict[str, Any]) -> dict[str, Any]:
    report = result_json(result, alternatives=options["alternatives"] is not None)
    if options["replace"] or options["refill"]:
        report["changed"] = [swap._asdict() for swap in changed]
    return report


def _describer(progress: Progress) -> Callable[[], str]:
    """The live line's text: the search's effort, and once there is a fill, its climbing score."""
    totals: list[int] = []

    def describe() -> str:
        total, bound = progress.total, progress.bound
        parts = [f"{'Searching' if total is None else 'Improving'} {duration(progress.elapsed)}"]
        if total is not None:
            totals.append(total)
            parts.append(f"score {total:,} ({total - totals[0]:+,}) {sparkline(totals)}")
        if bound is not None:
            parts.append(f"at most {bound:,}")
        return " · ".join([*parts, counted(progress.counters["nodes"], "node")])

    return describe
