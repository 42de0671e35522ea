"""Divide work between two searches that take turns."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass
class Share:
    """Gives one of the two a share of all the work, however long each turn takes."""

    owed: float = 0.0  # work; below zero, the search has had more than its share

    @property
    def is_due(self) -> bool:
        """Whether the next turn is this search's."""
        return self.owed > 0

    def note(self, work: int, share: float, *, was_own_turn: bool) -> None:
        """Count a turn of either search."""
        self.owed += (share - was_own_turn) * work
