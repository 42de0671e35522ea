"""Run several solvers on one grid over the same seeds, and sum up each one's runs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import fmean, median

from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.result import Result, Status
from crossfill.model.rules import Rules
from crossfill.solvers.registry import find_solver
from crossfill.solvers.settings import Settings
from crossfill.tasks.fill.api import fill

# Settings that tune one kind of solver. They go to that kind alone, so it can meet its baseline.
TUNING = ("thresholds", "idc_factor", "value_order")


@dataclass(frozen=True)
class Comparison:
    """One solver's runs, one for each seed. A run that timed out counts with all that it spent."""

    solver: str
    results: tuple[Result, ...]

    def count(self, status: Status) -> int:
        """How many runs ended this way."""
        return sum(result.status is status for result in self.results)

    @property
    def success_rate(self) -> float:
        """The share of runs that found a fill or proved that there is none."""
        return 1 - self.count(Status.TIMEOUT) / len(self.results)

    @property
    def mean_total(self) -> float | None:
        """The mean total score of the runs that found a fill."""
        totals = [result.fill.score.total for result in self.results if result.fill]
        return fmean(totals) if totals else None

    @property
    def means(self) -> dict[str, float]:
        """The mean of `search_seconds` and of each counter, over the runs that have it."""
        return {name: fmean(values) for name, values in self._measures().items()}

    @property
    def medians(self) -> dict[str, float]:
        """The medians of what `means` averages."""
        return {name: median(values) for name, values in self._measures().items()}

    def _measures(self) -> dict[str, list[float]]:
        measures: dict[str, list[float]] = {"search_seconds": []}
        for result in self.results:
            for name, value in result.stats.items():
                if name not in ("seed", "load_seconds") and not isinstance(value, str):
                    measures.setdefault(name, []).append(value)
        return measures


def compare(
    grid: Grid,
    lexicon: Lexicon,
    solvers: Sequence[str],
    rules: Rules | None = None,
    settings: Settings | None = None,
    *,
    seeds: int = 5,
) -> Iterator[Comparison]:
    """Yield each solver's runs, one at a time on one core, with seeds from `settings.seed` up.

    What a solver can't honour is refused at once, before any is run. Ctrl-C raises
    KeyboardInterrupt, after the runs that the solver had finished are yielded.
    """
    if seeds < 1:
        raise InputError(f"{flag.seeds} must be at least 1")
    entrants = _settings_for(solvers, settings or Settings())
    for own in entrants:
        # With no time, this only refuses, imports and indexes: no timed run pays for those.
        _finished(fill(grid, lexicon, rules, replace(own, timeout=0)))
    usable = (rules or Rules()).usable_words(lexicon)
    for slot in grid.slots:
        _ = usable.table(len(grid.pattern(slot))).bitsets
    return (row for own in entrants for row in _run(grid, lexicon, rules, own, seeds))


def _settings_for(names: Sequence[str], settings: Settings) -> list[Settings]:
    solvers = [find_solver(name) for name in dict.fromkeys(names)]
    entrants = []
    for solver in solvers:
        # An option that none of them takes stays in, to be refused.
        others = {option for one in solvers for option in one.options} - solver.options
        untuned = dict.fromkeys(others.intersection(TUNING))
        entrants.append(replace(settings, solver=solver.name, **untuned))  # type: ignore[arg-type]
    return entrants


def _run(
    grid: Grid, lexicon: Lexicon, rules: Rules | None, settings: Settings, seeds: int
) -> Iterator[Comparison]:
    results: list[Result] = []
    try:
        for seed in range(settings.seed, settings.seed + seeds):
            results.append(_finished(fill(grid, lexicon, rules, replace(settings, seed=seed))))
    finally:
        if results:
            yield Comparison(str(results[0].stats["solver"]), tuple(results))


def _finished(result: Result) -> Result:
    if result.status is Status.INTERRUPTED:
        raise KeyboardInterrupt
    return result
