"""`suggest` against brute force."""

import random

import pytest
from brute_force import random_case, steered_case
from steering_cases import preferring_case, refill_case, steered_fills

from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.solvers.interface import Progress, TimeUp
from crossfill.tasks.suggest import suggest


@pytest.mark.parametrize("make_case", [random_case, steered_case, preferring_case, refill_case])
def test_run_to_the_end_it_gives_exactly_the_words_of_some_fill(make_case):
    listed = 0
    for seed in range(80):
        case = make_case(seed)
        slots = [variable.slot for variable in case.problem().variables if not variable.partial]
        if not slots:
            continue
        slot, fills = random.Random(seed).choice(slots), steered_fills(case)
        ask = (case.grid, case.lexicon, case.rules)
        found = suggest(*ask, slot=slot.name, limit=None, timeout=30)
        if not fills and found.words:  # they are for the part of the grid that is not dead
            assert found.status == "unfillable", seed
            assert all(one.partial_fill and not one.fill for one in found.words), seed
            continue
        words = [one.word for one in found.words]
        assert sorted(words) == sorted({grid.pattern(slot) for grid in fills}), seed
        assert found.status == ("complete" if fills else "unfillable"), seed
        assert all(one.fill.grid in fills for one in found.words), seed
        assert [one.fill.grid.pattern(slot) for one in found.words] == words, seed
        scores = [one.score for one in found.words]
        assert scores == sorted(scores, reverse=True), seed
        assert [one.word for one in suggest(*ask, slot=slot.name, limit=2).words] == words[:2], seed
        if fills:
            tightest = suggest(*ask, limit=None).slots
            counts = [one.count for one in tightest]
            assert counts == sorted(counts), seed
            assert found.slots[0] in tightest, seed
            assert found.slots[0].count == len(words) + found.dead_ends, seed
        listed += len(words)
    assert listed > 20


@pytest.mark.parametrize(
    ("stop", "status"), [(TimeUp, "timeout"), (KeyboardInterrupt, "interrupted")]
)
def test_a_word_not_yet_decided_is_listed_as_such(monkeypatch, stop, status):
    grid, lexicon = Grid.from_rows(["..", ".."]), Lexicon.from_words(["AB", "CD", "AC", "BD"])
    proved = set()
    for checks in range(1, 5):
        left = iter(range(checks))

        def check(_, left=left):
            if next(left, None) is None:
                raise stop

        monkeypatch.setattr(Progress, "check", check)
        found = suggest(grid, lexicon, slot="1A")
        assert [one.word for one in found.words] == ["AB", "AC"]
        assert found.status == status or all(one.fill for one in found.words)
        proved.add(sum(one.fill is not None for one in found.words))
    assert proved == {0, 1, 2}
