"""The search over split cells, against brute force."""

import random
from itertools import permutations

import pytest

from crossfill import Lexicon, Progress, Rules, parse_grid
from crossfill.model.problem import Problem
from crossfill.solvers.native.engine import Outcome
from crossfill.solvers.tuning import UNLIMITED
from crossfill.tasks.letters.split_cells import SplitSearch

LETTERS = [chr(0x4E00 + at) for at in range(300)]


@pytest.mark.parametrize("seed", range(60))
def test_a_split_search_finds_a_fill_just_where_there_is_one(seed):
    chance = random.Random(seed)
    few = chance.sample(LETTERS, 7)
    words = sorted({"".join(chance.choices(few, k=2)) for _ in range(chance.randint(6, 16))})
    # With these, the few are the rarest letters, and share their digits with many others.
    padding = [one + other + one for one in LETTERS if one not in few for other in LETTERS[:9]]
    required = tuple(chance.sample(words, seed % 2))
    lexicon = Lexicon.from_words([*words, *padding], language="en")
    problem = Problem(parse_grid("..#...\n..####"), lexicon, Rules(require=required))
    fills = [
        set(top + bottom)
        for top, bottom in permutations(words, 2)
        if len(entries := {top, bottom, top[0] + bottom[0], top[1] + bottom[1]}) == 4
        and set(required) <= entries <= set(words)
    ]
    search = SplitSearch(problem, Progress())
    assert search.run(UNLIMITED) is (Outcome.FOUND if fills else Outcome.EXHAUSTED)
    assert not fills or any(letters <= set(search.letters()) for letters in fills)
