"""Criss-crosses: the board's positions against brute force, and whole designs."""

import random

from bench.checks import spelled
from bench.patterns import is_connected, slots

import crossfill
from crossfill import Lexicon, Settings, grid_rows
from crossfill.tasks.design.freeform.board import Board
from crossfill.tasks.design.tuning import TUNING

NO_LIST = Lexicon.from_words(())
SPACE = [
    "PLANET",
    "COMET",
    "ORBIT",
    "GALAXY",
    "NEBULA",
    "ECLIPSE",
    "METEOR",
    "GRAVITY",
    "ROCKET",
    "SATURN",
    "MOON",
    "STAR",
]


def design(*arguments, **keywords):
    return crossfill.design(*arguments, tuning=TUNING._replace(insertions=600), **keywords)


def entries(rows):
    return sorted(spelled(rows, slot) for slot in slots(rows))


def is_sound(side, positions):
    """Whether the words agree where they cross, are one piece, and form no other entry."""
    cells = {}
    for word, (start, step) in positions.items():
        for at, letter in enumerate(word):
            row, column = divmod(start + at * step, side)
            is_inside = min(row, column) > 0 and max(row, column) < side - 1
            if not is_inside or cells.setdefault((row, column), letter) != letter:
                return False
    rows = ["".join(cells.get((r, c), "#") for c in range(side)) for r in range(side)]
    return entries(rows) == sorted(positions) and is_connected(rows)


def test_the_board_offers_just_the_sound_places_and_stays_sound():
    rng, side = random.Random(1), 9
    for _ in range(12):
        words = list(
            dict.fromkeys("".join(rng.choices("AB", k=rng.randint(2, 4))) for _ in range(9))
        )
        board = Board(side, {})
        board.put(words[0], board.position(len(words[0]), 4 * side + 2, 1))
        for word in words[1:]:
            held = {one: position[:2] for one, position in board.positions.items()}
            every = ((start, step) for start in range(side * side) for step in (1, side))
            offered = list(board.positions_for(word))
            assert {position[:2] for position in offered} == {
                position for position in every if is_sound(side, held | {word: position})
            }
            if offered:
                board.put(word, rng.choice(offered))
        for word in board.positions:
            rest = board.without([word]).positions
            assert not rest or is_sound(side, {one: position[:2] for one, position in rest.items()})


def test_every_word_is_placed_and_a_seed_repeats():
    first, again, other = (
        design(SPACE, NO_LIST, settings=Settings(seed=seed), style="freeform") for seed in (1, 1, 2)
    )
    assert first.fill == again.fill != other.fill
    assert entries(grid_rows(first.fill.grid)) == sorted(SPACE)
    assert not first.warnings and all(entry.given for entry in first.fill.entries)


def test_it_finds_the_tightest_ring():
    grid = design(["CAT", "COW", "TEN", "WON"], NO_LIST, style="freeform").fill.grid
    assert (grid.height, grid.width) == (3, 3)


def test_a_word_that_can_cross_none_is_named_even_if_it_is_the_longest():
    result = design(["ZZZZZZZZZZZZ", "CAT", "COW", "TEN"], NO_LIST, style="freeform")
    assert entries(grid_rows(result.fill.grid)) == ["CAT", "COW", "TEN"]
    assert result.warnings == (
        "could not place ZZZZZZZZZZZZ: it shares no letter with the placed words",
    )


def test_a_size_is_a_limit_and_what_it_leaves_out_is_named():
    result = design(SPACE, NO_LIST, style="freeform", size=(5, 8))
    grid = result.fill.grid
    assert grid.height <= 5 and grid.width <= 8
    left_out = set(SPACE) - set(entries(grid_rows(grid)))
    assert left_out and set(result.warnings) == {f"could not place {word}" for word in left_out}
