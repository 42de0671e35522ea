"""Try changes to an unfillable grid, and keep those for which a whole fill is really found."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem import Problem
from crossfill.model.result import Fill, checked_fill
from crossfill.model.table import Letters
from crossfill.solvers.interface import Progress
from crossfill.solvers.native.engine import Outcome, to_letters
from crossfill.solvers.native.improving.schedule import polish
from crossfill.solvers.settings import Settings
from crossfill.solvers.tuning import SECOND, TUNING, UNLIMITED
from crossfill.tasks.conflicts.gap_trial import GapTrial, problem_for_gaps
from crossfill.tasks.conflicts.members import Member
from crossfill.tasks.explain.blocks import BlockPairs
from crossfill.tasks.explain.changes import Change, drops, liftings, own_entries
from crossfill.tasks.letters.many_letters import has_many_letters
from crossfill.tasks.probe import Probe, probe

KINDS = ("floor", "gap", "entry", "letter", "required", "rule", "blocks", "move")
# The conflict is known within moments, and shouldn't be kept waiting for the odd hard remedy.
DEFAULT_WORK = SECOND


@dataclass(frozen=True)
class Remedy:
    """One change, and a fill that shows that it is enough."""

    kind: str
    """One of `KINDS`."""
    targets: tuple[str, ...]
    """The new floor, the slot, the cell, the required words, the option or the blocks' cells."""
    sentence: str
    fill: Fill


class RemedySearch:
    """Works in rounds, and can be stopped at any time. A change is known by its sentence."""

    def __init__(
        self,
        grid: Grid,
        lexicon: Lexicon,
        problem: Problem,
        progress: Progress,
        seed: int,
        thorough: bool,
    ) -> None:
        self._grid, self._lexicon, self._problem = grid, lexicon, problem
        self._progress, self._seed = progress, seed
        self._work_left = UNLIMITED if thorough else DEFAULT_WORK
        self._blocks = BlockPairs(problem)
        self._floors = _lower_floors(lexicon, problem)  # those still in question, lowest first
        self._floor: Remedy | None = None
        self._found: list[Remedy] = []
        self._decided: set[str] = set()
        self._paused: dict[str, Probe | GapTrial] = {}
        self._solutions: dict[str, tuple[Problem, Letters]] = {}
        self._undecided: list[str] = []
        self.is_exhausted = False

    @property
    def is_over(self) -> bool:
        return self.is_exhausted or self._work_left <= 0

    def search(self, members: Sequence[Member], work: int, tell: Callable[[], None]) -> None:
        """Give each undecided change this much more work, and `tell` of each new remedy."""
        self._search_floors(work)
        tell()
        undecided = []
        for change in self._changes(members):
            answer = self._try(change, work)
            if answer is Outcome.PAUSED:
                undecided.append(change.sentence)
                continue
            self._decided.add(change.sentence)
            if isinstance(answer, Remedy):
                self._found.append(answer)
                tell()
        self._undecided, self.is_exhausted = undecided, not undecided and not self._floors

    def remedies(self, polished: int | None) -> tuple[Remedy, ...]:
        """Those found so far, by kind. Only the one with this number gets a good fill."""
        found = sorted(self._found, key=lambda remedy: KINDS.index(remedy.kind))
        found[:0] = [self._floor] if self._floor else []
        if polished and polished <= len(found):
            found[polished - 1] = self._polished(found[polished - 1])
        if self._floor and self._floors:
            found[0] = replace(
                found[0], sentence=f"{found[0].sentence} (a higher floor may work too)"
            )
        return tuple(found)

    def undecided(self) -> tuple[str, ...]:
        """The changes that the last whole round could neither fill nor rule out."""
        floor = [f"Lower {flag.min_score}"] if self._floors and not self._floor else []
        return (*floor, *(one for one in self._undecided if one not in self._decided))

    def _polished(self, remedy: Remedy) -> Remedy:
        problem, letters = self._solutions[remedy.sentence]
        best = polish(problem, Settings(seed=self._seed), Progress(), letters).fill
        return replace(remedy, fill=checked_fill(problem, to_letters(best.masks)))

    def _changes(self, members: Sequence[Member]) -> Iterator[Change]:
        grid, problem = self._grid, self._problem
        for change in chain(
            drops(grid, problem, members),
            liftings(grid, problem.rules),
            () if has_many_letters(problem.lexicon) else own_entries(grid, problem, members),
            self._blocks.changes(members),
        ):
            self._progress.check()
            if change and change.sentence not in self._decided:
                yield change

    def _search_floors(self, work: int) -> None:
        """Bisect. A floor that takes too long is passed over for lower ones, until next round."""
        untried = self._floors
        while untried:
            floor = untried[len(untried) // 2]
            rules = replace(self._problem.rules, min_score=floor)
            sentence = f"Lower {flag.min_score} to {floor}"
            change = Change("floor", (str(floor),), sentence, self._grid, rules)
            answer = self._try(change, work)
            if isinstance(answer, Remedy):
                self._floor = answer
                self._floors = [one for one in self._floors if one > floor]
                untried = [one for one in untried if one > floor]
                continue
            untried = [one for one in untried if one < floor]
            if answer is Outcome.EXHAUSTED:
                self._floors = [one for one in self._floors if one < floor]

    def _try(self, change: Change, work: int) -> Remedy | Outcome:
        if self._work_left <= 0:
            return Outcome.PAUSED
        trial = self._paused.pop(change.sentence, None)
        before = trial.work if trial else -TUNING.posing_work
        try:
            trial = trial or self._pose(change)
            answer = trial.run(min(work, self._work_left))
        except InputError:  # such as blocks that take away a required word's only slot
            return Outcome.EXHAUSTED
        self._work_left -= trial.work - before
        if isinstance(answer, Fill):
            self._solutions[change.sentence] = trial.engine.problem, trial.engine.letters()
            return Remedy(change.kind, change.targets, change.sentence, answer)
        if answer is Outcome.PAUSED:
            self._paused[change.sentence] = trial
        return answer

    def _pose(self, change: Change) -> Probe | GapTrial:
        if change.gap is None:
            problem = Problem(change.grid, self._lexicon, change.rules)
            return probe(problem, self._progress, self._seed)
        problem = problem_for_gaps(change.grid, self._lexicon, change.rules)
        return GapTrial(problem, frozenset([change.gap]), self._progress, self._seed)


def _lower_floors(lexicon: Lexicon, problem: Problem) -> list[int]:
    """The floors that would let in more words. A score of 0 means never, so none is under 1."""
    floor = problem.rules.min_score
    lengths = {len(variable.cells) for variable in problem.variables} if floor > 1 else set()
    scores = {s for length in lengths for s in np.unique(lexicon.table(length).scores).tolist()}
    return sorted(score for score in scores if 1 <= score < floor)
