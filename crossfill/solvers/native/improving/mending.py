"""Rid a fill of its flaws and its weak words, all at once.

Doing without them is just a tighter problem, so the search for a first fill can solve it. It
starts from the fill in hand, with the words near each fault lifted.
"""

from __future__ import annotations

import numpy as np

from crossfill.model.table import Scores
from crossfill.solvers.native.engine import Engine, Outcome, to_letters
from crossfill.solvers.native.finder import Finder
from crossfill.solvers.native.incumbent import Candidate, Incumbent
from crossfill.solvers.native.objective import NO_CAP


def mend_for_editor(engine: Engine, incumbent: Incumbent, work: int, for_flaws: int) -> None:
    """Ask for no flaw and no weak word; failing that, for no flaw. Each try gets this much work.

    The second gets `for_flaws` if that is more. If the first try succeeds, a short one asks for no
    unfamiliar word either.
    """
    objective, highest = engine.objective, highest_floors(engine, incumbent.fill)
    if not mend(engine, incumbent, np.minimum(highest, objective.clean), work):
        mend(engine, incumbent, None, max(work, for_flaws))
    elif engine.problem.as_listed and objective.unfamiliar_cap < NO_CAP:
        floors = np.minimum(highest, objective.unfamiliar_cap + 1)
        mend(engine, incumbent, floors, int(engine.tuning.familiar_share * work))


def highest_floors(engine: Engine, fill: Candidate) -> Scores:
    """The most to ask of each slot: its best word, or the required word that it holds."""
    engine.assume()
    floors = engine.best_scores()
    for slot, variable in enumerate(engine.problem.variables):
        if variable.required:
            letters = to_letters(fill.masks[None, list(variable.cells)])
            if variable.table.find_rows(letters)[0] in variable.required:
                floors[slot] = fill.scores[slot]
    return floors


def mend(engine: Engine, incumbent: Incumbent, floors: Scores | None, work: int) -> bool:
    """Look for a fill without flaws whose words reach these floors. True if there now is one."""
    fill = incumbent.fill
    faulty = set(fill.flawed)
    if floors is not None:
        faulty.update(
            slot for slot in engine.neighbours.entries if fill.scores[slot] < floors[slot]
        )
    if not faulty:
        return True
    outcome = Outcome.EXHAUSTED
    if engine.assume(None, floors, watched=incumbent.watched()):
        finder = Finder(engine)
        finder.start_from(fill.masks, faulty)
        outcome = finder.run(work)
    if outcome is Outcome.FOUND:
        incumbent.offer(engine)
    elif outcome is Outcome.EXHAUSTED and floors is None:
        incumbent.flaws_must_stay = True
    return outcome is Outcome.FOUND
