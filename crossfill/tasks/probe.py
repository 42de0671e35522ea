"""Ask whether a problem has a fill, for a bounded amount of work.

`explain` and `suggest` ask many such questions. Most take a moment and a few take for ever, so
they go round them with growing budgets, and the hard ones never hold up the easy ones.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from crossfill.model.grid import Slot
from crossfill.model.problem import Problem
from crossfill.model.result import Fill, checked_fill
from crossfill.solvers.interface import Progress
from crossfill.solvers.native.engine import Engine, Masks, Outcome, to_masks
from crossfill.solvers.native.finder import Finder
from crossfill.solvers.settings import Settings
from crossfill.solvers.tuning import TUNING, UNLIMITED
from crossfill.tasks.letters.many_letters import has_many_letters, rescored, selections

DEFAULT_TIMEOUT = 10.0  # seconds; about as long as someone waits at a prompt
MOST_ROUNDS = 20  # the last would take months


def start_clock(timeout: float | None, progress: Progress | None) -> Progress:
    """A clock that is running. `Settings` refuses a timeout that makes no sense."""
    progress = progress or Progress()
    progress.start(Settings(timeout=timeout).timeout)
    return progress


def budgets() -> Iterator[int]:
    """The work to allow each question in each round."""
    return (TUNING.probe_work * TUNING.probe_growth**turn for turn in range(MOST_ROUNDS))


def probe(problem: Problem, progress: Progress, seed: int) -> Probe:
    """The question whether this problem has a fill."""
    if has_many_letters(problem.lexicon):
        return _SelectionProbe(problem, progress, seed)
    return Probe(Engine(problem, progress, seed))


class Probe:
    """One question. It can be asked again with more work, and goes on from where it paused."""

    def __init__(self, engine: Engine, masks: Masks | None = None) -> None:
        self.engine, self._masks = engine, masks

    @property
    def work(self) -> int:
        return self.engine.work

    def decide(self, work: int) -> Outcome:
        """FOUND, EXHAUSTED, which is a proof, or PAUSED."""
        return self._finder.run(work) if self._finder else Outcome.EXHAUSTED

    def run(self, work: int = UNLIMITED) -> Fill | Outcome:
        """The same, but with the checked fill in place of FOUND."""
        if (outcome := self.decide(work)) is Outcome.FOUND:
            return checked_fill(self.engine.problem, self.engine.letters())
        return outcome

    def domains(self) -> list[NDArray[np.integer]] | None:
        """The ids of each variable's words after propagation. None proves that there is no fill."""
        slots = range(len(self.engine.problem.variables))
        return [*map(self.engine.words, slots)] if self.engine.assume(self._masks) else None

    def with_word(self, index: int, word_id: int) -> Probe:
        """The same question, with this word in the variable of this index."""
        masks, variable = self.engine.all_masks.copy(), self.engine.problem.variables[index]
        masks[list(variable.cells)] = to_masks(variable.table.letters[word_id])
        return Probe(self.engine, masks)

    def failures(self) -> dict[Slot, int]:
        """How often each open slot has run out of words."""
        slots = [variable.slot for variable in self.engine.problem.variables]
        return dict(zip(slots, self.engine.wipeouts().tolist(), strict=True))

    @cached_property
    def _finder(self) -> Finder | None:
        return Finder(self.engine) if self.engine.assume(self._masks) else None


class _SelectionProbe(Probe):
    """For words with over 64 letters: it asks one selection of the letters after another."""

    def __init__(self, problem: Problem, progress: Progress, seed: int) -> None:
        self._problem, self._progress, self._seed = problem, progress, seed
        self._selections = selections(problem, progress)
        self._current: Probe | None = None
        self._is_whole, self._work = False, 0

    @property
    def work(self) -> int:
        return self._work

    def decide(self, work: int) -> Outcome:
        end = self._work + work
        while self._current or (selection := next(self._selections, None)):
            if self._current is None and selection:
                self.engine = Engine(selection.problem, self._progress, self._seed)
                self._current, self._is_whole = Probe(self.engine), selection.is_whole
            before = self.engine.work - TUNING.probe_work  # about what it costs to make a selection
            outcome = self._current.decide(end - self._work) if self._current else Outcome.PAUSED
            self._work += self.engine.work - before
            if outcome is not Outcome.EXHAUSTED or self._is_whole:
                return outcome
            self._current = None
            if self._work >= end:
                break
        return Outcome.PAUSED

    def run(self, work: int = UNLIMITED) -> Fill | Outcome:
        answer = super().run(work)
        return rescored(answer, self._problem.lexicon) if isinstance(answer, Fill) else answer

    def domains(self) -> list[NDArray[np.integer]] | None:
        from crossfill.tasks.letters.choosing import Chooser

        words = Chooser(self._problem, lambda: None).domains
        pairs = zip(self._problem.variables, words or (), strict=False)
        return None if words is None else [one.table.find_rows(rows) for one, rows in pairs]

    def with_word(self, index: int, word_id: int) -> Probe:
        (_, lexicon, rules), variable = self._problem.source, self._problem.variables[index]
        match = (*rules.match, f"{variable.slot.name}={variable.table.word(word_id)}")
        pinned = self._problem.restated(lexicon, replace(rules, match=match))
        return _SelectionProbe(pinned, self._progress, self._seed)

    def failures(self) -> dict[Slot, int]:
        return dict.fromkeys((variable.slot for variable in self._problem.variables), 0)
