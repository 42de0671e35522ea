"""Answers about the grid, worked out on one background thread that sleeps when all is known.

The editor says what it wants to know with `ask`, and reads what is known so far from `advice`.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from crossfill.model.errors import InputError
from crossfill.model.grid import Grid, Slot
from crossfill.model.lexicon import Lexicon
from crossfill.model.result import Fill
from crossfill.model.rules import Rules
from crossfill.solvers.interface import Progress, TimeUp
from crossfill.solvers.settings import Settings
from crossfill.tasks.check.api import Report, check
from crossfill.tasks.design.nearby import style_of
from crossfill.tasks.editing.proposing import Choice, choices, improved, propose, what_still_stands
from crossfill.tasks.explain.api import Explanation, explain
from crossfill.tasks.fill.keeping import distances_from


class Question(NamedTuple):
    grid: Grid
    lexicon: Lexicon
    rules: Rules
    settings: Settings
    """Another seed asks for another fill."""


class Focus(NamedTuple):
    """The slot whose candidates are wanted, and a pattern that they must match."""

    slot: Slot | None = None
    pattern: str = ""


@dataclass(frozen=True)
class Advice:
    """What is known. Until the new answers come, the old `proposal` stays."""

    question: Question | None = None
    state: Literal["searching", "bare", "filled", "dead", "undecided", "failed"] = "searching"
    proposal: Grid | None = None
    report: Report | None = None
    """Of the proposal."""
    explanation: Explanation | None = None
    focus: Focus | None = None
    choices: tuple[Choice, ...] = ()
    has_all_choices: bool = False
    error: str = ""


class Adviser:
    def __init__(self, on_change: Callable[[], None]) -> None:
        """`on_change` is called on the background thread."""
        self.advice, self._on_change = Advice(), on_change
        self._wanted: tuple[Question, Focus] | None = None
        self._hint: Grid | None = None
        self._recent: dict[Grid, Grid] = {}  # proposals, so that an undo brings its own back
        self._rough = frozenset[int]()  # the proposal's cells that are yet to be polished
        self._running, self._needs_focus = Progress(), False
        self._changed, self._is_closed, self.is_idle = threading.Condition(), False, True
        self._thread = threading.Thread(target=self._work, daemon=True)
        self._thread.start()

    def ask(self, question: Question, focus: Focus, hint: Grid | None = None) -> None:
        """Drop whatever is no longer wanted. With a `hint`, the next proposal starts from that."""
        with self._changed:
            old = self._wanted
            if (question, focus) == old:
                return
            if not old or question != old[0]:
                is_other = old and question.settings != old[0].settings
                self._recent = {} if is_other else self._recent
                hint = hint or self._recent.get(question.grid)
                self._hint = hint or (None if is_other else self._hint)
                self.advice = Advice(question, proposal=hint or self.advice.proposal)
            if not old or question != old[0] or self._needs_focus:
                self._running.cancel()
            self._wanted, self.is_idle = (question, focus), False
            self.advice = replace(self.advice, focus=focus, choices=(), has_all_choices=False)
            self._changed.notify()

    def close(self) -> None:
        with self._changed:
            self._is_closed = True
            self._running.cancel()
            self._changed.notify()
        self._thread.join()

    def _work(self) -> None:
        while True:
            with self._changed:
                while not self._is_closed and not (step := self._next_step()):
                    self.is_idle = True
                    self._on_change()
                    self._changed.wait()
                if self._is_closed or not self._wanted or not step:
                    return
                question, focus = self._wanted
                self._running = progress = Progress()
                self._needs_focus = step != self._propose
            try:
                step(question, focus, progress)
            except Exception as error:  # the editor must outlive any fault in a search
                kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
                self._rough = frozenset()
                self._tell(progress, state="failed", error=f"{kind}{error}", has_all_choices=True)

    def _next_step(self) -> Callable[[Question, Focus, Progress], None] | None:
        advice = self.advice
        if not self._wanted or advice.state == "failed":
            return None
        if advice.state == "searching":
            return self._propose
        if not advice.has_all_choices:
            return self._choose
        return self._polish if self._rough and advice.state == "filled" else None

    def _tell(self, progress: Progress, **news: Any) -> None:
        """Add to the advice, unless the step that found this is no longer wanted."""
        with self._changed:
            if progress.is_cancelled:
                return
            self.advice = replace(self.advice, **news)
            if (proposal := news.get("proposal")) and self._wanted:
                self._hint, question = _over(self._hint, proposal), self._wanted[0]
                recent = [*self._recent.items()][-question.settings.tuning.recent_proposals :]
                self._recent = dict([*recent, (question.grid, proposal)])
        self._on_change()

    def _propose(self, question: Question, _: Focus, progress: Progress) -> None:
        grid, lexicon, rules, settings = question
        if _is_bare(grid, settings.tuning.most_open_side):
            self._tell(progress, state="bare", proposal=None)
            return
        hint = self._hint if self._hint and len(self._hint.cells) == len(grid.cells) else None
        fill: Fill | None = None
        with _for(settings.tuning.proposal_seconds, progress) as clock:
            if not (fill := propose(grid, lexicon, rules, hint, clock, settings)):
                self._explain(question, hint, progress)
                return
        if not fill:
            self._tell(progress, state="undecided", proposal=None)
            return
        # Quick edits leave no time to polish, so what the earlier ones changed is still owed.
        self._rough = _differences(hint or grid, fill.grid).union(self._rough if hint else ())
        proposal = fill.grid
        if not hint:  # a first fill is too rough to show, or to keep through later edits
            proposal = improved(grid, lexicon, rules, proposal, progress, settings)
        self._show(question, proposal, progress, state="filled")

    def _explain(self, question: Question, hint: Grid | None, progress: Progress) -> None:
        grid, lexicon, rules, settings = question
        found = explain(
            grid,
            lexicon,
            rules,
            timeout=settings.tuning.conflict_seconds,
            progress=progress.child(),
            watch=lambda so_far: self._tell(progress, explanation=so_far),
        )
        if found.fill:  # it takes letters that one search has no room for
            self._tell(progress, state="filled", proposal=found.fill.grid, has_all_choices=True)
            return
        self._tell(progress, explanation=found)
        rest = what_still_stands(grid, hint or grid, found.conflict.slots if found.conflict else ())
        if not hint:
            with _for(settings.tuning.conflict_seconds, progress) as clock:
                fill = propose(grid, lexicon, rules, None, clock, settings, without_dead_part=True)
                rest = fill.grid if fill else rest
        self._show(question, rest, progress, state="dead" if found.conflict else "undecided")

    def _choose(self, question: Question, focus: Focus, progress: Progress) -> None:
        (grid, lexicon, rules, settings), slot, advice = question, focus.slot, self.advice

        def watch(found: list[Choice]) -> None:
            self._tell(progress, choices=tuple(found))

        # A slot that can't be refilled, or that the pattern does not suit, has no candidates.
        with _for(settings.tuning.choice_seconds, progress) as clock, suppress(InputError):
            if slot and focus.pattern:
                rules = replace(rules, match=(f"{slot.name}={focus.pattern}",))
            if slot and (advice.proposal or grid.is_complete(slot)):
                asked = grid, lexicon, rules, advice.proposal or grid, slot.name, clock
                is_dead = advice.state == "dead"
                choices(*asked, settings.tuning, without_dead_part=is_dead, watch=watch)
        self._tell(progress, has_all_choices=True)

    def _polish(self, question: Question, _: Focus, progress: Progress) -> None:
        (grid, lexicon, rules, settings), old = question, self.advice.proposal
        faulty = _round_faults(self.advice, self._rough, settings.tuning.fault_reach)
        cells, self._rough = self._rough | faulty, frozenset()
        rough = [i for i, cell in enumerate(grid.cells) if cell.is_empty and i in cells]
        if old and rough:
            seconds = settings.tuning.proposal_polish_seconds * len(rough) / len(grid.cells)
            kept = old.with_texts(dict.fromkeys(rough, ""))
            new = improved(kept, lexicon, rules, old, progress, replace(settings, improve=seconds))
            if progress.is_cancelled:
                self._rough = frozenset(rough)
            elif new != old:
                self._show(question, new, progress, has_all_choices=False)

    def _show(self, question: Question, proposal: Grid, progress: Progress, **news: Any) -> None:
        report = check(proposal, question.lexicon, question.rules, style=style_of(proposal))
        self._tell(progress, proposal=proposal, report=report, **news)


@contextmanager
def _for(seconds: float, progress: Progress) -> Iterator[Progress]:
    """A clock for one step. When it runs out, the step just ends."""
    (clock := progress.child()).start(seconds)
    with suppress(TimeUp):
        yield clock


def _is_bare(grid: Grid, most_side: int) -> bool:
    """Whether a grid still awaits its pattern. Each letter of a theme would only be a conflict."""
    is_open = all(cell.is_white and not (cell.bar_right or cell.bar_below) for cell in grid.cells)
    return is_open and min(grid.width, grid.height) > most_side


def _round_faults(advice: Advice, changed: frozenset[int], reach: int) -> set[int]:
    """The cells near each weak, related or sensitive entry that an edit has brought in."""
    if not advice.proposal or not advice.report:
        return set()
    faults = (one for one in advice.report.findings if one.kind in ("weak", "related", "sensitive"))
    slots = (advice.proposal.slot(name) for one in faults for name in one.slots)
    new = [slot for slot in slots if not changed.isdisjoint(slot.cells)]
    distances = distances_from(advice.proposal, new) if new else {}
    return {i for slot in distances if distances[slot] <= reach for i in slot.cells}


def _differences(old: Grid, new: Grid) -> frozenset[int]:
    pairs = enumerate(zip(old.cells, new.cells, strict=True))
    return frozenset(i for i, (before, after) in pairs if before.text != after.text)


def _over(old: Grid | None, new: Grid) -> Grid:
    """The new fill, with the old one's letters in its holes, so that an undo brings those back."""
    if not old or len(old.cells) != len(new.cells):
        return new
    return new.with_texts({i: old.cells[i].text for i, c in enumerate(new.cells) if c.is_empty})
