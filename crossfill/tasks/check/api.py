"""Hold a grid, empty or filled, against the usual rules of construction."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from crossfill.model import shape
from crossfill.model.errors import InputError
from crossfill.model.grid import Grid, Kind, Slot
from crossfill.model.lexicon import DEFAULT_SCORE, Lexicon, Remarks
from crossfill.model.result import Entry, Fill, Score
from crossfill.model.rules import Rules
from crossfill.model.taste.kinds import ASSET
from crossfill.model.taste.sparkle import is_liability, judged
from crossfill.tasks.check.entries import (
    clue_findings,
    fairness_findings,
    list_findings,
    missing_words,
    word_findings,
)
from crossfill.tasks.check.finding import KINDS, Finding
from crossfill.tasks.check.pattern import STYLES, UNSTATED_LENGTH, pattern_findings
from crossfill.tasks.check.romanian import competition_words
from crossfill.tasks.letters.long_letters import with_long_letters

__all__ = ["KINDS", "STYLES", "Finding", "Report", "check"]


@dataclass(frozen=True, kw_only=True)
class Report:
    """A grid's figures and findings."""

    rows: int
    columns: int
    across: int
    down: int
    blocks: int
    empty_cells: int
    lengths: dict[int, int]
    """How many slots have each number of cells."""
    symmetry: tuple[str, ...]
    connected: bool
    score: Score | None
    """Over the complete entries that the list has."""
    findings: tuple[Finding, ...]
    assets: int = 0
    """The long entries that solvers enjoy, outside the theme."""
    liabilities: int = 0
    """The abbreviations, little-known names and weak entries, outside the theme."""

    @property
    def passed(self) -> bool:
        return not any(finding.fault for finding in self.findings)


@with_long_letters
def check(
    grid: Grid,
    lexicon: Lexicon | None = None,
    rules: Rules | None = None,
    *,
    style: str = "american",
    min_length: int = UNSTATED_LENGTH,
    allow: Collection[str] = (),
    clues: Mapping[str, str] | None = None,
) -> Report:
    """Check the pattern and the complete entries. Findings of the `allow`ed kinds become notes.

    The style, one of `STYLES`, says what the pattern must be like, and sets
    `min_length` unless that is given. Of the rules, `min_score`, `allow_repeats`, `require`,
    `max_shared_substring`, `related` and `sensitive` count, and the `theme` counts as required.
    Without a lexicon, no entry is scored. `clues` are by the names of their slots.
    """
    if unknown := sorted(set(allow) - set(KINDS)):
        raise InputError(f"there is no finding {unknown[0]!r}; they are {', '.join(KINDS)}")
    if style not in STYLES:
        raise InputError(f"there is no style {style!r}; they are {', '.join(STYLES)}")
    rules = rules or Rules()
    if style == "romanian" and lexicon is not None:
        lexicon, rules = competition_words(lexicon, rules)
    words = {slot: grid.pattern(slot) for slot in grid.slots if grid.is_complete(slot)}
    theme = (word for word in rules.theme if word in words.values() and word not in rules.exclude)
    rules = replace(rules, require=(*rules.require, *theme))
    entries = [] if lexicon is None else _scored(words, lexicon, rules)
    remarks = Remarks() if lexicon is None else lexicon.remarks
    own = {slot: word for slot, word in words.items() if word not in rules.required_words}
    listed = Lexicon.from_words(()) if lexicon is None else lexicon
    kinds = dict(zip(own, judged([*own.values()], listed), strict=True))
    findings = [
        *pattern_findings(grid, style, min_length),
        *word_findings(words, rules, remarks),
        *missing_words(grid, rules),
        *list_findings(entries, rules),
        *fairness_findings(grid, kinds),
        *clue_findings(grid, clues or {}, remarks),
    ]
    score = Fill(grid, tuple(entries)).score
    return Report(
        rows=grid.height,
        columns=grid.width,
        across=sum(slot.across for slot in grid.slots),
        down=sum(not slot.across for slot in grid.slots),
        blocks=sum(cell.kind is Kind.BLOCK for cell in grid.cells),
        empty_cells=sum(cell.is_empty for cell in grid.cells),
        lengths=dict(sorted(Counter(len(slot.cells) for slot in grid.slots).items())),
        symmetry=tuple(shape.symmetries(grid)),
        connected=len(shape.pieces(grid)) <= 1,
        score=None if score.mean is None else score,
        findings=tuple(replace(f, fault=False) if f.kind in allow else f for f in findings),
        assets=sum(bool(its & ASSET) for its in kinds.values()),
        liabilities=sum(is_liability(kinds[s], listed.score(own[s]), listed) for s in own),
    )


def _scored(words: Mapping[Slot, str], lexicon: Lexicon, rules: Rules) -> list[Entry]:
    entries = []
    for slot, word in words.items():
        score = lexicon.score(word)
        if score is None and word in rules.required_words:
            score = max(DEFAULT_SCORE, rules.min_score)  # as it scores in a fill
        entries.append(Entry(slot.name, word, score, given=False))
    return entries
