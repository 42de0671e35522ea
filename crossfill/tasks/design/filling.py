"""Fill a draft within a budget, or say where that failed."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

from crossfill.model.grid import Grid, Slot
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem import Problem
from crossfill.model.problem.judging import flaws_in
from crossfill.model.result import Fill, checked_fill
from crossfill.model.rules import Rules
from crossfill.model.table import Scores
from crossfill.model.taste.flaws import Flaw
from crossfill.model.taste.kinds import FAMILIAR
from crossfill.model.taste.sparkle import judged, unfair_crossings
from crossfill.solvers.interface import Progress, TimeUp
from crossfill.solvers.native.engine import Engine, Masks, Outcome, to_letters
from crossfill.solvers.native.finder import Finder
from crossfill.solvers.native.improving.schedule import improve
from crossfill.solvers.native.incumbent import Incumbent
from crossfill.solvers.native.objective import MOST_PENALTY, NO_CAP, Objective, objective_for
from crossfill.solvers.settings import Settings
from crossfill.tasks.design.drafting import Draft
from crossfill.tasks.design.frame import Frame

Words = Mapping[tuple[int, ...], Masks]
"""The masks of some finished slots, by their cells."""


@dataclass(frozen=True)
class Attempt:
    """What came of trying to fill a draft."""

    draft: Draft
    work: int
    fill: Fill | None = None
    flaws: Sequence[Flaw] = ()
    weak: int = 0
    worth: float = 0
    """The mean of what the fill's entries are worth to the search."""
    doubts: int = 0
    """Its unfamiliar entries and unfair crossings."""
    words: Words = field(default_factory=dict)
    """The fill's entries, or else those that the search had finished."""
    unfillable: bool = False
    stuck: Slot | None = None
    """Without a fill, the slot that was in most trouble."""


@dataclass(frozen=True)
class Effort:
    """The work allowed for finding a fill, and for improving it."""

    finding: int
    polish: int
    seed: int
    could_win: Callable[[Attempt], bool] | None = None
    """Whether a fill would be among the best if it had no flaws. Flaws are slow to judge, so a
    search that has this test mends them only in a fill that passes it."""


@dataclass(frozen=True)
class DraftFiller:
    frame: Frame
    lexicon: Lexicon
    rules: Rules
    settings: Settings

    @cached_property
    def specimen(self) -> Problem:
        """A grid with one slot of every length, which stands for all the drafts."""
        side = max(self.frame.height, self.frame.width)
        rows = [
            ("." * length).ljust(side, "#") for length in range(self.frame.least_length, side + 1)
        ]
        grid = Grid.from_rows([one for row in rows for one in (row, "#" * side)])
        return Problem(grid, self.lexicon, self.rules)

    @cached_property
    def objective(self) -> Objective:
        """One for all drafts, so that their fills compare."""
        objective = objective_for(self.specimen, self.settings)
        penalty = objective.penalty * (self.frame.most_words // len(self.specimen.variables) + 1)
        rest = 1 if self.frame.is_roomy else objective.rest  # the patterns give variety enough
        return replace(objective, penalty=min(penalty, MOST_PENALTY), rest=rest)

    def attempt(
        self, draft: Draft, effort: Effort, starts: Iterable[Words], progress: Progress
    ) -> Attempt:
        """Fill a draft and polish it. It tries each of the `starts`: some entries to keep."""
        problem = Problem(self.frame.to_grid(draft.pattern), self.lexicon, self.rules)
        if self._has_accidental_entry(problem):
            return Attempt(draft, self.frame.tuning.attempt_work, unfillable=True)
        objective = self.objective
        if effort.could_win:
            objective = replace(objective, avoided=frozenset())
        engine = Engine(
            problem, progress, effort.seed, objective=objective, tuning=self.settings.tuning
        )
        if not engine.assume():
            return Attempt(draft, self._work_of(engine), unfillable=True, stuck=_scarcest(problem))
        failure = Attempt(draft, 0)
        for kept in starts:
            if not engine.assume(_masks(engine, kept)):
                continue
            outcome = Finder(engine).run(effort.finding)
            if outcome is Outcome.FOUND:
                return self._polished(draft, engine, effort)
            failure = replace(
                failure,
                words=_finished(problem, engine.deepest()),
                unfillable=outcome is Outcome.EXHAUSTED and not kept,
                stuck=problem.variables[int(engine.wipeouts().argmax())].slot,
            )
        return replace(failure, work=self._work_of(engine))

    def _polished(self, draft: Draft, engine: Engine, effort: Effort) -> Attempt:
        """Polish the fill that the engine holds, and mend its flaws if it could then win."""
        attempt = self._improved(draft, engine, effort.polish)
        if not (attempt.flaws and effort.could_win and effort.could_win(attempt)):
            return attempt
        objective = self.objective
        with suppress(TimeUp):
            engine = Engine(
                engine.problem,
                engine.progress,
                effort.seed,
                objective=objective,
                tuning=self.settings.tuning,
            )
            engine.assume(_masks(engine, attempt.words))
            mended = self._improved(draft, engine, effort.polish)
            return replace(mended, work=attempt.work + mended.work)
        return attempt

    def _improved(self, draft: Draft, engine: Engine, work: int) -> Attempt:
        problem, incumbent = engine.problem, Incumbent(engine.progress, engine.objective)
        incumbent.offer(engine)
        with suppress(TimeUp):
            improve(engine, incumbent, self.settings, work)
        best = incumbent.fill
        fill = checked_fill(problem, to_letters(best.masks))
        scores = best.scores[engine.neighbours.entries]
        return Attempt(
            draft,
            self._work_of(engine)
            + work,  # a polish is mostly Python, which the engine does not count
            fill,
            flaws=flaws_in(problem, fill.grid, self.objective.avoided),
            weak=int((scores < engine.objective.clean).sum()),
            worth=float(scores.sum() / max(len(scores), 1)),
            doubts=_doubts(engine, fill, best.scores),
            words=_finished(problem, best.masks),
        )

    def _has_accidental_entry(self, problem: Problem) -> bool:
        """Whether new blocks cut some given letters off as an entry that is not allowed."""
        words = list(problem.given_entries.values())
        repeats = 0 if self.rules.allow_repeats else len(words) - len(set(words))
        own = list(self.frame.given_entries.values())
        return repeats > len(own) - len(set(own)) or any(
            problem.lexicon.score(word) is None for word in set(words) - self.frame.entries
        )

    def _work_of(self, engine: Engine) -> int:
        tuning = self.frame.tuning
        return tuning.attempt_work + int((1 + tuning.steering) * engine.work)


def _doubts(engine: Engine, fill: Fill, scores: Scores) -> int:
    """Count the unfair crossings, and the unfamiliar entries that nothing else vouches for."""
    entries, cap = fill.grid.entries, engine.objective.unfamiliar_cap
    if not engine.objective.asset_bonus:
        return 0
    kinds = dict(zip(entries, judged([*entries.values()], engine.problem.lexicon), strict=True))
    pairs = zip(engine.problem.variables, scores.tolist(), strict=True)
    low = [v.slot for v, score in pairs if score <= cap < NO_CAP and not v.partial]
    unfamiliar = sum(not kinds[slot] & FAMILIAR for slot in low)
    return unfamiliar + len([*unfair_crossings(fill.grid, kinds)])


def _masks(engine: Engine, kept: Words) -> Masks:
    masks = engine.all_masks.copy()
    for variable in engine.problem.variables:
        if variable.slot.cells in kept:
            masks[list(variable.cells)] = kept[variable.slot.cells]
    return masks


def _finished(problem: Problem, masks: Masks) -> Words:
    held = {v.slot.cells: masks[list(v.cells)] for v in problem.variables if not v.partial}
    return {
        cells: own for cells, own in held.items() if all(m.bit_count() == 1 for m in own.tolist())
    }


def _scarcest(problem: Problem) -> Slot | None:
    """The slot that fewest words fit."""
    counts = {v.slot: problem.domain(v).bit_count() for v in problem.variables}
    return min(counts, key=counts.__getitem__, default=None)
