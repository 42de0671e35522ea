"""Take some entries out of a finished grid, and change as few others as possible.

The area round those entries is cleared and widened until it fills. Then its old entries are put
back one at a time, the farthest first, for as long as the rest still fills. Several random orders
are tried, and the fill that changes least is taken.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Grid, Slot
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem import Problem
from crossfill.model.problem.refill import OldFill, is_fixed
from crossfill.model.rules import Rules
from crossfill.model.table import Letters
from crossfill.solvers.interface import Progress
from crossfill.solvers.native.engine import Engine, to_letters
from crossfill.solvers.native.objective import objective_for
from crossfill.solvers.settings import Settings
from crossfill.solvers.tuning import UNLIMITED
from crossfill.tasks.fill.found import Found
from crossfill.tasks.fill.keeping import Keeper, distances_from, widening_areas


class _Try(NamedTuple):
    cells: set[int]  # to clear
    work: int
    is_strict: bool = False  # it lets in no new flaw or weak word
    may_break_rules: bool = False  # as `OldFill` has it


def replace_entries(
    found: Found, lexicon: Lexicon, rules: Rules, settings: Settings, progress: Progress
) -> None:
    """Leave in `found` a problem whose givens are all that stays, with its fill."""
    grid, tuning = found.problem.grid, settings.tuning
    if rules.refill or rules.region:
        raise InputError(f"{flag.replace} can't be combined with {flag.refill} or {flag.region}")
    unwanted = _slots_of(grid, settings.replace)
    fixed = fixed_cells(grid, lexicon, rules, unwanted)
    words = tuple(dict.fromkeys(map(grid.pattern, unwanted)))
    excluded = {
        i for s in grid.slots if grid.pattern(s) in {*rules.exclude} - {*words} for i in s.cells
    }
    rules = replace(rules, exclude=(*rules.exclude, *words))
    distances = distances_from(grid, unwanted)
    areas = list(widening_areas(distances, fixed | excluded))
    tries = [_Try(area, tuning.area_work, is_strict=True) for area in areas[: tuning.strict_areas]]
    tries += [*(_Try(area, tuning.area_work) for area in areas[:-1]), _Try(areas[-1], UNLIMITED)]
    # Only this last try is a proof, since an entry that stays is a given, and no rule binds those.
    *_, everything = widening_areas(distances, fixed)
    tries.append(_Try(everything, UNLIMITED, may_break_rules=True))
    for cells, work, is_strict, may_break_rules in tries:
        if any(cells.isdisjoint(slot.cells) for slot in unwanted):
            continue
        old = OldFill(grid, may_break_rules, words)
        problem = Problem(grid.with_texts(dict.fromkeys(cells, "")), lexicon, rules, old)
        objective = objective_for(problem, settings)
        engine = Engine(problem, progress, settings.seed, objective=objective, tuning=tuning)
        area = Keeper(engine, grid, is_strict=is_strict)
        if area.fill(work):
            try:
                area.keep_most(distances, tuning.keeping_orders, tuning.keeping_work)
            finally:
                found.problem, letters = changes_alone(problem, to_letters(area.best.masks), grid)
                found.fills = [letters]
            return
    found.reason = (
        f"no fill does without {', '.join(words)} and keeps the theme"
        f"{', the given cells' * bool(rules.given)} and the unlisted entries"
    )


def _slots_of(grid: Grid, names: tuple[str, ...]) -> list[Slot]:
    """The slots of these entries, each named by its word or by its slot."""
    slots = []
    for name in names:
        named = [slot for slot, word in grid.entries.items() if name in (word, slot.name)]
        if not named:
            raise InputError(f"{flag.replace}: the grid has no entry {name}")
        slots += named
    return slots


def fixed_cells(grid: Grid, lexicon: Lexicon, rules: Rules, unwanted: list[Slot]) -> set[int]:
    """The cells that stay as they are: rebuses, given cells, and entries that must stay."""
    words = [grid.pattern(slot) for slot in grid.slots]
    fixed = {i for i, cell in enumerate(grid.cells) if len(cell.text) != 1 or i in rules.given}
    for slot, word in zip(grid.slots, words, strict=True):
        stays = grid.is_complete(slot) and (word in rules.required_words or words.count(word) > 1)
        if slot not in unwanted and (
            stays or is_fixed(grid, slot, lexicon, replace(rules, exclude=()))
        ):
            fixed.update(slot.cells)
    if stuck := [slot for slot in unwanted if fixed.issuperset(slot.cells)]:
        raise InputError(
            f"{grid.pattern(stuck[0])} can't be replaced: each of its cells is a rebus, given, or "
            "in a theme entry or an unlisted one; replace a crossing entry too"
        )
    return fixed


def changes_alone(problem: Problem, letters: Letters, old: Grid) -> tuple[Problem, Letters]:
    """A fill restated for the checker, with every old letter that it keeps as a given."""
    pairs = enumerate(zip(old.cells, problem.filled_grid(letters).cells, strict=True))
    cleared = old.with_texts({i: "" for i, (was, now) in pairs if was.text not in ("", now.text)})
    posed = Problem(cleared, problem.source[1], problem.rules)
    posed = posed.relaxed(problem.relaxation) if problem.relaxation.slots else posed
    return posed, np.resize(letters, len(posed.masks))
