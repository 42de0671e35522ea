"""Fill a grid with as few unlisted slots as possible.

Each conflict must have a gap among its slots. So the search takes the cheapest set of slots that
meets every conflict known so far, and tries it. If the rest still won't fill, that shows another
conflict; if it does, no smaller set could have. A greedy pass comes first, to have a fill in hand.
"""

from __future__ import annotations

import math

from crossfill.model.grid import Slot
from crossfill.model.problem import Problem
from crossfill.model.result import Fill
from crossfill.solvers.interface import Progress
from crossfill.solvers.native.engine import Outcome, to_letters
from crossfill.solvers.native.improving.schedule import polish
from crossfill.solvers.settings import Settings
from crossfill.solvers.tuning import TUNING
from crossfill.tasks.conflicts.gap_trial import GapTrial
from crossfill.tasks.conflicts.search import ConflictSearch
from crossfill.tasks.fill.found import Found
from crossfill.tasks.fill.hitting import cheapest_hitting_set
from crossfill.tasks.probe import budgets

Gaps = frozenset[Slot]

GAP_COST = 1_000_000  # beside its length, so that fewer gaps always cost less than shorter ones


def fill_with_gaps(found: Found, problem: Problem, settings: Settings, progress: Progress) -> None:
    """Leave in `found` the best fill with at most `settings.gaps` gaps."""
    found.problem = problem
    search = _GapSearch(found, settings, progress)
    search.run()
    if search.best is None:
        most = f"{settings.gaps} gap{'s' * (settings.gaps > 1)}"
        found.reason = f"the grid has no fill even with {most}"
        return
    polished = polish(found.problem, settings, progress, found.fills[0])
    found.fills = [to_letters(polished.fill.masks)]
    found.gaps = search.best.described(found.fills[0])
    found.bound = None if found.gaps else polished.total_bound


class _GapSearch:
    def __init__(self, found: Found, settings: Settings, progress: Progress) -> None:
        self._found, self._problem = found, found.problem
        self._settings, self._tuning, self._progress = settings, settings.tuning, progress
        variables = self._problem.variables
        variables = [variable for variable in variables if not variable.partial]
        # The slot with the fewest words is the likeliest culprit; the shortest is the kindest gap.
        self._by_suspicion = {
            v.slot: GAP_COST + math.log1p(self._problem.domain_size(v)) for v in variables
        }
        self._by_length = {v.slot: GAP_COST + len(v.cells) for v in variables}
        self._conflicts: list[Gaps] = []
        self._paused: dict[Gaps, GapTrial] = {}
        self._work = 0
        self.best: GapTrial | None = None

    def run(self) -> None:
        for work in budgets():
            if self.best is None:
                self._add_gaps_greedily(work)
            if self._try_cheapest_sets(work) or self._has_done_enough():
                return

    def _add_gaps_greedily(self, work: int) -> None:
        """Give up the likeliest culprit, again and again, until the rest fills."""
        gaps: Gaps = frozenset()
        while len(gaps) <= self._settings.gaps:
            suspects = next((one for one in self._conflicts if one.isdisjoint(gaps)), None)
            if suspects is None:
                trial, answer = self._try(gaps, work)
                if trial.rest_fills or isinstance(answer, Fill):
                    return
                if answer is Outcome.EXHAUSTED:
                    continue  # with the conflict that it showed
                wipeouts = trial.failures()
                by_heat = sorted(wipeouts, key=wipeouts.__getitem__)
                suspects = frozenset(by_heat[-self._tuning.gap_suspects :])
            if not (in_order := [slot for slot in self._by_suspicion if slot in suspects]):
                return
            gaps |= {min(in_order, key=self._by_suspicion.__getitem__)}

    def _try_cheapest_sets(self, work: int) -> bool:
        """Look for fewer gaps, then for shorter ones. True if it is proved that there are none."""
        passed_over: list[Gaps] = []  # for each set that is undecided, all the other slots
        while len(passed_over) <= self._tuning.most_undecided and not self._has_done_enough():
            gaps = self._next_set([*self._conflicts, *passed_over])
            if gaps is None:
                return not passed_over
            trial, answer = self._try(gaps, work)
            if answer is Outcome.PAUSED or (answer is Outcome.EXHAUSTED and trial.rest_fills):
                # Gaps that can't be spelled rule out only this very set. The smaller sets within
                # it came first, and so are ruled out too, unless one of them was passed over.
                ruled_out = answer is Outcome.EXHAUSTED and not passed_over
                others = frozenset(self._by_length) - gaps
                (self._conflicts if ruled_out else passed_over).append(others)
            self._note_if_fewest()
        return False

    def _next_set(self, conflicts: list[Gaps]) -> Gaps | None:
        """A set that meets these conflicts, and has fewer slots than the best, or else shorter."""
        count = len(self.best.gaps) if self.best else self._settings.gaps + 1
        gaps = self._fewer_than(count, conflicts)
        if gaps is None and self.best:
            under = sum(self._by_length[slot] for slot in self.best.gaps)
            gaps = cheapest_hitting_set(conflicts, self._by_length, under, self._progress.check)
        return gaps

    def _fewer_than(self, count: int, conflicts: list[Gaps]) -> Gaps | None:
        check = self._progress.check
        return cheapest_hitting_set(conflicts, self._by_suspicion, GAP_COST * count, check)

    def _try(self, gaps: Gaps, work: int) -> tuple[GapTrial, Fill | Outcome]:
        """Take a fill as the best, or learn a conflict from a proof that the rest has none."""
        trial = self._paused.pop(gaps, None)
        before = trial.work if trial else -TUNING.posing_work
        trial = trial or GapTrial(self._problem, gaps, self._progress, self._settings.seed)
        answer = trial.run(work)
        self._work += trial.work - before
        if isinstance(answer, Fill):
            found, letters = self._found, trial.engine.letters()
            self.best = trial
            found.problem, found.fills, found.gaps = (
                trial.engine.problem,
                [letters],
                trial.described(letters),
            )
            self._note_if_fewest()
        elif answer is Outcome.PAUSED:
            self._paused[gaps] = trial
        elif not trial.rest_fills:
            self._conflicts.append(self._conflict_behind(trial, work))
        return trial, answer

    def _conflict_behind(self, trial: GapTrial, work: int) -> Gaps:
        if self.best and self._is_over_budget:
            return frozenset(self._by_length) - trial.gaps
        wipeouts = dict.fromkeys(trial.gaps, 0) | trial.failures()
        search = ConflictSearch(self._problem, wipeouts, self._progress, self._settings.seed)
        conflict = search.slots_alone(trial.gaps, work // self._tuning.conflict_probes)
        self._work += search.work
        return conflict

    @property
    def _is_over_budget(self) -> bool:
        """With a timeout, the search for fewer gaps has all the time."""
        if self._settings.timeout is not None and not self._found.fewest_gaps:
            return False
        slots = max(len(self._by_length), self._tuning.least_gap_slots)
        return self._work > self._tuning.gap_work * slots

    def _has_done_enough(self) -> bool:
        """While a fill without gaps may exist, the search goes on as a plain one would."""
        return self.best is not None and bool(self._conflicts) and self._is_over_budget

    def _note_if_fewest(self) -> None:
        count = len(self.best.gaps) if self.best else 0
        self._found.fewest_gaps = count > 0 and self._fewer_than(count, self._conflicts) is None
