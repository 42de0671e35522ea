"""Ask for blocks: all that a grid still needs, or others near one cell. Each gives a whole fill."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from crossfill.model.errors import InputError
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.rules import Rules
from crossfill.solvers.interface import Progress, TimeUp
from crossfill.solvers.settings import Settings
from crossfill.tasks.design.api import design
from crossfill.tasks.design.nearby import nearby_patterns, style_of
from crossfill.tasks.editing.proposing import propose
from crossfill.tasks.letters.long_letters import with_long_letters
from crossfill.tasks.letters.many_letters import commonest_letters
from crossfill.tasks.workers.pool import core_count


def designed(
    grid: Grid,
    lexicon: Lexicon,
    rules: Rules,
    symmetry: str,
    progress: Progress,
    settings: Settings,
) -> Grid | None:
    if any(cell.bar_right or cell.bar_below for cell in grid.cells):
        raise InputError("blocks are only designed for a grid without bars")
    settings, style = replace(settings, jobs=core_count()), style_of(grid)
    result = design(
        (), lexicon, rules, settings, progress, grid=grid, symmetry=symmetry, style=style
    )
    return result.fill.grid if result.fill else None


@with_long_letters
def reblocked(
    grid: Grid,
    lexicon: Lexicon,
    rules: Rules,
    symmetry: str,
    progress: Progress,
    settings: Settings,
    *,
    cell: int,
    hint: Grid | None,
) -> Grid | None:
    lexicon, rules = commonest_letters(lexicon, rules, "".join(c.text for c in grid.cells))
    usable, entries = rules.usable_words(lexicon), set(grid.entries.values())
    progress.start(settings.tuning.reblock_seconds)
    with suppress(TimeUp):
        for pattern in nearby_patterns(grid, usable, cell, symmetry, progress, settings.seed):
            progress.counters["patterns"] += 1
            if any(usable.score(word) is None for word in set(pattern.entries.values()) - entries):
                continue  # its blocks cut some typed letters off as an entry
            (one := progress.child()).start(settings.tuning.pattern_seconds)
            with suppress(TimeUp):
                if fill := propose(pattern, lexicon, rules, hint, one, settings):
                    return fill.grid
    return None
