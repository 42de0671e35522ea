"""What a search hands back."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import NamedTuple

from crossfill.model.checker import check_fills
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem import Problem
from crossfill.model.spelling.rewriting import rewritten
from crossfill.model.table import Letters


class Status(StrEnum):
    FILLED = "filled"
    PARTIAL = "partial"  # filled but for some gaps
    UNFILLABLE = "unfillable"  # only ever a proof
    TIMEOUT = "timeout"
    INTERRUPTED = "interrupted"


@dataclass(frozen=True)
class Entry:
    """The word in a slot. Only a given entry or a gap can lack a score."""

    slot: str
    word: str
    score: int | None
    given: bool
    gap: bool = False
    """Whether these are just letters, for which the constructor must find an entry."""
    asset: bool = field(default=False, compare=False)
    """Whether it is a long entry that solvers enjoy."""
    liability: bool = field(default=False, compare=False, repr=False)


@dataclass(frozen=True)
class Score:
    """Scores over the entries that were not wholly given. With none, only the total is known."""

    total: int
    mean: float | None
    min: int | None


@dataclass(frozen=True)
class Fill:
    """A completed grid that has passed the checker."""

    grid: Grid
    entries: tuple[Entry, ...]

    @property
    def score(self) -> Score:
        scores = [e.score for e in self.entries if not e.given and e.score is not None]
        mean = sum(scores) / len(scores) if scores else None
        return Score(sum(scores), mean, min(scores, default=None))


class Gap(NamedTuple):
    """A slot for which the constructor must think of an entry."""

    slot: str
    letters: str
    """What the fill has there."""
    pattern: str
    """The letters that the givens force, with `?` for the rest."""
    near: tuple[str, ...]
    """Listed words that differ from `letters` in few places."""


class Swap(NamedTuple):
    """An entry that changed."""

    slot: str
    old: str
    new: str

    def __str__(self) -> str:
        return f"{self.slot}: {self.old} becomes {self.new}"


def swaps(old: Grid, new: Grid) -> list[Swap]:
    """The old grid's whole entries for which the new one has other letters."""
    pairs = (Swap(slot.name, word, new.pattern(slot)) for slot, word in old.entries.items())
    return [swap for swap in pairs if swap.old != swap.new]


@dataclass(frozen=True, kw_only=True)
class Result:
    """The outcome of filling a grid. An interrupted search still has its best fill so far."""

    status: Status
    fills: tuple[Fill, ...] = ()
    """Best first. There is more than one only if alternatives were asked for."""
    optimal: bool = False
    """Whether it is proved that no fill has a higher total."""
    bound: int | None = None
    """A total that no fill exceeds, if the search established one."""
    gaps: tuple[Gap, ...] = ()
    fewest_gaps: bool = False
    """For a partial fill, whether it is proved that none has fewer gaps."""
    reason: str | None = None
    """Why the grid is unfillable, where the cause is simple."""
    warnings: tuple[str, ...] = ()
    notices: tuple[str, ...] = ()
    """What holds for every grid that is filled from these lists, and so is worth saying once."""
    stats: dict[str, int | float | str] = field(default_factory=dict)

    @property
    def fill(self) -> Fill | None:
        """The best fill found."""
        return self.fills[0] if self.fills else None


def checked_fill(problem: Problem, letters: Letters) -> Fill:
    """Pass a solver's fill through the checker, and spell it out."""
    scores = check_fills(problem, letters[None])
    grid = problem.filled_grid(letters)
    entries = []
    for slot in grid.slots:
        word = grid.pattern(slot)
        if slot in scores:
            entries.append(Entry(slot.name, word, int(scores[slot][0]), given=False))
        elif slot in problem.given_entries:
            entries.append(Entry(slot.name, word, problem.lexicon.score(word), given=True))
        elif slot in problem.relaxation.stand_ins:
            entries.append(Entry(slot.name, word, None, given=False, gap=True))
    return Fill(grid, tuple(entries))


def spelled_fill(problem: Problem, letters: Letters) -> Fill:
    """A checked fill with its long letters written out, for a caller outside the task."""
    return rewritten(checked_fill(problem, letters), problem.lexicon.remarks.stand_ins.spell_out)


def with_assets(fill: Fill, lexicon: Lexicon) -> Fill:
    """The fill with its assets and liabilities marked, outside the given entries."""
    from crossfill.model.taste.kinds import ASSET
    from crossfill.model.taste.sparkle import is_liability, judged

    kinds = judged([entry.word for entry in fill.entries], lexicon)
    entries = (
        replace(one, asset=bool(its & ASSET), liability=is_liability(its, one.score, lexicon))
        if not one.given
        else one
        for one, its in zip(fill.entries, kinds, strict=True)
    )
    return Fill(fill.grid, tuple(entries))
