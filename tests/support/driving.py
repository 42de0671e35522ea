"""Ways to drive an engine that take it through many pauses and restarts."""

import random

from crossfill.solvers.native.engine import Outcome
from crossfill.solvers.tuning import Style


def enumerate_in_slices(engine, work):
    fills, parts = [], [None]
    while parts:
        if engine.assume(parts.pop()):
            harvest = engine.enumerate(work)
            assert harvest.count == len(harvest.fills)
            fills += list(harvest.fills)
            parts += list(harvest.parts)
    return fills


def decide(engine, seed):
    """Search with very frequent restarts."""
    rng = random.Random(seed)
    engine.assume()
    for failures in (2**power for power in range(40)):
        engine.restart(Style(greed=rng.choice([0, 10]), noise=2))
        if (outcome := engine.run(failures)) is not Outcome.PAUSED:
            return outcome
    raise AssertionError("undecided")
