"""Find one fill, by searches of growing length in changing styles."""

from __future__ import annotations

from itertools import count

from crossfill.solvers.native.engine import UNLIMITED, Engine, Outcome, Style


def find_fill(engine: Engine, work: int = UNLIMITED) -> Outcome:
    """Search under the engine's assumptions until they are decided or this much work is spent."""
    end = engine.work + work
    greed = 10 / max(engine.problem.lexicon.top_score, 1)
    for restart in count():
        engine.restart(Style(restart % 2, greed if restart < 2 else 0, 0.1))
        outcome = engine.run(int(500 * 1.1**restart), end - engine.work)
        if outcome is not Outcome.PAUSED or engine.work >= end:
            break
    return outcome
