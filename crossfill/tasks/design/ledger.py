"""All that a search has drafted and tried, and what is best among it."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace

from crossfill.tasks.design.drafting import Draft, Drafter
from crossfill.tasks.design.filling import Attempt
from crossfill.tasks.design.frame import BLOCK

# These stand beside the prices of a pattern's traits, where a block costs 1,000.
SCORE_PRICE = 2_600_000  # of the difference between a mean score of nothing and a good one
FLAW_PRICE, WEAK_PRICE = 50_000, 8000  # of a related pair or sensitive entry, and of a weak entry
RETRY_PRICE = 10_000  # for each time that a draft has failed to fill, or has been reworked
KEPT = 300  # drafts, and fills
DIFFERENT = 0.4  # two patterns really differ if over this share of the blocks are in just one


class Ledger:
    """Each table is by pattern. `caution` is how much the strain counts in a draft's promise."""

    def __init__(self, drafter: Drafter) -> None:
        self._drafter, self.caution = drafter, 1.0
        self.drafts: dict[str, Draft] = {}
        self.filled: dict[str, Attempt] = {}
        self.failed: dict[str, Attempt] = {}
        self.tries: Counter[str] = Counter()
        self.reworks: Counter[str] = Counter()

    def note(self, attempt: Attempt) -> None:
        pattern = attempt.draft.pattern
        if not attempt.draft.traits.faults:
            self.drafts.setdefault(pattern, attempt.draft)
        if attempt.fill:
            self.failed.pop(pattern, None)
            self.filled[pattern] = min(attempt, self.filled.get(pattern, attempt), key=self._price)
        elif (attempt.stuck or attempt.unfillable) and pattern not in self.filled:
            self.failed[pattern] = attempt

    def forget_the_worst(self) -> None:
        """Keep a long search from growing slower and larger."""
        if len(self.drafts) > 2 * KEPT:
            drafts = sorted(self.drafts.values(), key=self._promise)[:KEPT]
            self.drafts = {draft.pattern: draft for draft in drafts}
            self.failed = {p: one for p, one in self.failed.items() if p in self.drafts}
        if len(self.filled) > 2 * KEPT:
            self.filled = {one.draft.pattern: one for one in self.best_filled(KEPT)}

    def best_filled(self, count: int) -> list[Attempt]:
        """Up to this many filled drafts that really differ, best first."""
        ranked = sorted(self.filled.values(), key=self._price)
        return [self.filled[d.pattern] for d in _different((one.draft for one in ranked), count)]

    def contest(self, count: int) -> Callable[[Attempt], bool]:
        """A test of whether a fill, but for its flaws, is as good as the so many best so far."""
        best = self.best_filled(count)
        bar = self._price(best[-1]) if len(best) == count else math.inf
        return lambda attempt: self._price(replace(attempt, flaws=())) <= bar

    def best_unfilled(self, count: int) -> list[Draft]:
        """The most promising drafts that may yet fill, and that really differ."""
        closed = self.filled.keys() | {p for p, one in self.failed.items() if one.unfillable}
        waiting = [d for p, d in self.drafts.items() if not (d.traits.faults or p in closed)]
        waiting.sort(key=lambda draft: self._promise(draft, self.tries[draft.pattern]))
        return _different(waiting, count)

    def best_failures(self, count: int) -> list[Attempt]:
        """The most promising drafts that got stuck at a known slot."""
        stuck = [attempt for attempt in self.failed.values() if attempt.stuck]
        stuck.sort(key=lambda one: self._promise(one.draft, self.reworks[one.draft.pattern]))
        return stuck[:count]

    def best_layouts(self, count: int) -> list[Draft]:
        """The best draft of each of the best layouts. Without a theme, just the best drafts."""
        found: dict[object, Draft] = {}
        for draft in sorted(self.drafts.values(), key=self._promise):
            if len(found) < count:
                found.setdefault(draft.layout.places or draft.pattern, draft)
        return list(found.values())

    def _promise(self, draft: Draft, setbacks: int = 0) -> float:
        """What a draft is expected to cost once it is filled; less is better."""
        setbacks += draft.pattern in self.failed
        prices = self._drafter.prices_at(self.caution)
        return draft.traits.cost(prices) + RETRY_PRICE * self.caution * setbacks

    def _price(self, attempt: Attempt) -> float:
        """What a filled draft costs. Its fill takes the place of the estimate."""
        good = self._drafter.good_score
        mean = attempt.fill.score.mean if attempt.fill else None
        return (
            attempt.draft.traits.cost(self._drafter.prices_at(0))
            + FLAW_PRICE * len(attempt.flaws)
            + WEAK_PRICE * attempt.weak
            + SCORE_PRICE * (0 if mean is None else 1 - mean / good)
        )


def _different(drafts: Iterable[Draft], count: int) -> list[Draft]:
    chosen: list[Draft] = []
    for draft in drafts:
        if all(_differ(draft.pattern, other.pattern) for other in chosen):
            chosen.append(draft)
            if len(chosen) == count:
                break
    return chosen


def _differ(one: str, other: str) -> bool:
    pairs = [pair for pair in zip(one, other, strict=True) if BLOCK in pair]
    return sum(a != b for a, b in pairs) > DIFFERENT * len(pairs)
