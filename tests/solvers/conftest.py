from pathlib import Path

import pytest

from crossfill import read_puzzle, read_words


@pytest.fixture(scope="module")
def english():
    return read_words([])


@pytest.fixture(scope="module")
def american():
    return read_puzzle(Path(__file__).parents[2] / "grids" / "american.txt").grid
