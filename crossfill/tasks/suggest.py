"""The words that can go in a slot, each tried by filling the whole grid round it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Grid, Slot
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem import Problem
from crossfill.model.problem.refill import OldFill
from crossfill.model.result import Fill, Swap, checked_fill, swaps
from crossfill.model.rules import Rules
from crossfill.model.table import bits
from crossfill.model.taste.flaws import flaws
from crossfill.solvers.interface import Progress, TimeUp
from crossfill.solvers.native.engine import Outcome, to_letters
from crossfill.solvers.tuning import TUNING
from crossfill.tasks.causes import simple_cause
from crossfill.tasks.conflicts.members import without_slots
from crossfill.tasks.conflicts.search import dead_slots
from crossfill.tasks.fill.keeping import Keeper, distances_from, widening_areas
from crossfill.tasks.fill.replacing import fixed_cells
from crossfill.tasks.letters.long_letters import with_long_letters
from crossfill.tasks.probe import DEFAULT_TIMEOUT, Probe, budgets, probe, start_clock

DEFAULT_LIMIT = 20  # a screenful
SAMPLE = 5  # a tight slot's best words; about as many as fit on its line

Ending = Literal["complete", "unfillable", "timeout", "interrupted"]


@dataclass(frozen=True)
class Suggestion:
    """A word for the slot. With a fill, it is proved; without, it is undecided."""

    word: str
    score: int
    fill: Fill | None
    notes: tuple[str, ...] = ()
    """Why an editor might object: it is sensitive, or related to an entry already in the grid."""
    changes: tuple[Swap, ...] = ()
    """The grid's other entries that the word's fill does without."""
    partial_fill: Fill | None = None
    """Where another part of the grid is dead, a fill of all but that part."""


@dataclass(frozen=True)
class TightSlot:
    """A slot, with the words that its crossings leave it. Some may yet be dead ends."""

    slot: str
    pattern: str
    count: int
    best: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Suggestions:
    """The words for a slot, or without one, the tightest slots."""

    status: Ending
    slots: tuple[TightSlot, ...]
    """Tightest first; or just the slot that was asked about."""
    words: tuple[Suggestion, ...] = ()
    """Best first. Only proved dead ends are passed over."""
    dead_ends: int = 0
    """How many of the slot's words were tried and proved to lead to no fill."""
    reason: str | None = None
    """Why the grid is unfillable, where the cause is simple."""
    seconds: float


@with_long_letters
def suggest(
    grid: Grid,
    lexicon: Lexicon,
    rules: Rules | None = None,
    *,
    slot: str | None = None,
    limit: int | None = DEFAULT_LIMIT,
    timeout: float | None = DEFAULT_TIMEOUT,
    seed: int = 0,
    progress: Progress | None = None,
    watch: Callable[[Suggestions], None] | None = None,
) -> Suggestions:
    """The best `limit` words for a slot such as `17A`; without a slot, the tightest slots.

    For a filled slot, they are the words that could replace its entry. `watch` is called with the
    words so far, each time one is proved. Running out of time and Ctrl-C are outcomes, not
    exceptions.
    """
    if limit is not None and limit < 1:
        raise InputError("the limit must be at least 1")
    problem = Problem(grid, lexicon, rules)
    clock = start_clock(timeout, progress)
    if slot is None:
        # The counts come first, however short the time.
        domains = probe(problem, Progress(), seed).domains()
        counted = (_tight_slot(problem, index, domains) for index in range(len(problem.variables)))
        slots = tuple(sorted(counted, key=lambda one: one.count)[:limit])
        if domains is None:
            reason = simple_cause(problem)
            return Suggestions(
                status="unfillable", slots=slots, reason=reason, seconds=clock.elapsed
            )
        return Suggestions(status="complete", slots=slots, seconds=clock.elapsed)
    search = _Search(problem, grid.slot(slot), limit, clock, seed, watch)
    try:
        search.run()
    except (TimeUp, KeyboardInterrupt) as stop:
        return search.so_far("timeout" if isinstance(stop, TimeUp) else "interrupted")
    return search.so_far(None)


class _Search:
    """Tries a slot's best words in rounds. A dead end gives its place to the next best."""

    def __init__(
        self,
        problem: Problem,
        slot: Slot,
        limit: int | None,
        clock: Progress,
        seed: int,
        watch: Callable[[Suggestions], None] | None,
    ) -> None:
        self._whole, self._slot, self._limit = problem, slot, limit
        self._clock, self._seed, self._watch = clock, seed, watch
        self._proved: dict[str, Suggestion] = {}
        self._is_unfillable = False
        self._areas = _replacements(problem, slot) if slot in problem.given_entries else None
        self._pose(next(self._areas) if self._areas else problem)

    def run(self) -> None:
        self._try_words()
        for wider in self._areas or ():
            if len(self._proved) == self._limit:
                return
            self._pose(wider)
            self._try_words()
        if self._is_unfillable and not self._areas:
            self._set_dead_part_aside()

    def so_far(self, ending: Ending | None) -> Suggestions:
        """The proved words, and then the best undecided ones. None is for a search that ended."""
        undecided = (self._suggestion(i) for i in self._best() if self._word(i) not in self._proved)
        words = sorted([*self._proved.values(), *undecided], key=self._rank)
        is_dead = (self._is_unfillable and not self._areas) or not (words or ending)
        is_open = len(words) > len(self._proved)
        return Suggestions(
            status="unfillable" if is_dead else ending or ("timeout" if is_open else "complete"),
            slots=(self._tight,),
            words=tuple(words),
            dead_ends=len(self._dead),
            reason=simple_cause(self._whole) if is_dead and not self._areas else None,
            seconds=self._clock.elapsed,
        )

    def _pose(self, problem: Problem) -> None:
        indexes = (at for at, one in enumerate(problem.variables) if one.slot == self._slot)
        if (index := next(indexes, None)) is None:
            raise InputError(f"{self._slot.name} is outside the region")
        domains = probe(problem, Progress(), self._seed).domains()  # however short the time
        self._problem, self._index, self._tight = (
            problem,
            index,
            _tight_slot(problem, index, domains),
        )
        self._table = problem.variables[index].table
        self._word_ids: list[int] = [] if domains is None else domains[index].tolist()
        self._dead: set[int] = set()

    def _try_words(self) -> None:
        whole, paused = probe(self._problem, self._clock, self._seed), dict[int, Probe]()
        verdict, before = Outcome.PAUSED if self._word_ids else Outcome.EXHAUSTED, len(self._proved)
        for work in budgets():
            # A dead corner elsewhere is then proved once, and not again for every word.
            if len(self._proved) == before and verdict is Outcome.PAUSED:
                verdict = whole.decide(work)
            if verdict is Outcome.EXHAUSTED:
                self._dead.update(self._word_ids)
            for word_id in self._best():
                question = paused.pop(word_id, None) or whole.with_word(self._index, word_id)
                if isinstance(answer := question.run(work), Fill):
                    self._accept(word_id, answer, question)
                elif answer is Outcome.EXHAUSTED:
                    self._dead.add(word_id)
                else:
                    paused[word_id] = question
            if next(self._best(), None) is None:
                break
        self._is_unfillable |= not self._proved and len(self._dead) == len(self._word_ids)

    def _set_dead_part_aside(self) -> None:
        """Try the words again without the grid's conflicts, unless those cross the slot."""
        dead = dead_slots(self._whole, self._clock, self._seed)
        if dead and all(set(self._slot.cells).isdisjoint(slot.cells) for slot in dead):
            self._pose(self._whole.relaxed(without_slots(self._whole, dead)))
            self._try_words()

    def _best(self) -> Iterator[int]:
        """The best words that are neither dead nor proved, as far as the limit has room."""
        undecided = 0
        for word_id in self._word_ids:
            if len(self._proved) + undecided == self._limit:
                return
            if word_id not in self._dead and self._word(word_id) not in self._proved:
                yield word_id  # and meanwhile it may be decided
                undecided += word_id not in self._dead and self._word(word_id) not in self._proved

    def _accept(self, word_id: int, fill: Fill, question: Probe) -> None:
        old = self._whole.source[0]
        if self._areas:
            engine, pin = question.engine, question.engine.all_masks.copy()
            pin[list(self._slot.cells)] = engine.masks()[list(self._slot.cells)]
            keeper = Keeper(engine, old)
            keeper.start_within(pin)
            distances = distances_from(old, [self._slot])
            keeper.keep_most(distances, engine.tuning.suggestion_orders, TUNING.probe_work)
            fill = checked_fill(engine.problem, to_letters(keeper.best.masks))
        found = replace(self._suggestion(word_id), fill=fill)
        if self._problem.relaxation.slots:
            found = replace(found, fill=None, partial_fill=fill)
        changes = tuple(swap for swap in swaps(old, fill.grid) if swap.slot != self._slot.name)
        self._proved[found.word] = replace(found, changes=changes)
        if self._watch:
            self._watch(self.so_far("timeout"))

    def _word(self, word_id: int) -> str:
        return self._table.word(word_id)

    def _rank(self, one: Suggestion) -> tuple[int, int]:
        return -one.score, len(one.changes) if self._areas else self._table.find(one.word) or 0

    def _suggestion(self, word_id: int) -> Suggestion:
        problem, slot, word = self._whole, self._slot, self._word(word_id)
        rules, givens = problem.rules, problem.given_entries.items()
        entries = {given.name: text for given, text in givens if given != slot}
        entries |= {text: text for text in rules.required_words if text not in entries.values()}
        exempt = [*entries, *[slot.name] * (word in rules.required_words)]
        found = flaws({slot.name: word, **entries}, exempt, problem.lexicon.remarks)
        notes = tuple(one.message for one in found if getattr(rules, one.kind) != "allow")
        return Suggestion(word, int(self._table.scores[word_id]), None, notes)


def _replacements(problem: Problem, slot: Slot) -> Iterator[Problem]:
    """The problems of another word for a filled slot, with more and more cleared round it."""
    grid, (_, lexicon, rules) = problem.grid, problem.source
    if rules.refill or rules.region:
        raise InputError(f"{slot.name} already holds {grid.pattern(slot)}; add it to {flag.refill}")
    fixed = fixed_cells(grid, lexicon, rules, [slot])
    rules = replace(rules, match=(*rules.match, f"{slot.name}!={grid.pattern(slot)}"))
    for cells in widening_areas(distances_from(grid, [slot]), fixed):
        yield Problem(grid.with_texts(dict.fromkeys(cells, "")), lexicon, rules, OldFill(grid))


def _tight_slot(
    problem: Problem, index: int, domains: Sequence[NDArray[np.integer]] | None
) -> TightSlot:
    variable = problem.variables[index]
    if domains is not None:
        count, best = len(domains[index]), domains[index][:SAMPLE].tolist()
    else:  # a failed propagation leaves no domains, so these are the words that fit the slot alone
        domain = problem.domain(variable)
        count, best = domain.bit_count(), list(islice(bits(domain), SAMPLE))
    words = tuple(map(variable.table.word, best))
    return TightSlot(variable.slot.name, problem.grid.pattern(variable.slot), count, words)
