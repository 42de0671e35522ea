"""Enforce a consistency before a search, whichever solver is to run it.

Only the crossings take part, and for `alldiff` the rule against repeats. Leaving out the other
rules can only keep more words, so every fill survives. A partial slot takes part in the crossings
like any other, since it too needs a word that agrees with them.
"""

from __future__ import annotations

import time
from collections import defaultdict
from collections.abc import Callable
from typing import cast

from crossfill.model.problem import Problem
from crossfill.solvers.classic.dual import crossing_network
from crossfill.solvers.classic.network import members
from crossfill.solvers.consistency import all_different, path, revision, supports
from crossfill.solvers.consistency.pruner import Pruner, WipeOut
from crossfill.solvers.interface import Progress

ALGORITHMS: dict[str, Callable[[Pruner], None]] = {
    "nc": lambda pruner: None,  # the network is built from node-consistent domains
    "dac": revision.dac,
    "ac1": revision.ac1,
    "ac3": revision.ac3,
    "ac3-generic": revision.ac3_generic,
    "ac4": supports.ac4,
    "ac6": supports.ac6,
    "ac7": supports.ac7,
    "pc": path.pc,
    "sac": revision.sac,
    "alldiff": all_different.alldiff,
}


def preprocess(problem: Problem, name: str, progress: Progress) -> Problem | None:
    """The problem with the same fills and fewer words, or None if it is proved to have no fill."""
    _ = problem.requirements  # a required word with no slot is bad input, whatever is proved here
    started = time.perf_counter()
    pruner = Pruner(crossing_network(problem, progress), progress, _distinct_slots(problem))
    try:
        if not all(pruner.domains):
            return None
        ALGORITHMS[name](pruner)
        return _narrowed(problem, pruner.domains, progress)
    except WipeOut:
        return None
    finally:
        words = sum(len(variable.table) for variable in problem.variables)
        counters = cast(dict[str, float], progress.counters)
        counters["preprocess_removed"] = words - sum(map(int.bit_count, pruner.domains))
        counters["preprocess_checks"] = pruner.checks
        counters["preprocess_seconds"] = time.perf_counter() - started


def _distinct_slots(problem: Problem) -> list[list[int]]:
    """For each word length, the slots that must differ. A partial slot's word is no entry."""
    by_length = defaultdict(list)
    for slot, variable in enumerate(problem.variables):
        if not variable.partial and not problem.rules.allow_repeats:
            by_length[variable.table.length].append(slot)
    return list(by_length.values())


def _narrowed(problem: Problem, domains: list[int], progress: Progress) -> Problem:
    """Narrow each cell to the letters still in use, and ban the removed words that still fit."""
    masks, banned = problem.masks.copy(), []
    for variable, domain in zip(problem.variables, domains, strict=True):
        progress.check()
        for cell, by_letter in zip(variable.cells, variable.table.bitsets, strict=True):
            masks[cell] &= sum(1 << one for one, words in enumerate(by_letter) if words & domain)
    for variable, domain in zip(problem.variables, domains, strict=True):
        progress.check()
        matching = variable.table.matching([masks[cell] for cell in variable.cells])
        banned.append(members(matching & ~domain))
    return problem.narrowed(masks, banned)
