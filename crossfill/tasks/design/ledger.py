"""All that a search has drafted and tried, and what is best among it."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace

from crossfill.tasks.design.drafting import Draft, Drafter
from crossfill.tasks.design.filling import Attempt
from crossfill.tasks.design.frame import BLOCK

KEPT = 300  # drafts, and fills


class Ledger:
    """The tables' keys are patterns. With more `caution`, a draft that looks easy ranks higher."""

    def __init__(self, drafter: Drafter) -> None:
        self._drafter, self._tuning, self.caution = drafter, drafter.frame.tuning, 1.0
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
            drafts = sorted(self.drafts.values(), key=self._expected_price)[:KEPT]
            self.drafts = {draft.pattern: draft for draft in drafts}
            self.failed = {p: one for p, one in self.failed.items() if p in self.drafts}
        if len(self.filled) > 2 * KEPT:
            self.filled = {one.draft.pattern: one for one in self.best_filled(KEPT)}

    def best_filled(self, count: int) -> list[Attempt]:
        """Up to this many filled drafts that really differ, best first."""
        ranked = sorted(self.filled.values(), key=self._price)
        return [
            self.filled[d.pattern] for d in self._different((one.draft for one in ranked), count)
        ]

    def contest(self, count: int) -> Callable[[Attempt], bool]:
        """A test of whether a fill would be among the `count` best, if it had no flaws."""
        best = self.best_filled(count)
        bar = self._price(best[-1]) if len(best) == count else math.inf
        return lambda attempt: self._price(replace(attempt, flaws=())) <= bar

    def best_unfilled(self, count: int) -> list[Draft]:
        """The best drafts that may yet fill, and that really differ."""
        closed = self.filled.keys() | {p for p, one in self.failed.items() if one.unfillable}
        waiting = [d for p, d in self.drafts.items() if not (d.traits.faults or p in closed)]
        waiting.sort(key=lambda draft: self._expected_price(draft, self.tries[draft.pattern]))
        return self._different(waiting, count)

    def best_failures(self, count: int) -> list[Attempt]:
        """The best drafts that got stuck at a known slot."""
        stuck = [attempt for attempt in self.failed.values() if attempt.stuck]
        stuck.sort(key=lambda one: self._expected_price(one.draft, self.reworks[one.draft.pattern]))
        return stuck[:count]

    def best_layouts(self, count: int) -> list[Draft]:
        """The best draft of each of the best layouts. Without a theme, just the best drafts."""
        found: dict[object, Draft] = {}
        for draft in sorted(self.drafts.values(), key=self._expected_price):
            if len(found) < count:
                found.setdefault(draft.layout.positions or draft.pattern, draft)
        return list(found.values())

    def _expected_price(self, draft: Draft, setbacks: int = 0) -> float:
        """What a draft is expected to cost once it is filled; less is better."""
        setbacks += draft.pattern in self.failed
        prices = self._drafter.prices_at(self.caution)
        return draft.traits.cost(prices) + self._tuning.retry_price * self.caution * setbacks

    def _price(self, attempt: Attempt) -> float:
        """What a filled draft costs. Its fill takes the place of the estimate."""
        return (
            attempt.draft.traits.cost(self._drafter.prices_at(0))
            + self._tuning.flaw_price * len(attempt.flaws)
            + self._tuning.weak_price * attempt.weak
            + self._tuning.doubt_price * attempt.doubts
            + self._tuning.score_price * (1 - attempt.worth / self._drafter.good_score)
        )

    def _different(self, drafts: Iterable[Draft], count: int) -> list[Draft]:
        chosen: list[Draft] = []
        for draft in drafts:
            if all(distance(draft.pattern, one.pattern) > self._tuning.different for one in chosen):
                chosen.append(draft)
                if len(chosen) == count:
                    break
        return chosen


def distance(one: str, other: str) -> float:
    """The share of two patterns' blocks that only one of them has."""
    pairs = [pair for pair in zip(one, other, strict=True) if BLOCK in pair]
    return sum(a != b for a, b in pairs) / max(len(pairs), 1)
