"""Let a task take letters that are written with several characters, such as IJ and नी.

Each is swapped for a one-character stand-in as the task is called, and back in all that it returns.
So the task's own code can take one character for one letter.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any, ParamSpec, TypeVar, cast

from crossfill.model.errors import InputError
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.rules import Rules
from crossfill.model.spelling import StandIns
from crossfill.model.spelling.rewriting import rewritten
from crossfill.solvers.settings import Settings

Arguments = ParamSpec("Arguments")
Outcome = TypeVar("Outcome")

_WORDED = (Grid, Rules, Settings, tuple, list)  # a bare string is a name or a path


def with_long_letters(task: Callable[Arguments, Outcome]) -> Callable[Arguments, Outcome]:
    """Let a task take a lexicon with long letters, and a grid, rules and words to go with it."""

    @wraps(task)
    def wrapped(*args: Any, **kwargs: Any) -> Any:
        values = [*args, *kwargs.values()]
        if not any(isinstance(value, Lexicon) and value.stand_ins for value in values):
            return task(*args, **kwargs)
        stand_ins, values = _swapped(values)
        named = dict(zip(kwargs, values[len(args) :], strict=True))
        if watch := named.get("watch"):  # it is handed results as they come
            named["watch"] = lambda result: watch(rewritten(result, stand_ins.spell_out))
        with spelling_out_errors(stand_ins.spell_out):
            outcome = task(*values[: len(args)], **named)
        return rewritten(outcome, stand_ins.spell_out)

    return cast(Callable[Arguments, Outcome], wrapped)


def shortened(grid: Grid, lexicon: Lexicon, rules: Rules) -> tuple[Grid, Lexicon, Rules]:
    """These as a search takes them. The new lexicon's `remarks.stand_ins` spell them out again."""
    if lexicon.stand_ins:
        _, (grid, lexicon, rules) = _swapped([grid, lexicon, rules])
    return grid, lexicon, rules


@contextmanager
def spelling_out_errors(spell_out: Callable[[str], str]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.args = (spell_out(str(error)),)
        raise


def _swapped(values: list[Any]) -> tuple[StandIns, list[Any]]:
    lexicon = next(value for value in values if isinstance(value, Lexicon))
    texts: list[str] = []

    def note(text: str) -> str:
        texts.append(text)
        return text

    rewritten([value for value in values if isinstance(value, _WORDED)], note)
    stand_ins = lexicon.stand_ins.including("\n".join(texts))  # the list may lack some

    def swap(value: object) -> object:
        if value is lexicon:
            return lexicon.shortened(stand_ins)
        return rewritten(value, stand_ins.shorten) if isinstance(value, _WORDED) else value

    return stand_ins, [*map(swap, values)]
