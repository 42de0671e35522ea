"""Take some entries out of a finished grid, and change as few others as possible.

The area round those entries is cleared and widened until it fills. Then its old entries are put
back one at a time, the farthest first, for as long as the rest still fills. Several random orders
are tried, and the fill that changes least is taken.
"""

from __future__ import annotations

import random
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from crossfill.model.errors import InputError
from crossfill.model.grid import Grid, Slot
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem.judging import flaws_in
from crossfill.model.problem.problem import Problem
from crossfill.model.problem.refill import OldFill, is_fixed
from crossfill.model.rules import Rules
from crossfill.solvers.interface import Progress
from crossfill.solvers.native.engine.engine import (
    SECOND,
    UNLIMITED,
    Engine,
    Masks,
    Outcome,
    to_letters,
    to_masks,
)
from crossfill.solvers.native.finder import FIRST_STYLE, Finder
from crossfill.solvers.native.improving.polish import STYLE
from crossfill.solvers.native.incumbent import Candidate, Incumbent, climb
from crossfill.solvers.native.objective import objective_for
from crossfill.solvers.settings import Settings
from crossfill.tasks.fill.haul import Haul
from crossfill.tasks.probe import POSING_WORK

AREA_WORK = SECOND // 20  # for a fill of one area, before a wider one is tried
STRICT_AREAS = 2  # tried without flaws and weak words, before those are let in
SHRINKING_WORK = SECOND // 5
FAILURES = 100  # the budget of a search that puts one entry back
MOST_ORDERS = 12
SHUFFLE = 1.5  # crossings by which chance may move an entry in the order


class _Try(NamedTuple):
    cells: set[int]  # to clear
    work: int = AREA_WORK
    is_strict: bool = False  # it lets in no new flaw or weak word
    may_break_rules: bool = False  # as `OldFill` has it


def replace_entries(
    haul: Haul, lexicon: Lexicon, rules: Rules, settings: Settings, progress: Progress
) -> None:
    """Leave in the haul a problem whose givens are all that stays, with its fill."""
    grid = haul.problem.grid
    if rules.refill or rules.region:
        raise InputError("--replace can't be combined with --refill or --region")
    unwanted = _slots_of(grid, settings.replace)
    fixed = _fixed_cells(grid, lexicon, rules, unwanted)
    words = tuple(dict.fromkeys(map(grid.pattern, unwanted)))
    excluded = {
        i for s in grid.slots if grid.pattern(s) in {*rules.exclude} - {*words} for i in s.cells
    }
    rules = replace(rules, exclude=(*rules.exclude, *words))
    distances = _distances(grid, unwanted)
    areas = list(_areas(distances, fixed | excluded))
    tries = [_Try(area, is_strict=True) for area in areas[:STRICT_AREAS]]
    tries += [*map(_Try, areas[:-1]), _Try(areas[-1], UNLIMITED)]
    # Only this last try is a proof, since an entry that stays is a given, and no rule binds those.
    *_, everything = _areas(distances, fixed)
    tries.append(_Try(everything, UNLIMITED, may_break_rules=True))
    for cells, work, is_strict, may_break_rules in tries:
        if any(cells.isdisjoint(slot.cells) for slot in unwanted):
            continue
        old = OldFill(grid, may_break_rules, words)
        problem = Problem(grid.with_texts(dict.fromkeys(cells, "")), lexicon, rules, old)
        area = _ClearedArea(problem, grid, settings, progress, is_strict)
        if area.fill(work):
            try:
                area.shrink(distances)
            finally:
                _keep_changes(haul, area, grid, lexicon)
            return
    haul.reason = (
        f"no fill does without {', '.join(words)} and keeps the theme and the unlisted entries"
    )


def _slots_of(grid: Grid, names: tuple[str, ...]) -> list[Slot]:
    """The slots of these entries, each named by its word or by its slot."""
    slots = []
    for name in names:
        found = [s for s in grid.slots if grid.is_complete(s) and name in (grid.pattern(s), s.name)]
        if not found:
            raise InputError(f"--replace: the grid has no entry {name}")
        slots += found
    return slots


def _fixed_cells(grid: Grid, lexicon: Lexicon, rules: Rules, unwanted: list[Slot]) -> set[int]:
    """The cells that stay as they are: rebuses, and those of entries that no search may lose."""
    words = [grid.pattern(slot) for slot in grid.slots]
    fixed = {i for i, cell in enumerate(grid.cells) if len(cell.text) != 1}
    for slot, word in zip(grid.slots, words, strict=True):
        stays = grid.is_complete(slot) and (word in rules.required_words or words.count(word) > 1)
        if slot not in unwanted and (
            stays or is_fixed(grid, slot, lexicon, replace(rules, exclude=()))
        ):
            fixed.update(slot.cells)
    if stuck := [slot for slot in unwanted if fixed.issuperset(slot.cells)]:
        raise InputError(
            f"{grid.pattern(stuck[0])} can't be replaced: each of its cells is a rebus, or in a "
            "theme entry or an unlisted one; replace a crossing entry too"
        )
    return fixed


def _distances(grid: Grid, unwanted: list[Slot]) -> dict[Slot, int]:
    """How many crossings lie between each slot and an unwanted one. Slots cut off come last."""
    distances = dict.fromkeys(unwanted, 0)
    while len(distances) < len(grid.slots):
        cells = {i for slot in distances for i in slot.cells}
        rest = [slot for slot in grid.slots if slot not in distances]
        ring = [slot for slot in rest if not cells.isdisjoint(slot.cells)]
        distances |= dict.fromkeys(ring or rest, max(distances.values()) + 1)
    return distances


def _areas(distances: Mapping[Slot, int], fixed: set[int]) -> Iterator[set[int]]:
    """The cells to clear: first those of the crossing entries, and last all that may change."""
    for reach in range(1, max(*distances.values(), 1) + 1):
        yield {i for slot, far in distances.items() if far <= reach for i in slot.cells} - fixed


def _keep_changes(haul: Haul, area: _ClearedArea, grid: Grid, lexicon: Lexicon) -> None:
    letters, problem = to_letters(area.best.masks), area.engine.problem
    pairs = enumerate(zip(grid.cells, problem.filled_grid(letters).cells, strict=True))
    cleared = grid.with_texts({i: "" for i, (old, new) in pairs if old.text not in ("", new.text)})
    haul.problem = Problem(cleared, lexicon, problem.rules)
    haul.fills = [np.resize(letters, len(haul.problem.masks))]


class _ClearedArea:
    """A cleared part of the grid."""

    best: Candidate

    def __init__(
        self, problem: Problem, old: Grid, settings: Settings, progress: Progress, is_strict: bool
    ) -> None:
        objective = objective_for(problem, settings)
        self.engine = Engine(problem, progress, settings.seed, objective=objective)
        problem, self._random = self.engine.problem, random.Random(settings.seed)
        ids = [v.table.find(old.pattern(v.slot)) for v in problem.variables]
        self._old_words = {slot: found for slot, found in enumerate(ids) if found is not None}
        self._floors, self._watched = None, []
        if is_strict:
            self._floors = np.full(len(ids), objective.clean, np.int32)
            for slot, word_id in self._old_words.items():
                old_score = problem.variables[slot].table.scores[word_id]
                self._floors[slot] = min(old_score, objective.clean)
            flawed = {
                name for flaw in flaws_in(problem, old, objective.avoided) for name in flaw.slots
            }
            self._watched = [v.slot.name not in flawed for v in problem.variables]

    def fill(self, work: int) -> bool:
        """Look for any fill."""
        if (
            not self._assume(self.engine.all_masks)
            or Finder(self.engine).run(work) is not Outcome.FOUND
        ):
            return False
        self.best = Candidate.held_by(self.engine)
        return True

    def shrink(self, distances: Mapping[Slot, int]) -> None:
        """Look for the fill that keeps the most old entries; and among those, for the best."""
        variables = self.engine.problem.variables
        work_left = SHRINKING_WORK + self.engine.work
        for _ in range(MOST_ORDERS):
            far = {
                s: distances[variables[s].slot] + SHUFFLE * self._random.random()
                for s in self._old_words
            }
            found = self._put_back(sorted(far, key=far.__getitem__, reverse=True))
            self.best = max(self.best, found, key=lambda one: (self._kept(one), one.rank))
            work_left -= POSING_WORK
            if self.engine.work > work_left:
                return

    def _put_back(self, order: list[int]) -> Candidate:
        engine, masks, found = self.engine, self.engine.all_masks, self.best
        for slot in order:
            narrowed = self._with_old_word(masks, slot)
            if self._fits(found, narrowed):
                masks = narrowed
            elif self._assume(narrowed):
                engine.restart(FIRST_STYLE)
                if engine.run(FAILURES) is Outcome.FOUND:
                    masks, found = narrowed, Candidate.held_by(engine)
        self._assume(masks)
        engine.restart(STYLE)
        _, better = climb(engine, Incumbent(engine.progress), found.merit + 1, failures=FAILURES)
        return better or found

    def _assume(self, masks: Masks) -> bool:
        return self.engine.assume(masks, self._floors, watched=self._watched)

    def _with_old_word(self, masks: Masks, slot: int) -> Masks:
        variable, narrowed = self.engine.problem.variables[slot], masks.copy()
        narrowed[list(variable.cells)] &= to_masks(variable.table.letters[self._old_words[slot]])
        return narrowed

    def _fits(self, fill: Candidate, masks: Masks) -> bool:
        cells = self.engine.problem.open_cells
        return bool((fill.masks[cells] & masks[cells]).all())

    def _kept(self, fill: Candidate) -> int:
        everything = self.engine.all_masks
        return sum(self._fits(fill, self._with_old_word(everything, s)) for s in self._old_words)
