"""The compiled kernel: propagation and depth-first search over arrays, and nothing else.

On x86-64 it is built twice. The AVX2 build runs where the processor allows, unless the environment
variable CROSSFILL_PORTABLE is set. Every build searches the same tree.
"""

from __future__ import annotations

import os
from functools import cache
from importlib import import_module
from typing import Any
from weakref import WeakKeyDictionary

from crossfill.model.errors import InputError
from crossfill.model.lexicon import check_alphabet
from crossfill.model.table import Table

_indexes: WeakKeyDictionary[Table, object] = WeakKeyDictionary()


@cache
def _load() -> Any:
    try:
        portable = import_module("crossfill.kernel._portable")
    except ImportError:
        return None
    if os.environ.get("CROSSFILL_PORTABLE") or not portable.has_avx2():
        return portable
    return import_module("crossfill.kernel._avx2")


def is_built() -> bool:
    """False where crossfill was installed though no C++ compiler worked."""
    return _load() is not None


def module() -> Any:
    """The compiled module. `crossfill.solvers.native.engine` is its typed face."""
    if not is_built():
        raise InputError("this needs the compiled kernel; reinstall crossfill with a C++ compiler")
    return _load()


def index(table: Table) -> object:
    """The kernel's index of a table, built once and shared by every search."""
    if table not in _indexes:
        check_alphabet(table.alphabet)
        # Threads may race here, and all must come away with the same index.
        _indexes.setdefault(table, module().Table(table.letters, table.scores, len(table.alphabet)))
    return _indexes[table]
