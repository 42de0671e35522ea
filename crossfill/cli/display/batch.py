"""A batch's reports as a table for a terminal, a pipe or a CSV file."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from crossfill.cli.output.plain import aligned, duration, is_terminal, notice, remark
from crossfill.formats import csv_bytes
from crossfill.formats.messages import counted, file_name, printable

Report = Mapping[str, Any]

_HEADINGS = ("file", "status", "mean", "lowest", "total", "nodes", "time")
_WORDS = 2  # the first columns hold words and are set to the left; the rest hold numbers


def print_summary(reports: Sequence[Report], seconds: float, *, table: bool) -> None:
    """Print the table, unless JSON or CSV took its place, and then the causes and the totals."""
    if table:
        rows = [_row(report) for report in reports]
        (_print_rich if is_terminal() else _print_plain)(rows)
    for report in reports:
        if cause := report["error"] or report["reason"]:
            name = file_name(report["file"])
            notice(f"{name}: {cause.removeprefix(f'{name}: ')}")
    counts = Counter(report["status"] for report in reports).most_common()
    tally = ", ".join(f"{count} {status}" for status, count in counts)
    remark(f"{counted(len(reports), 'grid')} in {duration(seconds)}: {tally}")


def summary_csv(reports: Sequence[Report]) -> bytes:
    """A row a grid. The solvers' own counters come after the fixed columns."""
    fixed = [
        *("file", "status", "total", "mean", "min", "optimal", "bound"),
        *("reason", "error", "output"),
        *("solver", "seed", "nodes", "backtracks", "load_seconds", "search_seconds"),
    ]
    columns = list(dict.fromkeys([*fixed, *(key for one in reports for key in one["stats"])]))
    flat = [{**report["stats"], **(report["score"] or {}), **report} for report in reports]
    return csv_bytes(columns, (list(map(values.get, columns)) for values in flat))


def _row(report: Report) -> list[str]:
    score, stats = report["score"], report["stats"]
    scores = ["-"] * 3
    if score and score["mean"] is not None:
        scores = [f"{score['mean']:.1f}", str(score["min"]), str(score["total"])]
    effort = [f"{stats['nodes']:,}", duration(stats["search_seconds"])] if stats else ["-"] * 2
    return [printable(report["file"]), report["status"], *scores, *effort]


def _print_plain(rows: Sequence[Sequence[str]]) -> None:
    for row in aligned([_HEADINGS, *rows], right=range(_WORDS, len(_HEADINGS))):
        print("  ".join(row), flush=True)


def _print_rich(rows: Sequence[Sequence[str]]) -> None:
    from rich import box
    from rich.table import Table
    from rich.text import Text

    from crossfill.cli.display.terminal import STATUS_STYLES, console

    table = Table(box=box.HORIZONTALS, border_style="dim", pad_edge=False, padding=(0, 1, 0, 0))
    table.add_column(_HEADINGS[0], overflow="fold")
    for at, heading in enumerate(_HEADINGS[1:], 1):
        table.add_column(heading, justify="left" if at < _WORDS else "right", no_wrap=True)
    for file, status, *numbers in rows:
        table.add_row(file, Text(status, STATUS_STYLES[status]), *numbers)
    console().print(table)
