"""From many runs to one figure, and how figures are written."""

import math
import statistics
from collections.abc import Callable, Iterable

from bench.records import Record, grouped

NOTHING = "–"
Measure = Callable[[Record], float | None]


def search_time(run: Record) -> float:
    """An undecided run takes for ever, so it can only make a median worse."""
    return run.search_seconds if run.decided else math.inf


def time_without_setup(run: Record) -> float:
    return search_time(run) - run.setup_seconds


def process_time(run: Record) -> float:
    return run.process_seconds if run.decided or run.status == "done" else math.inf


def by_filler(runs: list[Record]) -> dict[str, list[Record]]:
    """Group runs by filler, crossfill first."""
    return grouped(sorted(runs, key=lambda run: run.is_peer), lambda run: run.filler)


def per_grid(runs: list[Record], measure: Measure) -> dict[str, float]:
    """Each grid's median over seeds; grids with no value are left out."""
    groups = grouped(runs, lambda run: run.grid)
    medians = {grid: median(map(measure, seeds)) for grid, seeds in groups.items()}
    return {grid: value for grid, value in medians.items() if value is not None}


def median(values: Iterable[float | None]) -> float | None:
    present = [value for value in values if value is not None]
    return statistics.median(present) if present else None


def mean(values: Iterable[float]) -> float | None:
    values = list(values)
    return statistics.fmean(values) if values else None


def quotient(top: float | None, bottom: float | None) -> float | None:
    both = top and bottom and math.isfinite(top) and math.isfinite(bottom)
    return top / bottom if both else None


def geometric_ratio(tops: dict[str, float], bottoms: dict[str, float]) -> str:
    """The geometric mean of top over bottom, on the grids that both decided."""
    ratios = [ratio for grid in tops if (ratio := quotient(tops[grid], bottoms.get(grid)))]
    if not ratios:
        return NOTHING
    return f"{times(statistics.geometric_mean(ratios))} on {len(ratios)}"


def seconds(value: float | None) -> str:
    if value is None:
        return NOTHING
    if math.isinf(value):
        return "undecided"
    return f"{rounded(value * 1000)} ms" if value < 1 else f"{rounded(value)} s"


def times(ratio: float | None) -> str:
    return NOTHING if ratio is None else f"{rounded(ratio)}×"


def rounded(value: float) -> str:
    """Three significant digits, or a whole number."""
    return number(value, 0 if value >= 100 else 1 if value >= 10 else 2)


def number(value: float | None, places: int = 0) -> str:
    return NOTHING if value is None else f"{value:,.{places}f}"


def peak_memory(runs: list[Record]) -> float:
    return max(run.peak_mb for run in runs)


def markdown(rows: list[dict[str, str]]) -> str:
    """A table from rows that map column heads to cells."""
    heads = list(dict.fromkeys(head for row in rows for head in row))
    lines = [heads, ["---"] * len(heads)]
    lines += [[row.get(head, NOTHING).replace("|", r"\|") for head in heads] for row in rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
