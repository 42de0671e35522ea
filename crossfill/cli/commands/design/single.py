"""Make one design, show it and write it."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from crossfill import (
    Fill,
    Progress,
    Puzzle,
    Result,
    Status,
    grid_rows,
)
from crossfill.cli.commands.design.brief import Brief
from crossfill.cli.display.design import conclude, describer, show
from crossfill.cli.display.live import LiveLine
from crossfill.cli.options.values import Options
from crossfill.cli.output.plain import notice, print_json
from crossfill.cli.output.report import result_json
from crossfill.cli.saving import write_output


def design_one(brief: Brief) -> Status:
    options, progress = brief.options, Progress()
    with LiveLine(describer(progress)):
        result = brief.design(progress)
    puzzles = [*map(brief.puzzle, result.fills)]
    warnings = [*result.notices, *result.warnings]
    if brief.begun and result.fill:
        warnings += _lost_clues(brief.begun, result.fill)
    try:  # Neither a closed pipe nor a failed write may cost the other its design.
        if options["as_json"]:
            print_json(design_json(result, puzzles, brief.theme, options))
        else:
            show(result, puzzles, options["style"], len(warnings) + bool(options["output"]))
    finally:
        for warning in warnings:
            notice(warning)
        if puzzles:
            write_output(brief.inputs(puzzles[0]), result.fills)
    if not options["as_json"]:
        is_ordered = options["style"] == "american" and not options["any_order"]
        conclude(result, options["style"], has_order=is_ordered and len(brief.theme) > 1)
    return result.status


def _lost_clues(begun: Puzzle, fill: Fill) -> list[str]:
    old, words = begun.grid, {entry.word for entry in fill.entries}
    lost = [s.name for s in old.slots if begun.clues.get(s.name) and old.pattern(s) not in words]
    return [f"the clues of {', '.join(lost)} are dropped, as they had no entry yet"] * bool(lost)


def design_json(
    result: Result, puzzles: list[Puzzle], theme: Collection[str], options: Options
) -> dict[str, Any]:
    report = result_json(result, alternatives=options["alternatives"] is not None)
    placed = {entry.word for entry in result.fill.entries} if result.fill else set()
    report["pattern"] = grid_rows(puzzles[0].grid) if puzzles else None
    report["unplaced"] = [word for word in theme if word not in placed]
    for alternative, puzzle in zip(report.get("alternatives", ()), puzzles, strict=False):
        alternative["pattern"] = grid_rows(puzzle.grid)
    return report
