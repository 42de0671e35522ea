"""Shrink an unfillable problem to a few members that can't be filled together.

Members are left out in halving batches, the least suspect first. A batch goes for good if the rest
is still proved unfillable, and a member stays for good if the rest fills without it.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from crossfill.model.grid import Slot
from crossfill.model.problem import Problem, Relaxation
from crossfill.model.shape import cell_name
from crossfill.solvers.interface import Progress
from crossfill.solvers.native.engine import Outcome
from crossfill.solvers.tuning import TUNING
from crossfill.tasks.conflicts.members import (
    Member,
    Theme,
    members_of,
    relaxation_to,
    without_slots,
)
from crossfill.tasks.conflicts.sentence import describe
from crossfill.tasks.probe import Probe, probe

MOST_PAUSED = 64  # probes kept for the next round; each holds megabytes


@dataclass(frozen=True)
class Conflict:
    """Slots and givens that can't be filled together, whatever the rest of the grid holds."""

    slots: tuple[str, ...]
    """The open slots."""
    entries: tuple[str, ...]
    """The slots of given entries."""
    letters: tuple[str, ...]
    """Given cells outside those entries, named like `r3c4`."""
    required: tuple[str, ...]
    minimal: bool
    """Whether it is proved that the rest fills when any one member is left out."""
    sentence: str


class ConflictSearch:
    """Holds a proved conflict at all times, so it can be stopped at any."""

    def __init__(
        self, problem: Problem, wipeouts: Mapping[Slot, int], progress: Progress, seed: int
    ) -> None:
        self._problem, self._progress, self._seed = problem, progress, seed
        suspicion = {
            v.slot: (1, wipeouts[v.slot], -problem.domain_size(v)) for v in problem.variables
        }
        # Givens are tried last. While they stay, the proofs are short and the slots few.
        self.members = sorted(
            members_of(problem),
            key=lambda m: suspicion.get(m, (2,)) if isinstance(m, Slot) else (2,),
        )
        self._needed: set[Member] = set()
        self._paused: dict[tuple[object, ...], Probe] = {}
        self._by_repeats = False
        self.work = 0

    @property
    def is_minimal(self) -> bool:
        return self._needed.issuperset(self.members)

    def shrink_by_propagation(self) -> None:
        """If the problem fails without any search, cut it down without any."""
        if self._probe(relaxation_to(self._problem, self.members), 0) is Outcome.EXHAUSTED:
            self._leave_out(self.members, 0)

    def shrink(self, work: int) -> None:
        """Try once to leave out each member that is in doubt, for this much work a try."""
        self._leave_out([member for member in self.members if member not in self._needed], work)
        if self.is_minimal:
            self._by_repeats = self._fills_with_repeats(work)

    def slots_alone(self, gaps: frozenset[Slot], work: int) -> frozenset[Slot]:
        """The open slots of a small conflict that keeps every given, and has none of these gaps.

        The problem must be proved unfillable without the gaps.
        """
        entries = {variable.slot for variable in self._problem.variables if not variable.partial}
        self.members = [member for member in self.members if member not in gaps]
        self._leave_out([member for member in self.members if member in entries], work)
        return frozenset(slot for slot in entries if slot in self.members)

    def conflict(self) -> Conflict:
        problem, kept = self._problem, set(self.members)
        slots = [variable.slot for variable in problem.variables if variable.slot in kept]
        entries = [slot for slot in problem.given_entries if slot in kept]
        letters = sorted(member for member in kept if isinstance(member, int))
        required = [w for m in self.members if isinstance(m, Theme) for w in m.words]
        return Conflict(
            slots=tuple(slot.name for slot in slots),
            entries=tuple(slot.name for slot in entries),
            letters=tuple(cell_name(problem.grid, i) for i in letters),
            required=tuple(required),
            minimal=self.is_minimal,
            sentence=describe(problem, slots, entries, letters, required, self._by_repeats),
        )

    def _leave_out(self, batch: list[Member], work: int) -> None:
        if not batch:
            return
        leaving = set(batch)
        rest = [member for member in self.members if member not in leaving]
        answer = self._probe(relaxation_to(self._problem, rest), work)
        if answer is Outcome.EXHAUSTED:
            self.members = rest
            self._paused.clear()  # their questions will not come up again
        elif len(batch) > 1:
            self._leave_out(batch[: len(batch) // 2], work)
            self._leave_out(batch[len(batch) // 2 :], work)
        elif answer is Outcome.FOUND:
            self._needed.update(batch)

    def _fills_with_repeats(self, work: int) -> bool:
        lenient = relaxation_to(self._problem, self.members)._replace(repeats=True)
        return not self._problem.rules.allow_repeats and self._probe(lenient, work) is Outcome.FOUND

    def _probe(self, relaxation: Relaxation, work: int) -> Outcome:
        key = relaxation.slots, relaxation.cells, relaxation.required, relaxation.repeats
        question = self._paused.pop(key, None)
        before = question.work if question else 0
        question = question or probe(self._problem.relaxed(relaxation), self._progress, self._seed)
        answer = question.decide(work)
        self.work += question.work - before + TUNING.posing_work
        if answer is Outcome.PAUSED and len(self._paused) < MOST_PAUSED:
            self._paused[key] = question
        return answer


def dead_slots(problem: Problem, progress: Progress, seed: int) -> frozenset[Slot]:
    """The slots of enough conflicts that the rest of an unfillable grid fills, or may do so."""
    dead: frozenset[Slot] = frozenset()
    while True:
        rest = probe(problem.relaxed(without_slots(problem, dead)), progress, seed)
        if rest.decide(TUNING.dead_end_work) is not Outcome.EXHAUSTED:
            return dead
        search = ConflictSearch(problem, dict.fromkeys(dead, 0) | rest.failures(), progress, seed)
        if not (conflict := search.slots_alone(dead, TUNING.probe_work)):
            return frozenset(variable.slot for variable in problem.variables)
        dead |= conflict
