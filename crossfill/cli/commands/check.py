"""`crossfill check`: hold a grid against the rules of construction."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

import click

from crossfill import Grid, InputError, Report, check
from crossfill.cli.display.sheet import Sheet, about_grid
from crossfill.cli.inputs import load
from crossfill.cli.options.help import Command, option
from crossfill.cli.options.reading import grid_argument, grid_options, list_options
from crossfill.cli.options.rules import rule_options, taste_options
from crossfill.cli.options.values import split_commas
from crossfill.cli.options.writing import json_option
from crossfill.cli.output.plain import is_terminal, print_json
from crossfill.cli.output.report import sparkle
from crossfill.formats.messages import counted
from crossfill.model.shape import MIN_LENGTH, cell_name
from crossfill.tasks.check.api import KINDS, STYLES, Finding
from crossfill.tasks.check.pattern import UNSTATED_LENGTH

_FAILED = 1  # as a linter exits
_MOST_PLACES = 8  # named on a finding's line; the picture and the JSON have them all


@click.command(
    "check",
    cls=Command,
    short_help="Check a grid's pattern and entries.",
    epilog="""
    crossfill check grids/american.txt
    crossfill check grids/british.txt --style british --min-length 3
    crossfill check done.puz --require theme.txt --related forbid
    crossfill check done.puz --min-score 50 --max-shared-substring 4 --json
    """,
)
@grid_argument
@option(
    "Options",
    "--style",
    metavar="STYLE",
    type=click.Choice(STYLES),
    default="american",
    help="The pattern's rules: american (the default), british (a lattice), freeform, "
    "continental or romanian.",
)
@option(
    "Options",
    "--allow",
    metavar="KIND",
    multiple=True,
    help=f"Note these findings, but pass: {', '.join(KINDS)}. May repeat, or have commas.",
)
@option(
    "Options",
    "--min-length",
    metavar="N",
    type=click.IntRange(min=2),
    default=MIN_LENGTH,
    help="Fail a slot of fewer cells: by default 3, or 4 if british, or 2 if freeform.",
)
@option(
    "Options",
    "--max-shared-substring",
    metavar="N",
    type=int,
    help="Fail two entries that share more than N letters in a row.",
)
@option(
    "Options",
    "--require",
    metavar="WORDS",
    multiple=True,
    help="Fail if one of these is missing. They count as listed, and may be related to each other.",
)
@list_options
@rule_options
@taste_options
@grid_options
@json_option
def command(
    grid: str,
    style: str,
    allow: tuple[str, ...],
    min_length: int,
    as_json: bool,
    **options: Any,
) -> None:
    """Count GRID's words, blocks and lengths, and check its symmetry, connectivity, unchecked
    cells and short slots. Complete entries are checked too: for repeats and shared substrings, and
    for being related, sensitive, unlisted or under --min-score. Related and sensitive entries are
    notes, unless they are forbidden. So are a missing clue, and one that holds its answer.

    The exit status is 0 if it passes, 1 if it has a fault and 2 for bad input.
    """
    inputs = load(grid, options)
    if inputs.rules.match:
        raise InputError(f"--require {inputs.rules.match[0]}: check takes only WORD or SLOT=WORD")
    kinds = [kind.lower() for value in allow for kind in split_commas("--allow", value)]
    source = click.get_current_context().get_parameter_source("min_length")
    if source is click.core.ParameterSource.DEFAULT:
        min_length = UNSTATED_LENGTH
    report = check(
        inputs.puzzle.grid,
        inputs.lexicon,
        inputs.rules,
        style=style,
        min_length=min_length,
        allow=kinds,
        clues=inputs.puzzle.clues,
    )
    if as_json:
        print_json({"passed": report.passed, **asdict(report)})
    else:
        _show(report, grid, inputs.puzzle.grid)
    raise click.exceptions.Exit(0 if report.passed else _FAILED)


def _show(report: Report, path: str, grid: Grid) -> None:
    sheet = Sheet()
    faults = [finding for finding in report.findings if finding.fault]
    notes = [finding for finding in report.findings if not finding.fault]
    verdict = counted(len(faults), "fault") if faults else "Passed"
    with sheet.verdict(verdict, "error" if faults else "complete", about_grid(path, grid)):
        if is_terminal():
            from crossfill.cli.display.grid import CONFLICT, WEAK

            marks = dict.fromkeys(_cells(grid, notes), WEAK)
            marks |= dict.fromkeys(_cells(grid, faults), CONFLICT)
            sheet.picture(grid, marks, {CONFLICT: "fault", WEAK: "note"})
        sheet.text("")
        sheet.table(_figures(report))
        for heading, findings in (("Faults", faults), ("Notes", notes)):
            if findings:
                sheet.heading(heading)
                sheet.table([(one.kind, _line(one)) for one in findings])


def _figures(report: Report) -> list[tuple[str, str]]:
    words = report.across + report.down
    cells = sum(length * count for length, count in report.lengths.items())
    mean = f", {cells / words:.2f} cells on average" if words else ""
    rows = [
        ("words", f"{words:,} ({report.across:,} across, {report.down:,} down){mean}"),
        ("lengths", ", ".join(f"{n} of {length}" for length, n in report.lengths.items())),
        ("blocks", f"{report.blocks:,} ({report.blocks / (report.rows * report.columns):.1%})"),
        ("empty cells", f"{report.empty_cells:,}"),
        ("symmetry", ", ".join(report.symmetry) or "none"),
        ("connected", "yes" if report.connected else "no"),
    ]
    if score := report.score:
        figures = f"mean {score.mean:.1f}, lowest {score.min}, total {score.total:,}"
        rows.append(("score", figures + sparkle(report.assets, report.liabilities, "; ")))
    return rows


def _line(finding: Finding) -> str:
    places = finding.slots or finding.cells
    more = f" and {len(places) - _MOST_PLACES:,} more" if len(places) > _MOST_PLACES else ""
    where = ", ".join(places[:_MOST_PLACES]) + more
    return f"{where}: {finding.message}" if places else finding.message


def _cells(grid: Grid, findings: list[Finding]) -> set[int]:
    names = {name for finding in findings for name in (*finding.slots, *finding.cells)}
    cells = {i for i in range(len(grid.cells)) if cell_name(grid, i) in names}
    return cells.union(*(slot.cells for slot in grid.slots if slot.name in names))
