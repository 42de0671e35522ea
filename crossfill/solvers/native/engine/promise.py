"""Where the search should first try each required word, and each letter of a pangram."""

from __future__ import annotations

import numpy as np

from crossfill.model.problem import Problem

# A letter that a fill is expected to have this often turns up by itself, and is not sought.
COMMON = 3.0
CROWDING = 3  # a slot twice as long is 2^this times less fit to carry a rare letter
FLATNESS = 0.3  # the power of a place's odds that is its promise; under 1, it gives chance more say


def promises(problem: Problem) -> list[list[float]]:
    """For each of the problem's requirements, each placement's promise. See `network.hpp`."""
    letters = [problem.lexicon.alphabet.index(letter) for letter in problem.missing_letters()]
    words = problem.requirements[: len(problem.requirements) - len(letters)]
    found = [[1.0] * len(placements) for placements in words]
    if not letters or not problem.open_cells:
        return found + [[] for _ in letters]
    size = len(problem.lexicon.alphabet)
    odds, expected = np.ones((len(problem.masks), size)), np.zeros(size)
    shares = {
        table: np.array([np.bincount(at, minlength=size) for at in table.letters.T])
        / max(len(table), 1)
        for table in {variable.table for variable in problem.variables}
    }
    for variable in problem.variables:
        share = shares[variable.table]
        odds[list(variable.cells)] *= share / len(variable.cells) ** CROWDING
        expected += share.sum(axis=0) / 2  # most cells are in two slots
    odds = odds[problem.open_cells]
    promise = (odds / np.maximum(odds.max(axis=0), np.finfo(float).tiny)) ** FLATNESS
    return found + [promise[:, one].tolist() if expected[one] < COMMON else [] for one in letters]
