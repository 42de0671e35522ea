"""What the consistency algorithms share: shrinking domains, the search for a support, limits."""

from __future__ import annotations

from collections.abc import Sequence

from crossfill.model.errors import InputError, flag
from crossfill.solvers.classic.network import Network, lowest
from crossfill.solvers.interface import Progress


class WipeOut(Exception):  # noqa: N818 - an outcome, not an error
    """A domain is empty, so the network has no solution."""


class Pruner:
    """A network's domains as an algorithm narrows them, and the checks that it has made."""

    def __init__(
        self, network: Network, progress: Progress, distinct: Sequence[Sequence[int]] = ()
    ) -> None:
        self.neighbours, self.progress = network.neighbours, progress
        self.arcs = [(x, y) for x, relations in enumerate(self.neighbours) for y in relations]
        self.domains = network.domains.copy()
        self.distinct = distinct  # groups of variables that must all take different values
        self.checks = 0

    def remove(self, variable: int, values: int) -> None:
        self.domains[variable] &= ~values
        if not self.domains[variable]:
            raise WipeOut

    def supports(self, x: int, value: int, y: int, candidates: int) -> int:
        """The candidates for y that can stand beside this value of x. It counts no checks."""
        self.progress.check()
        return candidates ^ self.neighbours[x][y].conflicts(value, candidates)

    def first_support(self, x: int, value: int, y: int, candidates: int) -> int | None:
        """The first candidate for y that can stand beside this value of x.

        One bitwise step tests all the candidates, but only those up to the support count as
        checks, since a search that tried them in turn would stop there.
        """
        supports = self.supports(x, value, y, candidates)
        up_to_first = supports ^ (supports - 1)  # all ones if there is no support
        self.checks += (candidates & up_to_first).bit_count()
        return lowest(supports) if supports else None

    def groups(self, x: int, y: int) -> list[tuple[int, int]]:
        """Group x's values by how they look to y, and pair each group with its supports."""
        self.progress.check()
        relation, other = self.neighbours[x][y], self.domains[y]
        groups, left = [], self.domains[x]
        while left:
            value = left.bit_length() - 1
            values = left & relation.alike(value, other)
            groups.append((values, other ^ relation.conflicts(value, other)))
            left ^= values
        return groups


def refuse_if_over(limit: int, needed: int, name: str, things: str) -> None:
    """Refuse, before allocating anything, a problem that would take too much memory."""
    if needed > limit:
        raise InputError(
            f"{flag.preprocess} {name} would hold {needed:,} {things} in memory for this grid and "
            f"list, and its limit is {limit:,}; use ac3, or a smaller grid or list"
        )
