"""Move the blocks where a fill failed or is weak, and keep the rest of the fill."""

from __future__ import annotations

import random
from collections.abc import Container
from dataclasses import replace

from crossfill.model.grid import Slot
from crossfill.model.result import Fill
from crossfill.solvers.interface import Progress
from crossfill.tasks.design.drafting import Drafter, Site
from crossfill.tasks.design.filling import Attempt, DraftFiller, Effort


def rework(
    drafter: Drafter,
    filler: DraftFiller,
    old: Attempt,
    effort: Effort,
    caution: float,
    tried: Container[str],
    progress: Progress,
) -> Attempt | None:
    """An attempt on a pattern like the old one, unless that pattern has been `tried`."""
    frame, tuning = drafter.frame, drafter.frame.tuning
    slot = _weak_slot(old.fill, random.Random(effort.seed)) if old.fill else old.stuck
    if slot is None:
        return None
    site = Site(frame.near(slot.cells, tuning.rework_reach), [*slot.cells, *frame.ends(slot.cells)])
    draft = drafter.redraft(old.draft, site, tuning.rework_moves, caution, effort.seed)
    if draft.traits.faults or draft.pattern in tried:
        return Attempt(draft, drafter.work_of(tuning.rework_moves))
    moved = [cell for cell, sign in enumerate(draft.pattern) if sign != old.draft.pattern[cell]]
    clearings = (frame.near([*moved, *slot.cells], reach) for reach in tuning.clearings)
    starts = (
        {cells: word for cells, word in old.words.items() if clearing.isdisjoint(cells)}
        for clearing in clearings
    )
    new = filler.attempt(draft, effort, starts, progress)
    return replace(new, work=new.work + drafter.work_of(tuning.rework_moves))


def _weak_slot(fill: Fill, rng: random.Random) -> Slot | None:
    """A slot whose entry scores under the mean; the weaker, the likelier."""
    mean = fill.score.mean or 0
    scores = {e.slot: e.score for e in fill.entries if not e.given and e.score is not None}
    weak = {name: mean - score for name, score in scores.items() if score < mean}
    return fill.grid.slot(rng.choices(list(weak), list(weak.values()))[0]) if weak else None
