"""What `explain` can tell where the words have over 64 letters."""

from __future__ import annotations

from crossfill.model.errors import InputError
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem.problem import Problem
from crossfill.model.result import Fill, Status
from crossfill.model.rules import Rules
from crossfill.solvers.interface import TimeUp
from crossfill.solvers.native.engine.engine import Engine
from crossfill.tasks.causes import simple_cause
from crossfill.tasks.explain.api import Explanation
from crossfill.tasks.letters.many_letters import LetterSelections, too_many
from crossfill.tasks.probe import Probe, start_clock


def explain_by_turns(
    grid: Grid, lexicon: Lexicon, rules: Rules, timeout: float | None, seed: int
) -> Explanation:
    """Only whether the grid fills. A conflict among some letters need not be one among all."""
    clock, status = start_clock(timeout), Status.TIMEOUT
    try:
        selections = LetterSelections(grid, lexicon, rules, clock)
        for words, own, is_whole in selections.tries():
            answer = Probe(Engine(Problem(grid, words, own), clock, seed)).run()
            if isinstance(answer, Fill):
                fill = selections.rescored(answer)
                return Explanation(status=Status.FILLED, fill=fill, seconds=clock.elapsed)
            if is_whole:
                cause = simple_cause(selections.problem) or "the grid has no fill"
                raise InputError(f"{cause}; `explain` can't look into that, as {too_many(lexicon)}")
    except TimeUp:
        pass
    except KeyboardInterrupt:
        status = Status.INTERRUPTED
    return Explanation(status=status, seconds=clock.elapsed)
