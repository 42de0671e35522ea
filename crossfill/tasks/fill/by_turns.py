"""`fill` for words with over 64 letters: one selection of the letters after another."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from crossfill.model.grid import Grid
from crossfill.model.lexicon import MAX_LETTERS, Lexicon
from crossfill.model.result import Result, Status
from crossfill.model.rules import Rules
from crossfill.solvers.interface import Progress, TimeUp
from crossfill.solvers.settings import Settings
from crossfill.tasks.causes import simple_cause
from crossfill.tasks.fill.api import fill
from crossfill.tasks.letters.many_letters import LetterSelections, commonest_selection, too_many

ROUNDS_BEFORE_GAPS = 4


class _Turn(Progress):
    """One search's view of a clock that runs on through several. It shows no bound."""

    def __init__(self, whole: Progress) -> None:
        vars(self)["_whole"] = whole

    def __getattr__(self, name: str) -> Any:
        return getattr(self._whole, name)

    def __setattr__(self, name: str, value: object) -> None:
        if name != "bound":
            setattr(self._whole, name, value)

    def start(self, timeout: float | None) -> None:
        pass


def fill_by_turns(
    grid: Grid, lexicon: Lexicon, rules: Rules, settings: Settings, progress: Progress
) -> Result:
    """Fill with the first selection that has a fill. If none has, the grid is still undecided."""
    progress.start(settings.timeout)
    turn, status = _Turn(progress), Status.TIMEOUT
    try:
        if not settings.replace:
            selections = LetterSelections(grid, lexicon, rules, progress)
            for words, own, is_whole in selections.tries(
                ROUNDS_BEFORE_GAPS if settings.gaps else None
            ):
                result = fill(grid, words, own, replace(settings, gaps=0), turn)
                result = replace(result, fills=tuple(map(selections.rescored, result.fills)))
                if result.status is not Status.UNFILLABLE:
                    return result if is_whole else _without_claims(result, lexicon)
                if is_whole and not settings.gaps:
                    return replace(result, reason=simple_cause(selections.problem))
        if settings.gaps or settings.replace:  # these change the slots that need words
            given = "".join(cell.text or cell.choices[:1] for cell in grid.cells)
            words, own = commonest_selection(
                lexicon, rules, given + _choices(grid)[: max(MAX_LETTERS // 2 - len(set(given)), 0)]
            )
            result = fill(_within(grid, words.alphabet + given), words, own, settings, turn)
            if result.status is not Status.UNFILLABLE:
                return _without_claims(result, lexicon)
    except TimeUp:
        pass
    except KeyboardInterrupt:
        status = Status.INTERRUPTED
    stats: dict[str, Any] = {"solver": settings.solver, "seed": settings.seed, **progress.counters}
    return Result(
        status=status,
        warnings=(f"{too_many(lexicon)}; those that were tried gave no fill, but others may",),
        stats={**stats, "load_seconds": 0.0, "search_seconds": progress.elapsed},
    )


def _choices(grid: Grid) -> str:
    return "".join(cell.choices for cell in grid.cells)


def _within(grid: Grid, letters: str) -> Grid:
    """The grid with no choice of a letter outside these."""
    kept = ("".join(filter(letters.__contains__, cell.choices)) for cell in grid.cells)
    cells = (replace(cell, choices=choices) for cell, choices in zip(grid.cells, kept, strict=True))
    return Grid(grid.width, tuple(cells))


def _without_claims(result: Result, lexicon: Lexicon) -> Result:
    warning = f"{too_many(lexicon)}, so it kept those that suit the grid best"
    warnings = (warning, *result.warnings)
    return replace(result, optimal=False, bound=None, fewest_gaps=False, warnings=warnings)
