"""Grow grids and mend them, in rounds of ever longer jobs.

A job grows a grid from nothing or from part of a good one, and then mends it.
Its seed and work are settled before it starts, so threads change nothing but the time taken.
"""

from __future__ import annotations

import math
import random
import threading
from collections.abc import Iterable
from dataclasses import replace
from functools import partial

import numpy as np

from crossfill.model.lexicon import Lexicon
from crossfill.model.problem import Problem
from crossfill.model.problem.judging import flaws_in
from crossfill.model.result import Fill, checked_fill, with_assets
from crossfill.model.rules import Rules
from crossfill.model.spelling.rewriting import rewritten
from crossfill.solvers.interface import Progress
from crossfill.solvers.settings import Settings
from crossfill.tasks.check.romanian import competition_words
from crossfill.tasks.design.beam.framing import starting_pattern
from crossfill.tasks.design.beam.growing import Board, Grower
from crossfill.tasks.design.beam.mending import Judged, Mender
from crossfill.tasks.design.filling import DraftFiller
from crossfill.tasks.design.frame import BLOCK, Frame
from crossfill.tasks.design.inspection import inspect_pattern
from crossfill.tasks.design.jobs import Job, JobRunner
from crossfill.tasks.design.ledger import distance
from crossfill.tasks.design.planning import check_words
from crossfill.tasks.preparation import list_notices


class BeamDesigner:
    def __init__(
        self, frame: Frame, lexicon: Lexicon, rules: Rules, settings: Settings, progress: Progress
    ) -> None:
        if frame.style == "romanian":
            lexicon, rules = competition_words(lexicon, rules)
            settings = replace(settings, objective="total")
        self._frame, self._lexicon, self._rules = frame, lexicon, rules
        self._settings, self._progress, self._tuning = settings, progress, frame.tuning
        # To the beam, the theme and the given entries are all just required words.
        exclude = tuple(word for word in rules.exclude if word not in frame.entries)
        required = replace(rules, require=(*rules.require, *sorted(frame.entries)), exclude=exclude)
        self._filler = DraftFiller(frame, lexicon, required, settings)
        check_words(frame, rules.usable_words(lexicon), rules)
        self._grower = Grower(self._filler)
        self._start = starting_pattern(frame, self._filler.specimen.lexicon.alphabet)
        self._random = random.Random(settings.seed)
        self._elite: list[Judged] = []  # as of the last round
        self._leader: Judged | None = None  # at this moment, since a job may be stopped
        self._lock = threading.Lock()

    def run(self) -> None:
        """Search until the budget is spent. TimeUp and KeyboardInterrupt pass through."""
        tuning, settings, work = self._tuning, self._settings, 0
        scale = len(self._frame.given) / 15**2
        budget = tuning.beam_budget * min(scale, tuning.largest_budget)
        if settings.timeout is not None:
            budget = math.inf
        count = max(tuning.beam_jobs, settings.jobs * (settings.timeout is not None))
        shortest, widest_beam = tuning.first_job * scale, self._grower.widest * len(self._start)
        longest = widest_beam * self._grower.board_work / tuning.growing_share
        with JobRunner(settings.jobs, self._progress) as runner:
            while work < budget * (1 if self._leader else tuning.overtime):
                self._progress.check()
                each = min(max(tuning.round_share * work / count, shortest), longest)
                for found, spent in runner.run([self._job(each) for _ in range(count)]):
                    elite = self._different([*self._elite, *found])
                    self._elite = elite[: max(tuning.elite, settings.alternatives)]
                    work += spent

    def fills(self) -> list[Fill]:
        """The best designs so far, one for each alternative that was asked for."""
        fills = [with_assets(self._fill(one.board), self._lexicon) for one in self._best()]
        for fill in fills:
            inspect_pattern(fill.grid, self._frame)
        return fills

    def warnings(self) -> list[str]:
        """The flaws that the best design could not avoid."""
        boards, kinds = [one.board for one in self._best()[:1]], self._filler.objective.avoided
        flaws = (flaws_in(self._problem(one), self._fill(one).grid, kinds) for one in boards)
        return [flaw.warning for own in flaws for flaw in own]

    def notices(self) -> tuple[str, ...]:
        """A line for each way in which a list's scores were not taken at face value."""
        return tuple(list_notices(self._filler.specimen, self._filler.settings))

    def _job(self, work: float) -> Job[tuple[list[Judged], int]]:
        rng, tuning, aim = self._random, self._tuning, self._grower.usual_blocks
        if self._elite and not self._grower.is_romanian:
            aim = min(self._elite[0].board.blocks, aim)
        # A continental job tries for fewer blocks. Before any grid, some are spared for repairs.
        if not (self._elite and self._grower.is_romanian):
            aim = max(aim - rng.randint(0, tuning.fewer_blocks), 0)
        parent = None
        if self._elite and rng.random() > tuning.fresh:
            place = rng.random() ** 2  # the better ones are the likelier
            parent = self._elite[int(place * len(self._elite))].board
        return partial(self._develop, parent, aim, work, rng.getrandbits(62))

    def _develop(
        self, parent: Board | None, aim: int, work: float, seed: int, progress: Progress
    ) -> tuple[list[Judged], int]:
        """One job. It gives its best board, if it finished one, and the work that it did."""
        mender = Mender(self._grower, self._start, aim, seed, progress)
        best: list[Judged] = []
        board = mender.grown(parent, self._tuning.growing_share * work)
        for judged in mender.annealed(board, work) if board else ():
            if not best or self._rank(judged) <= self._rank(best[0]):
                best = [judged]
                self._note(judged)
        progress.counters["filled"] += bool(best)
        return best, mender.work

    def _note(self, judged: Judged) -> None:
        with self._lock:
            is_best = not self._leader or self._rank(judged) <= self._rank(self._leader)
            if is_best and self._is_allowed(judged):
                self._leader, fill = judged, self._fill(judged.board)
                spell_out = self._lexicon.remarks.stand_ins.spell_out
                self._progress.show(fill.score.total, partial(rewritten, fill, spell_out))
                self._progress.counters["blocks"] = judged.board.blocks

    def _best(self) -> list[Judged]:
        found = filter(self._is_allowed, filter(None, [self._leader, *self._elite]))
        return self._different(found)[: self._settings.alternatives]

    def _is_allowed(self, judged: Judged) -> bool:
        return self._rules.related != "forbid" or all(f.kind != "related" for f in judged.flaws)

    def _rank(self, judged: Judged) -> tuple[int, int, float, str]:
        """Less is better. The pattern breaks ties, in whatever order threads find them."""
        board, flaws = judged
        too_many_blocks = max(board.blocks - self._grower.usual_blocks, 0)
        return len(flaws), too_many_blocks, -board.worth, board.pattern

    def _different(self, found: Iterable[Judged]) -> list[Judged]:
        """The boards whose patterns really differ from every better one, best first."""
        chosen: list[Judged] = []
        for one in sorted(found, key=self._rank):
            distances = (distance(one.board.pattern, other.board.pattern) for other in chosen)
            if min(distances, default=1) > self._tuning.different:
                chosen.append(one)
        return chosen

    def _problem(self, board: Board) -> Problem:
        """A board's pattern, with only the theme and the user's own letters in it."""
        themed = {i for word in board.words if word.text in self._frame.entries for i in word.cells}
        signs = enumerate(zip(board.pattern, self._start, strict=True))
        pattern = "".join(sign if sign == BLOCK or i in themed else own for i, (sign, own) in signs)
        return Problem(self._frame.to_grid(pattern), self._lexicon, self._rules)

    def _fill(self, board: Board) -> Fill:
        problem = self._problem(board)
        letters = [max(problem.lexicon.alphabet.find(sign), 0) for sign in board.pattern]
        return checked_fill(problem, np.array(letters, np.uint8))
