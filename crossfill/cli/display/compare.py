"""The rows of `crossfill compare` as JSON, as CSV and as a table."""

from __future__ import annotations

import math
import shutil
from collections.abc import Iterator, Sequence
from typing import Any

import click

from crossfill import Comparison, Status
from crossfill.cli.output.plain import aligned, duration, is_terminal
from crossfill.formats import csv_bytes
from crossfill.formats.messages import printable

Report = dict[str, Any]

_AVERAGES = ("mean", "median")
_HEADINGS = ("solver", "success", "mean time", "median time", "score")


def report_on(file: str, row: Comparison) -> Report:
    """The keys that `compare --json` promises."""
    outcomes = (Status.FILLED, Status.UNFILLABLE, Status.TIMEOUT)
    return {
        "file": file,
        "solver": row.solver,
        "seed": row.results[0].stats["seed"],
        "runs": len(row.results),
        **{status.value: row.count(status) for status in outcomes},
        "optimal": sum(result.optimal for result in row.results),
        "success_rate": row.success_rate,
        "mean_total": row.mean_total,
        "mean": row.means,
        "median": row.medians,
    }


def table_csv(reports: Sequence[Report]) -> bytes:
    """The reports laid flat, with columns such as `mean_nodes` and `median_nodes`."""
    fixed = [key for key in reports[0] if key not in _AVERAGES]
    averaged = [(average, name) for name in _measures(reports) for average in _AVERAGES]
    rows = (
        [*(report[key] for key in fixed), *(report[kind].get(name) for kind, name in averaged)]
        for report in reports
    )
    return csv_bytes([*fixed, *map("_".join, averaged)], rows)


def print_table(reports: Sequence[Report]) -> None:
    """One block for each grid, with the same columns. Counters are medians."""
    counters = [name for name in _measures(reports) if name != "search_seconds"]
    headings = [*_HEADINGS, *(name.replace("_", " ") for name in counters)]
    table = [headings, *(_row(report, counters) for report in reports)]
    headings, *rows = aligned(table, right=range(1, len(headings)))
    widths = list(map(len, headings))
    bands = list(_bands(widths, shutil.get_terminal_size().columns if is_terminal() else math.inf))

    def line(cells: Sequence[str], band: range) -> str:
        return "  ".join([cells[0], *(cells[at] for at in band)])

    for number, file in enumerate(dict.fromkeys(report["file"] for report in reports)):
        click.secho(("\n" if number else "") + printable(file), bold=True)
        for band in bands:
            click.secho(line(headings, band), dim=True)
            for report, row in zip(reports, rows, strict=True):
                if report["file"] == file:
                    click.echo(line(row, band))


def _bands(widths: Sequence[int], room: float) -> Iterator[range]:
    """The columns after the first, in runs that each fit beside it."""
    start = 1
    for end in range(2, len(widths)):
        if widths[0] + sum(2 + width for width in widths[start : end + 1]) > room:
            yield range(start, end)
            start = end
    yield range(start, len(widths))


def _measures(reports: Sequence[Report]) -> list[str]:
    return list(dict.fromkeys(name for report in reports for name in report["median"]))


def _row(report: Report, counters: Sequence[str]) -> list[str]:
    if report["filled"]:
        score = f"{report['mean_total']:,.0f}" + " (best)" * (report["optimal"] == report["filled"])
    else:
        score = "no fill" if report["unfillable"] else "-"
    return [
        report["solver"],
        f"{report['runs'] - report['timeout']}/{report['runs']}",
        *(duration(report[average]["search_seconds"]) for average in _AVERAGES),
        score,
        *(_figure(name, report["median"].get(name)) for name in counters),
    ]


def _figure(name: str, value: float | None) -> str:
    if value is None:
        return "-"
    return duration(value) if name.endswith("_seconds") else f"{value:,.0f}"
