"""Fill crossword grids from scored word lists. Only the names in `__all__` are public.

Each is imported on first use, so that a command pays only for what it needs.
"""

from importlib import import_module

TYPE_CHECKING = False  # as in `typing`, which is slow to import

_NAMES_BY_MODULE = {
    "formats": ("Puzzle", "grid_rows", "parse_grid", "read_puzzle", "read_words", "write_puzzle"),
    "model.errors": ("InputError",),
    "model.grid": ("Grid",),
    "model.lexicon": ("Lexicon",),
    "model.result": ("Entry", "Fill", "Result", "Status"),
    "model.rules": ("Rules",),
    "solvers.interface": ("Progress",),
    "solvers.settings": ("Settings",),
    "tasks.check": ("Report", "check"),
    "tasks.compare": ("Comparison", "compare"),
    "tasks.exhaust.api": ("all_fills",),
    "tasks.explain": ("Explanation", "explain"),
    "tasks.fill": ("fill",),
    "tasks.suggest": ("Suggestions", "suggest"),
    "tasks.words": ("Census", "count_words", "match_words"),
}

__all__ = [
    "Census",
    "Comparison",
    "Entry",
    "Explanation",
    "Fill",
    "Grid",
    "InputError",
    "Lexicon",
    "Progress",
    "Puzzle",
    "Report",
    "Result",
    "Rules",
    "Settings",
    "Status",
    "Suggestions",
    "all_fills",
    "check",
    "compare",
    "count_words",
    "explain",
    "fill",
    "grid_rows",
    "match_words",
    "parse_grid",
    "read_puzzle",
    "read_words",
    "suggest",
    "write_puzzle",
]

if TYPE_CHECKING:
    from crossfill.formats import (
        Puzzle,
        grid_rows,
        parse_grid,
        read_puzzle,
        read_words,
        write_puzzle,
    )
    from crossfill.model.errors import InputError
    from crossfill.model.grid import Grid
    from crossfill.model.lexicon import Lexicon
    from crossfill.model.result import Entry, Fill, Result, Status
    from crossfill.model.rules import Rules
    from crossfill.solvers.interface import Progress
    from crossfill.solvers.settings import Settings
    from crossfill.tasks.check import Report, check
    from crossfill.tasks.compare import Comparison, compare
    from crossfill.tasks.exhaust.api import all_fills
    from crossfill.tasks.explain import Explanation, explain
    from crossfill.tasks.fill import fill
    from crossfill.tasks.suggest import Suggestions, suggest
    from crossfill.tasks.words import Census, count_words, match_words
else:  # hidden from type checkers, which would otherwise accept any name

    def __getattr__(name: str) -> object:
        for module, names in _NAMES_BY_MODULE.items():
            if name in names:
                return getattr(import_module(f"crossfill.{module}"), name)
        raise AttributeError(f"module 'crossfill' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, *(name for name in globals() if name.startswith("__"))]
