"""Where the search should first try each required word, and each letter of a pangram."""

from __future__ import annotations

import numpy as np

from crossfill.model.problem import Problem
from crossfill.solvers.tuning import Tuning


def placement_weights(problem: Problem, tuning: Tuning) -> list[list[float]]:
    """For each of the problem's requirements, each placement's weight. See `network.hpp`."""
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
        odds[list(variable.cells)] *= share / len(variable.cells) ** tuning.rare_letter_crowding
        expected += share.sum(axis=0) / 2  # most cells are in two slots
    odds = odds[problem.open_cells]
    weights = (
        odds / np.maximum(odds.max(axis=0), np.finfo(float).tiny)
    ) ** tuning.rare_letter_flatness
    return found + [
        weights[:, one].tolist() if expected[one] < tuning.common_letter else [] for one in letters
    ]
