"""What a search has come up with so far. It outlives a search that is stopped."""

from __future__ import annotations

from crossfill.model.problem import Problem
from crossfill.model.result import Gap
from crossfill.model.table import Letters


class Found:
    """A whole search that ends by itself and leaves no fill here has proved that there is none."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem  # what the fills solve; gaps and replacements pose one of their own
        self.fills: list[Letters] = []
        self.bound: int | None = None
        self.gaps: tuple[Gap, ...] = ()
        self.fewest_gaps = False
        self.reason: str | None = None
        self.is_whole = (
            True  # false if the search had only some of the letters, and so proves nothing
        )
