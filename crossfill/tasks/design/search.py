"""Search for a pattern and its fill together, in rounds.

A round drafts some patterns, fills those that look best, and reworks some earlier attempts.
Every job's seed and budget are settled before it starts, so the number of threads changes nothing
but the time taken.
"""

from __future__ import annotations

import random
from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from crossfill.model.lexicon import Lexicon
from crossfill.model.problem import Problem
from crossfill.model.result import Fill, with_assets
from crossfill.model.rules import Rules
from crossfill.model.spelling.rewriting import rewritten
from crossfill.solvers.interface import Progress
from crossfill.solvers.settings import Settings
from crossfill.solvers.tuning import SECOND
from crossfill.tasks.design.drafting import Draft, Drafter, Site
from crossfill.tasks.design.filling import Attempt, DraftFiller, Effort
from crossfill.tasks.design.frame import Frame
from crossfill.tasks.design.inspection import inspect_pattern
from crossfill.tasks.design.jobs import Job, JobRunner
from crossfill.tasks.design.layouts import ThemeLayout, draw_layout
from crossfill.tasks.design.ledger import Ledger
from crossfill.tasks.design.planning import check_words
from crossfill.tasks.design.reworking import rework
from crossfill.tasks.preparation import list_notices


class Designer:
    def __init__(
        self, frame: Frame, lexicon: Lexicon, rules: Rules, settings: Settings, progress: Progress
    ) -> None:
        self._frame, self._settings, self._progress = frame, settings, progress
        self._tuning = tuning = frame.tuning
        usable = rules.usable_words(lexicon)
        check_words(frame, usable, rules)
        self._drafter = Drafter(
            frame, frame.rebuses.added_to(usable), rules.required_words, settings.seed
        )
        self._filler = DraftFiller(frame, lexicon, rules, settings)
        self._random = random.Random(settings.seed)
        self._scale = len(frame.given) / 15**2
        share = min(self._scale, tuning.largest_budget)
        self._budget = int(tuning.budget * share * (3 + settings.alternatives) / 4)
        self._work = 0
        self.ledger = Ledger(self._drafter)

    def run(self) -> None:
        """Search until the budget is spent. TimeUp and KeyboardInterrupt pass through."""
        ledger, tuning = self.ledger, self._tuning
        with JobRunner(self._settings.jobs, self._progress) as runner:
            while self._goes_on():
                self._note_drafts(runner.run(self._draftings()))
                self._note_attempts(runner.run([*self._fillings(), *self._reworkings()]))
                if not ledger.filled:
                    ledger.caution = min(ledger.caution * tuning.more_caution, tuning.most_caution)
                ledger.forget_the_worst()
            self._note_attempts(runner.run(self._last_polishes()))

    def fills(self) -> list[Fill]:
        """The best designs so far, one for each alternative that was asked for."""
        best = self.ledger.best_filled(self._settings.alternatives)
        fills = [with_assets(one.fill, self._filler.lexicon) for one in best if one.fill]
        for fill in fills:
            inspect_pattern(fill.grid, self._frame)
        return fills

    def warnings(self) -> list[str]:
        """Why nothing was found, or which flaws the best design could not avoid."""
        if self.ledger.drafts and all(draft.traits.faults for draft in self.ledger.drafts.values()):
            return ["every pattern tried broke a limit, or had a slot that no listed word fits"]
        flaws = [flaw for attempt in self.ledger.best_filled(1) for flaw in attempt.flaws]
        return [flaw.warning for flaw in flaws]

    def notices(self) -> tuple[str, ...]:
        """A line for each way in which a list's scores were not taken at face value."""
        grids = (self._frame.to_grid(one.draft.pattern) for one in self.ledger.best_filled(1))
        problems = (Problem(grid, self._filler.lexicon, self._filler.rules) for grid in grids)
        return tuple(line for one in problems for line in list_notices(one, self._settings))

    def _goes_on(self) -> bool:
        self._progress.check()
        is_filled = bool(self.ledger.filled)
        if (timeout := self._settings.timeout) is not None:
            return (
                not is_filled or self._progress.elapsed < (1 - self._tuning.last_polish) * timeout
            )
        if is_filled:
            # A lattice needs no choice of patterns, since any that fills has a good fill.
            is_tight = len(self.ledger.filled) < self._tuning.few_fills and not self._frame.british
            return self._work < self._budget * (1 + is_tight - self._tuning.last_polish)
        return self._work < self._tuning.overtime * max(self._budget, SECOND)

    def _seed(self) -> int:
        return self._random.getrandbits(62)

    def _draftings(self) -> list[Job[Draft | None]]:
        """Three kinds of draft: a new layout, a good one varied, and a good draft patched."""
        moves = int(self._tuning.moves * self._scale)
        parents = self.ledger.best_layouts(self._tuning.parents)
        parents += [attempt.draft for attempt in self.ledger.best_filled(self._tuning.parents)]
        jobs: list[Job[Draft | None]] = []
        for _ in range(self._tuning.drafts):
            parent = self._random.choice(parents) if parents else None
            jobs.append(partial(self._draft, None, moves, self._seed()))
            jobs.append(
                partial(self._draft, parent.layout if parent else None, moves, self._seed())
            )
            if parent:
                jobs.append(partial(self._patch, parent, moves, self._seed()))
        self._work += len(jobs) * self._drafter.work_of(moves)
        return jobs

    def _draft(self, like: ThemeLayout | None, moves: int, seed: int, _: Progress) -> Draft | None:
        rng = random.Random(seed)
        layout = draw_layout(self._frame, rng, like, daring=rng.uniform(1, self.ledger.caution))
        return self._drafter.draft(layout, moves, self.ledger.caution, seed) if layout else None

    def _patch(self, draft: Draft, moves: int, seed: int, _: Progress) -> Draft:
        """Anneal a part of a draft again. Half of the time it must change, which gives variety."""
        rng = random.Random(seed)
        centre = [rng.randrange(len(draft.pattern))]
        must_change = sorted(self._frame.near(centre, 1)) if rng.random() < 0.5 else []
        site = Site(self._frame.near(centre, self._tuning.patch), must_change)
        return self._drafter.redraft(draft, site, moves, self.ledger.caution, seed)

    def _fillings(self) -> list[Job[Attempt | None]]:
        ledger, could_win = self.ledger, self.ledger.contest(self._settings.alternatives)
        jobs: list[Job[Attempt | None]] = []
        for draft in ledger.best_unfilled(
            self._tuning.fills if ledger.filled else self._tuning.early_fills
        ):
            finding = int(self._tuning.finding * self._scale) << min(
                ledger.tries[draft.pattern], self._tuning.most_doublings
            )
            ledger.tries[draft.pattern] += 1
            effort = Effort(
                finding, int(self._tuning.polish * self._scale), self._seed(), could_win
            )
            jobs.append(partial(self._filler.attempt, draft, effort, [{}]))
        return jobs

    def _reworkings(self) -> list[Job[Attempt | None]]:
        """Rework the best fills where they are weak, and the best failures where they stuck."""
        ledger = self.ledger
        best = ledger.best_filled(max(self._settings.alternatives, self._tuning.reworks))
        attempts = self._random.sample(best, min(len(best), self._tuning.reworks))
        attempts += ledger.best_failures(1 if best else 2 * self._tuning.reworks)
        ledger.reworks.update(attempt.draft.pattern for attempt in attempts)
        tried = {*ledger.tries, *ledger.filled, *ledger.failed}
        job = partial(rework, self._drafter, self._filler)
        effort = Effort(
            self._tuning.finding,
            self._tuning.polish,
            0,
            ledger.contest(self._settings.alternatives),
        )
        return [
            partial(job, old, replace(effort, seed=self._seed()), ledger.caution, tried)
            for old in attempts
        ]

    def _last_polishes(self) -> list[Job[Attempt | None]]:
        best = self.ledger.best_filled(max(self._settings.alternatives, 2))
        work = self._tuning.last_polish * self._budget
        if (timeout := self._settings.timeout) is not None:
            seconds = min(timeout - self._progress.elapsed, self._tuning.last_polish * timeout)
            work = seconds * SECOND * min(self._settings.jobs, len(best))
        efforts = [
            Effort(self._tuning.finding, max(int(work / len(best)), 1), self._seed()) for _ in best
        ]
        return [
            partial(self._filler.attempt, attempt.draft, effort, [attempt.words])
            for attempt, effort in zip(best, efforts, strict=True)
        ]

    def _note_drafts(self, drafts: Iterable[Draft | None]) -> None:
        for draft in filter(None, drafts):
            self.ledger.drafts.setdefault(draft.pattern, draft)
            self._progress.counters["patterns"] += 1

    def _note_attempts(self, attempts: Iterable[Attempt | None]) -> None:
        for attempt in filter(None, attempts):
            self._work += attempt.work
            self.ledger.note(attempt)
            self._progress.counters["filled"] += bool(attempt.fill)
            if attempt.fill and attempt is self.ledger.best_filled(1)[0]:
                spell_out = self._filler.lexicon.remarks.stand_ins.spell_out
                self._progress.show(
                    attempt.fill.score.total, partial(rewritten, attempt.fill, spell_out)
                )
