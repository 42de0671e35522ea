"""What makes one fill better than another.

An editor wants first no related or sensitive entry, then as few weak entries as possible, and only
then a high score and many assets. The kernel maximises one sum, so all but the first are folded
into each word's *merit*: its score, capped or raised for its kind, less a penalty for a weak word
that outweighs any gain in score.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from crossfill.model.lexicon import MAX_SCORE
from crossfill.model.problem import Problem
from crossfill.model.table import OWN, Scores
from crossfill.solvers.settings import Settings
from crossfill.solvers.tuning import Tuning

NO_CAP = 4 * MAX_SCORE  # above even a preferred word
MOST_PENALTY = 1 << 28  # the kernel adds two merits in 32 bits


@dataclass(frozen=True, kw_only=True)
class Objective:
    """The default is the plain total."""

    avoided: frozenset[str] = frozenset()
    """The kinds of flaw, `related` and `sensitive`, that count against a fill."""
    clean: int = -MAX_SCORE
    """A word that scores less is weak."""
    penalty: int = 0
    cap: int = NO_CAP
    unfamiliar_cap: int = NO_CAP
    """A lower cap, for the words that the bundled list does not vouch for."""
    own_cap: int = NO_CAP
    """A higher cap, for the words of the user's own small lists."""
    asset_bonus: int = 0
    """What an asset counts for beyond the cap."""
    dull_cap: int = NO_CAP
    """A lower cap, for plain inflections and the like."""
    liability_cap: int = NO_CAP
    """The lowest cap, for abbreviations and little-known names."""
    variety: tuple[int, float] = (0, 0)
    """A seed, and the share of the assets that get no bonus under it."""
    star: int = field(default=NO_CAP, compare=False)  # alone, it changes no merit
    """A word that scores this much stands far above the rest, as a preferred one does."""
    rest: float = 1
    """For variety, each seed rests most long words. This multiplies their chance of a try."""

    @property
    def highest(self) -> int:
        """The most that any word but a star counts for."""
        return (self.cap if self.own_cap == NO_CAP else self.own_cap) + self.asset_bonus

    def merits(self, scores: Scores) -> Scores:
        """What words of these scores add to a fill's merit. A higher score never adds less."""
        capped = np.where(scores >= self.star, scores, np.minimum(scores, self.highest))
        return np.asarray(capped - self.penalty * (scores < self.clean), np.int32)


TOTAL = Objective()


_objectives: WeakKeyDictionary[Problem, dict[tuple[bool, bool, Tuning, int], Objective]] = (
    WeakKeyDictionary()
)


def objective_for(problem: Problem, settings: Settings) -> Objective:
    """The objective that these settings ask for, fitted to the scale of the list's scores."""
    problem = problem.as_listed or problem
    key = settings.for_editor, settings.improve != 0, settings.tuning, settings.seed
    known = _objectives.setdefault(problem, {})
    if key not in known:
        known[key] = _fitted(problem, *key)
    return known[key]


def _fitted(
    problem: Problem, for_editor: bool, is_polished: bool, tuning: Tuning, seed: int
) -> Objective:
    avoided = _avoided_flaws(problem, for_editor)
    shape = ScoreShape.of(problem, tuning) if for_editor or is_polished else None
    if shape is None or not for_editor:
        return Objective(avoided=avoided, star=shape.star if shape else NO_CAP)
    # Where most words score alike, the few above them are no freaks but the user's favourites.
    cap = shape.good if shape.good > shape.usual else shape.top
    own = _top_own_score(problem, shape.star)
    clean = clean_score(shape.good, shape.top)
    objective = Objective(
        avoided=avoided,
        clean=clean,
        unfamiliar_cap=_unfamiliar_cap(problem, shape, clean, tuning),
        cap=cap,
        own_cap=own if own > cap else NO_CAP,
        star=shape.star,
        rest=tuning.rest,
    )
    if _wants_sparkle(problem, shape):
        objective = replace(
            objective,
            asset_bonus=min(
                round(tuning.asset_bonus * max(cap - clean, cap / 6)),
                shape.star - 1 - objective.highest,
            ),
            dull_cap=cap - round(tuning.dull_discount * (cap - clean)),
            liability_cap=min(clean + 1, cap),
            variety=(seed, tuning.resting_assets),
        )
    span = (problem.lexicon.top_score if shape.star < NO_CAP else objective.highest) - shape.lowest
    return replace(objective, penalty=min(span * len(problem.variables) + 1, MOST_PENALTY))


def _wants_sparkle(problem: Problem, shape: ScoreShape) -> bool:
    """A small list that has scores is the user's own judgement, which rules."""
    from crossfill.model.problem.judging import is_english

    is_open_to_it = problem.lexicon.is_large or shape.lowest == shape.top
    return is_open_to_it and shape.top > 0 and is_english(problem)


def _top_own_score(problem: Problem, star: int) -> int:
    """The best that a word of the user's own scores beside a large list, leaving out the stars."""
    tables = {v.table for v in problem.variables} if problem.lexicon.is_large else ()
    own = (t.scores[(t.flags & OWN > 0) & (t.scores < star)] for t in tables)
    return max((int(scores[0]) for scores in own if len(scores)), default=-MAX_SCORE)


def _unfamiliar_cap(problem: Problem, shape: ScoreShape, clean: int, tuning: Tuning) -> int:
    """Only a large English list with graded scores is doubted; a small one is curated."""
    from crossfill.model.problem.judging import is_english

    if not problem.lexicon.is_large or shape.good <= max(shape.usual, clean):
        return NO_CAP
    return (
        shape.good - round(tuning.unfamiliar_discount * (shape.good - clean))
        if is_english(problem)
        else NO_CAP
    )


def _avoided_flaws(problem: Problem, for_editor: bool) -> frozenset[str]:
    """The kinds of flaw that count against a fill: those named so, or by default an editor's."""
    usual = "allow"
    if for_editor:
        from crossfill.model.problem.judging import looks_foreign

        usual = "allow" if looks_foreign(problem) else "avoid"
    stances = {"related": problem.rules.related, "sensitive": problem.rules.sensitive}
    return frozenset(kind for kind, stance in stances.items() if (stance or usual) == "avoid")


class ScoreShape(NamedTuple):
    """How the words that fit a problem's slots score. All but `star` leave the stars out."""

    lowest: int
    usual: int
    good: int
    top: int
    star: int

    @classmethod
    def of(cls, problem: Problem, tuning: Tuning) -> ScoreShape | None:
        tables = dict.fromkeys(v.table for v in problem.variables if not v.partial and len(v.table))
        if not tables:
            return None
        # Each table is in order already, and a stable sort makes use of that.
        scores = np.sort(np.concatenate([table.scores[::-1] for table in tables]), kind="stable")
        star = problem.lexicon.top_score if problem.rules.prefer else NO_CAP
        if not len(rest := scores[: scores.searchsorted(star)]):
            return None
        lowest, usual, good = (
            int(rest[round(q * (len(rest) - 1))]) for q in (0, 0.5, 1 - tuning.freak_share)
        )
        # A star is above a good score by more than the whole range of the other scores.
        far = int(rest.searchsorted(2 * good - lowest, side="right"))
        if len(rest) - far >= tuning.least_stars:
            star, rest = int(rest[far]), rest[:far]
        return cls(lowest, usual, good, int(rest[-1]), star)


def clean_score(good: int, top: int) -> int:
    """The least score of a clean word: 50 on the usual scale, and its like on any other."""
    if good <= 0:
        return -MAX_SCORE
    middle = 5 * 10 ** (len(str(max(good - 1, 1))) - 1)  # of 1 to 10, of 11 to 100, and so on
    return middle if middle <= top else (good + 1) // 2
