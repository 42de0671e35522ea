"""The words that can go in a slot, each tried by filling the whole grid round it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Literal

from crossfill.model.errors import InputError
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem.problem import Problem
from crossfill.model.result import Fill
from crossfill.model.rules import Rules
from crossfill.model.table import bits
from crossfill.model.taste.flaws import flaws
from crossfill.solvers.interface import Progress, TimeUp
from crossfill.solvers.native.engine.engine import Engine, Outcome, to_masks
from crossfill.tasks.causes import simple_cause
from crossfill.tasks.letters import has_many_letters, with_long_letters
from crossfill.tasks.probe import DEFAULT_TIMEOUT, Probe, budgets, start_clock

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
) -> Suggestions:
    """The best `limit` words for a slot such as `17A`; without a slot, the tightest slots.

    Running out of time and Ctrl-C are outcomes, not exceptions.
    """
    if limit is not None and limit < 1:
        raise InputError("the limit must be at least 1")
    problem = Problem(grid, lexicon, rules)
    asked = range(len(problem.variables)) if slot is None else [_find_variable(problem, slot)]
    clock = start_clock(timeout)
    if has_many_letters(lexicon, problem.rules):
        from crossfill.tasks.letters.suggesting import suggest_by_turns

        name = slot and grid.slot(slot).name
        return suggest_by_turns(grid, lexicon, problem.rules, name, limit, clock)
    engine = Engine(problem, Progress(), seed)  # the counts come first, however short the time
    alive = engine.assume()
    counted = (_tight_slot(engine, index, alive) for index in asked)
    slots = tuple(sorted(counted, key=lambda one: one.count)[:limit])
    if not alive:
        reason = simple_cause(problem)
        return Suggestions(status="unfillable", slots=slots, reason=reason, seconds=clock.elapsed)
    if slot is None:
        return Suggestions(status="complete", slots=slots, seconds=clock.elapsed)
    trial = _Trial(Engine(problem, clock, seed), asked[0], engine.words(asked[0]).tolist(), limit)
    return Suggestions(
        status=trial.run(),
        slots=slots,
        words=trial.suggestions(),
        dead_ends=len(trial.dead),
        seconds=clock.elapsed,
    )


class _Trial:
    """Tries a slot's best words in rounds. A dead end gives its place to the next best."""

    def __init__(self, engine: Engine, index: int, word_ids: list[int], limit: int | None) -> None:
        self._engine, self._variable = engine, engine.problem.variables[index]
        self._word_ids, self._limit = word_ids, limit
        self._fills: dict[int, Fill] = {}
        self._paused: dict[int, Probe] = {}
        self.dead: set[int] = set()

    def run(self) -> Ending:
        try:
            whole = Probe(self._engine)
            whole_answer: Fill | Outcome = Outcome.PAUSED
            for work in budgets():
                # A dead corner elsewhere is then proved once, and not again for every word.
                if not self._fills and whole_answer is Outcome.PAUSED:
                    whole_answer = whole.run(work)
                if whole_answer is Outcome.EXHAUSTED:
                    self.dead.update(self._word_ids)
                for word_id in self._best():
                    if word_id not in self._fills:
                        self._try(word_id, work)
                if all(word_id in self._fills for word_id in self._best()):
                    break
        except TimeUp:
            return "timeout"
        except KeyboardInterrupt:
            return "interrupted"
        return "complete" if self._fills else "unfillable"

    def suggestions(self) -> tuple[Suggestion, ...]:
        table = self._variable.table
        return tuple(
            Suggestion(table.word(i), int(table.scores[i]), self._fills.get(i), self._notes(i))
            for i in self._best()
        )

    def _notes(self, word_id: int) -> tuple[str, ...]:
        problem, slot = self._engine.problem, self._variable.slot
        rules, word = problem.rules, self._variable.table.word(word_id)
        entries = {given.name: text for given, text in problem.given_entries.items()}
        entries |= {text: text for text in rules.required_words if text not in entries.values()}
        exempt = [*entries, *[slot.name] * (word in rules.required_words)]
        found = flaws({slot.name: word, **entries}, exempt, problem.lexicon.remarks)
        return tuple(one.message for one in found if getattr(rules, one.kind) != "allow")

    def _best(self) -> Iterator[int]:
        """The best words that aren't dead. One that dies as it is yielded doesn't count."""
        alive = 0
        for word_id in self._word_ids:
            if alive == self._limit:
                return
            if word_id not in self.dead:
                yield word_id
                alive += word_id not in self.dead

    def _try(self, word_id: int, work: int) -> None:
        masks = self._engine.all_masks.copy()
        masks[list(self._variable.cells)] = to_masks(self._variable.table.letters[word_id])
        probe = self._paused.pop(word_id, None) or Probe(self._engine, masks)
        answer = probe.run(work)
        if isinstance(answer, Fill):
            self._fills[word_id] = answer
        elif answer is Outcome.EXHAUSTED:
            self.dead.add(word_id)
        else:
            self._paused[word_id] = probe


def _find_variable(problem: Problem, name: str) -> int:
    slot = problem.grid.slot(name)
    for index, variable in enumerate(problem.variables):
        if variable.slot == slot:
            return index
    if slot in problem.given_entries:
        raise InputError(
            f"{slot.name} already holds {problem.given_entries[slot]}; "
            f"add --refill {slot.name} to see other words for it"
        )
    raise InputError(f"{slot.name} is outside the region")


def _tight_slot(engine: Engine, index: int, alive: bool) -> TightSlot:
    problem, variable = engine.problem, engine.problem.variables[index]
    if alive:
        word_ids = engine.words(index)
        count, best = len(word_ids), word_ids[:SAMPLE].tolist()
    else:  # a failed propagation leaves no domains, so these are the words that fit the slot alone
        domain = problem.domain(variable)
        count, best = domain.bit_count(), list(islice(bits(domain), SAMPLE))
    words = tuple(map(variable.table.word, best))
    return TightSlot(variable.slot.name, problem.grid.pattern(variable.slot), count, words)
