"""Several good fills that really differ.

Each further fill is made without a random half of the words of every earlier one, so no two share
more than half of the words that could be changed. A grid too tight for that gets a quarter, and
last of all the most different fills that a short enumeration meets.
"""

from __future__ import annotations

import math
import random
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from crossfill.model.problem import Problem
from crossfill.model.table import Letters
from crossfill.solvers.interface import Bound, Fills, Findings, Progress
from crossfill.solvers.native.engine import Engine
from crossfill.solvers.settings import Settings
from crossfill.solvers.tuning import SECOND, UNLIMITED

SHARES = (0.5, 0.5, 0.25, 0.25, 0.25)  # of each earlier fill's words to do without, try by try
LEAST_WORK = SECOND // 2  # a try may cost this, or a few times what the first fill did
WORK_A_FAILURE = SECOND // 25_000
MOST_ENUMERATED = 5000

Filler = Callable[[Problem, Settings, Progress, int], Findings]


def alternatives(
    problem: Problem, settings: Settings, progress: Progress, best_fill: Filler
) -> Findings:
    if settings.improve:
        settings = replace(settings, improve=settings.improve / settings.alternatives)
    found: list[Letters] = []
    for finding in best_fill(problem, settings, progress, UNLIMITED):
        if not isinstance(finding, Bound):
            found.append(finding)
        yield finding
    if not found:
        return
    work = max(LEAST_WORK, WORK_A_FAILURE * progress.counters["backtracks"])
    engine, rng = Engine(problem, progress, tuning=settings.tuning), random.Random(settings.seed)
    engine.assume()
    changeable = [slot for slot in engine.neighbours.entries if len(engine.words(slot)) > 1]
    shares, shown = list(SHARES), progress.bound
    while changeable and shares and len(found) < settings.alternatives:
        narrowed = _without_words(problem, found, changeable, shares[0], rng)
        count = len(found)
        try:
            for finding in best_fill(narrowed, settings, progress, work):
                if not isinstance(finding, Bound):  # that would hold only without those words
                    found.append(finding)
                    yield finding
        finally:
            progress.bound = shown
        if len(found) == count:
            del shares[0]
    if len(found) < settings.alternatives:
        yield from _most_different(engine, found, settings.alternatives - len(found), work)


def _without_words(
    problem: Problem, fills: list[Letters], slots: list[int], share: float, rng: random.Random
) -> Problem:
    """Ban some of each fill's words from every slot, since a mirror image is no alternative.

    A required word is banned only from the slot it had.
    """
    variables = problem.variables
    banned: list[list[int]] = [[] for _ in variables]
    for fill in fills:
        for slot in rng.sample(slots, math.ceil(share * len(slots))):
            table = variables[slot].table
            [word_id] = table.find_rows(fill[None, list(variables[slot].cells)]).tolist()
            everywhere = table.word(word_id) not in problem.rules.required_words
            for other, variable in enumerate(variables):
                if other == slot or (
                    everywhere and variable.table is table and not variable.partial
                ):
                    banned[other].append(word_id)
    return problem.narrowed(problem.masks, banned)


def _most_different(engine: Engine, found: list[Letters], count: int, work: int) -> Fills:
    engine.assume()
    fills = engine.enumerate(work, min(MOST_ENUMERATED + count, UNLIMITED)).fills
    cells = engine.problem.open_cells

    def distances(fill: Letters) -> NDArray[np.intp]:
        return np.asarray(np.count_nonzero(fills[:, cells] != fill[cells], axis=1))

    nearest = np.min([distances(fill) for fill in found], axis=0)
    for _ in range(count):
        if not nearest.any():
            return
        chosen = fills[nearest.argmax()]
        yield chosen
        nearest = np.minimum(nearest, distances(chosen))
