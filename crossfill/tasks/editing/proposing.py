"""Whole fills for a grid that is being edited, each as like the one before as it can be.

A `hint` is an earlier fill. It may have other blocks, and letters that no longer fit.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from statistics import fmean
from typing import NamedTuple

import numpy as np

from crossfill.model.grid import Grid, Slot
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem import Problem, Variable
from crossfill.model.problem.refill import OldFill
from crossfill.model.result import Fill, checked_fill
from crossfill.model.rules import Rules
from crossfill.solvers.interface import Progress
from crossfill.solvers.native.engine import Engine, Masks, Outcome, to_letters, to_masks
from crossfill.solvers.native.engine.engine import NO_TARGET
from crossfill.solvers.native.finder import Finder
from crossfill.solvers.native.improving.schedule import polish
from crossfill.solvers.native.incumbent import Candidate, Incumbent, climb
from crossfill.solvers.native.objective import objective_for
from crossfill.solvers.settings import Settings
from crossfill.solvers.tuning import UNLIMITED, Tuning
from crossfill.tasks.conflicts.members import without_slots
from crossfill.tasks.conflicts.search import dead_slots
from crossfill.tasks.fill.keeping import Keeper, distances_from, widening_areas
from crossfill.tasks.fill.replacing import changes_alone, fixed_cells
from crossfill.tasks.letters.long_letters import with_long_letters
from crossfill.tasks.letters.many_letters import commonest_letters
from crossfill.tasks.probe import budgets


class Choice(NamedTuple):
    """A word for a slot, and the whole fill that it leads to."""

    word: str
    score: int
    fill: Fill

    @property
    def mean(self) -> float:
        """Of the whole fill, with the entries that were typed."""
        return fmean([one.score for one in self.fill.entries if one.score is not None] or [0])


@with_long_letters
def propose(
    grid: Grid,
    lexicon: Lexicon,
    rules: Rules,
    hint: Grid | None,
    progress: Progress,
    settings: Settings,
    *,
    without_dead_part: bool = False,
) -> Fill | None:
    """A fill that keeps what it can of the hint. None means that the search found there is none."""
    engine = _engine(grid, lexicon, rules, progress, settings, without_dead_part)
    if not engine.assume():
        return None
    if hint is None:
        is_found = Finder(engine).run(UNLIMITED) is Outcome.FOUND
        return _checked(engine, engine.masks()) if is_found else None
    stale = [v.slot for v in engine.problem.variables if not _still_fits(engine, v, hint)]
    distances = distances_from(engine.problem.grid, stale)
    areas, area_work = list(_near(engine, hint, stale)), engine.tuning.proposal_area_work
    for is_strict, masks, work in (
        *((True, masks, area_work) for masks in areas[: engine.tuning.strict_areas + 1]),
        *((False, masks, area_work) for masks in areas),
        (False, engine.all_masks, UNLIMITED),
    ):
        if (keeper := Keeper(engine, hint, is_strict=is_strict)).fill(work, masks):
            keeper.keep_most(distances, 1, area_work)
            return _checked(engine, keeper.best.masks)
    return None


@with_long_letters
def improved(
    kept: Grid, lexicon: Lexicon, rules: Rules, fill: Grid, progress: Progress, settings: Settings
) -> Grid:
    """A fill in which the cells that `kept` leaves empty are polished. A stop is no error."""
    problem = _problem(kept, lexicon, rules)
    letters = to_letters(_masks(problem, fill, set()).clip(min=1))
    best = polish(problem, settings, progress, letters).fill
    return checked_fill(problem, to_letters(best.masks)).grid


@with_long_letters
def choices(
    grid: Grid,
    lexicon: Lexicon,
    rules: Rules,
    hint: Grid,
    slot: str,
    progress: Progress,
    tuning: Tuning,
    *,
    without_dead_part: bool,
    watch: Callable[[list[Choice]], None],
) -> None:
    """Prove words for a slot, best score first. `watch` gets them by their fills' rank.

    For a finished entry, the words for which only the nearest entries give way are proved first.
    """
    own, old, areas = grid.slot(slot), None, [set[int]()]
    if grid.is_complete(own):
        old = OldFill(grid, may_break_rules=True, unwanted=(grid.pattern(own),))
        fixed = fixed_cells(grid, lexicon, rules, [own])
        areas = [set(own.cells), *widening_areas(distances_from(grid, [own]), fixed)]
        rules = replace(rules, match=(*rules.match, f"{slot}!={grid.pattern(own)}"))
    opened = grid.with_texts(dict.fromkeys(areas[-1], ""))
    settings = Settings(tuning=tuning)
    engine = _engine(opened, lexicon, rules, progress, settings, without_dead_part, old)
    variables, found = engine.problem.variables, dict[int, tuple[Candidate, Choice]]()
    index = next((n for n, v in enumerate(variables) if v.slot == own and not v.partial), None)
    if index is None:
        return
    for area in areas:
        typed = _masks(engine.problem, grid, area)
        for word_id, best in _proved(engine, index, typed, hint, old, found):
            fill = _checked(engine, best.masks, old)
            entry = next(entry for entry in fill.entries if entry.slot == slot)
            found[word_id] = best, Choice(entry.word, entry.score or 0, fill)
            ranked = sorted(found.values(), key=lambda pair: pair[0].rank, reverse=True)
            watch([choice for _, choice in ranked])


def what_still_stands(grid: Grid, hint: Grid, dead: Collection[str]) -> Grid:
    """The grid with the hint's letters, but for those of dead slots and of slots that changed."""
    old, holes = {slot.cells for slot in hint.slots}, set[int]()
    for slot in grid.slots:
        if slot.name in dead or slot.cells not in old or not _agrees(grid, hint, slot):
            holes.update(slot.cells)
    empty = (i for i, cell in enumerate(grid.cells) if cell.is_empty and i not in holes)
    return grid.with_texts({i: hint.cells[i].text for i in empty})


def _proved(
    engine: Engine, index: int, typed: Masks, hint: Grid, old: OldFill | None, done: Collection[int]
) -> Iterator[tuple[int, Candidate]]:
    """A variable's words that keep the typed letters, with their fills, until enough are `done`."""
    variable, tuning = engine.problem.variables[index], engine.tuning
    if len(done) >= tuning.most_choices or not engine.assume(typed):
        return
    cells, table, ids = list(variable.cells), variable.table, engine.words(index)
    # A word that shares letters with the proposal is quick to prove, and keeps more of its fill.
    proposed = _masks(engine.problem, hint, set())[cells]
    shared = (to_masks(table.letters[ids]) == proposed).sum(axis=1)
    worth = table.scores[ids] / engine.good_score + tuning.shared_letter * shared
    worth += shared == len(cells)
    waiting = [i for i in ids[np.argsort(-worth, kind="stable")].tolist() if i not in done]
    areas = [*_near(engine, hint, [variable.slot])][: tuning.strict_areas + 1]
    for work in budgets():
        paused: list[int] = []
        while waiting and len(done) + len(paused) < tuning.most_choices:
            word_id, pinned = waiting.pop(0), typed.copy()
            pinned[cells] &= to_masks(table.letters[word_id])
            if isinstance(masks := _fill_near(engine, pinned, areas, work // 2), Outcome):
                paused += [word_id] * (masks is Outcome.PAUSED)
            elif old:
                yield word_id, _bettered(engine, *_keeping(engine, masks, old.grid, variable.slot))
            else:
                yield word_id, _bettered(engine, masks, Candidate.held_by(engine))
        if not paused:
            return
        waiting = waiting[: tuning.most_choices] + paused + waiting[tuning.most_choices :]


def _fill_near(engine: Engine, pinned: Masks, areas: Sequence[Masks], work: int) -> Masks | Outcome:
    """Leave the engine with a fill of the pinned masks. Return the smallest area that has one."""
    if not engine.assume(pinned):
        return Outcome.EXHAUSTED
    near = ((pinned & area, engine.tuning.choice_area_work) for area in areas)
    for masks, budget in (*near, (pinned, work)):
        outcome = Finder(engine).run(budget) if engine.assume(masks) else Outcome.EXHAUSTED
        if outcome is Outcome.FOUND:
            return masks
    return outcome


def _keeping(engine: Engine, masks: Masks, typed: Grid, slot: Slot) -> tuple[Masks, Candidate]:
    """The engine's fill with the typed entries put back that can be, and masks that hold those."""
    keeper = Keeper(engine, typed)
    keeper.start_within(masks)
    keeper.keep_most(distances_from(typed, [slot]), 1, engine.tuning.choice_area_work)
    letters = _masks(engine.problem, typed, set())
    return np.where(keeper.best.masks == letters, letters, masks), keeper.best


def _bettered(engine: Engine, masks: Masks, first: Candidate) -> Candidate:
    """The best fill within the masks that a short search finds."""
    engine.assume(masks, watched=[True] * len(first.scores) * bool(engine.objective.avoided))
    engine.restart(engine.tuning.polish_style)
    target = NO_TARGET if first.flaws else first.merit + 1
    return climb(engine, Incumbent(Progress()), target, engine.tuning.choice_failures)[1] or first


def _problem(grid: Grid, lexicon: Lexicon, rules: Rules, old: OldFill | None = None) -> Problem:
    given = "".join(cell.text + cell.choices for cell in (old.grid if old else grid).cells)
    return Problem(grid, *commonest_letters(lexicon, rules, given), old)


def _engine(
    grid: Grid,
    lexicon: Lexicon,
    rules: Rules,
    progress: Progress,
    settings: Settings,
    is_partial: bool,
    old: OldFill | None = None,
) -> Engine:
    problem, seed, tuning = _problem(grid, lexicon, rules, old), settings.seed, settings.tuning
    if is_partial:
        problem = problem.relaxed(without_slots(problem, dead_slots(problem, progress, seed)))
    objective = objective_for(problem, Settings(tuning=tuning))
    return Engine(problem, progress, seed, objective=objective, tuning=tuning)


def _checked(engine: Engine, masks: Masks, old: OldFill | None = None) -> Fill:
    solved = engine.problem.as_listed or engine.problem, to_letters(masks)
    return checked_fill(*(changes_alone(*solved, old.grid) if old else solved))


def _still_fits(engine: Engine, variable: Variable, hint: Grid) -> bool:
    """Whether the hint's word is usable in the slot, and agrees with what has been typed."""
    is_usable = variable.table.find(hint.pattern(variable.slot)) not in (None, *variable.banned)
    return is_usable and _agrees(engine.problem.grid, hint, variable.slot)


def _agrees(grid: Grid, hint: Grid, slot: Slot) -> bool:
    """Whether the hint has every letter that has been typed in the slot."""
    return all(grid.cells[i].text in ("", hint.cells[i].text) for i in slot.cells)


def _near(engine: Engine, hint: Grid, slots: Sequence[Slot]) -> Iterator[Masks]:
    """The hint's letters, with these slots open, and then more and more around them."""
    yield _masks(engine.problem, hint, {i for slot in slots for i in slot.cells})
    if slots:
        for cells in widening_areas(distances_from(engine.problem.grid, slots), set()):
            yield _masks(engine.problem, hint, cells)


def _masks(problem: Problem, hint: Grid, open_cells: set[int]) -> Masks:
    masks, alphabet = np.array(problem.masks, np.uint64), problem.lexicon.alphabet
    for i in problem.open_cells:
        if i not in open_cells and len(text := hint.cells[i].text) == 1 and text in alphabet:
            masks[i] &= np.uint64(1 << alphabet.index(text))
    return masks
