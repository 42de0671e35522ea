"""Which size and symmetry a theme gets, where its entries go, and what a refusal says."""

import random
import re
from dataclasses import replace

import pytest

from crossfill import Grid, InputError
from crossfill.model import shape
from crossfill.tasks.design.frame import given_entries
from crossfill.tasks.design.layouts import draw_layout
from crossfill.tasks.design.planning import Request, choose_frame


def request(*lengths, **choices):
    theme = tuple(chr(ord("A") + at) * length for at, length in enumerate(lengths))
    open_choices = dict.fromkeys(("size", "symmetry", "grid", "max_words", "max_blocks"))
    return Request(
        **{"style": "american", "any_order": False, **open_choices, **choices}, theme=theme
    )


@pytest.mark.parametrize(
    ("lengths", "size", "symmetry", "most_words"),
    [
        ((), "15x15", "rotational", 72),
        ((10, 13, 13, 10), "15x15", "rotational", 78),
        ((11, 12, 11), "15x16", "rotational", 82),
        ((16, 10, 10, 16), "15x16", "rotational", 82),
        ((9, 11, 13), "15x15", "left-right", 78),
        ((11, 6, 6, 13), "15x15", "left-right", 78),
        ((18, 15, 18), "21x21", "rotational", 140),
        ((14, 15, 12, 13, 12, 15, 14), "21x21", "rotational", 140),
    ],
)
def test_the_frame_follows_the_theme(lengths, size, symmetry, most_words):
    frame = choose_frame(request(*lengths))
    assert (frame.size, frame.symmetry, frame.most_words) == (size, symmetry, most_words)


def test_a_layout_has_each_entry_across_and_in_order_and_is_symmetric():
    rng, laid_out = random.Random(1), 0
    for _ in range(60):
        half = [rng.randint(3, 15) for _ in range(rng.randint(0, 3))]
        lengths = [*half, *rng.choices(range(3, 16), k=rng.randint(not half, 1)), *half[::-1]]
        symmetry = rng.choice([None, "left-right", "top-bottom", "diagonal", "none"])
        try:
            frame = choose_frame(request(*lengths, symmetry=symmetry))
        except InputError:
            continue
        laid_out += 1
        pattern = draw_layout(frame, rng).pattern
        grid = frame.to_grid(pattern)
        across = [grid.pattern(slot) for slot in grid.slots if slot.across]
        assert tuple(word for word in across if word in frame.theme) == frame.theme
        assert frame.symmetry in (*shape.symmetries(grid), "none")
        assert not shape.unchecked_cells(grid)
        assert min(len(slot.cells) for slot in grid.slots) >= 3
    assert laid_out > 30


def test_any_order_pairs_the_lengths_up():
    frame = choose_frame(request(10, 10, 12, 9, 12, any_order=True))
    layouts = [draw_layout(frame, random.Random(seed)) for seed in range(8)]
    orders = {tuple(len(word) for word, _ in layout.positions) for layout in layouts}
    assert orders == {(10, 12, 9, 12, 10), (12, 10, 9, 10, 12)}


def test_a_lone_entry_leaves_the_centre_to_a_given_block():
    grid = Grid.from_rows([*["." * 7] * 3, "...#...", *["." * 7] * 3])
    ((_, cells),) = draw_layout(choose_frame(request(7, grid=grid)), random.Random(0)).positions
    assert cells[0] // 7 != 3


def test_letters_in_a_row_are_an_entry_unless_they_are_few_or_belong_to_others():
    stack = ["ABCDEFG", "HIJKLMN", "OPQRSTU", "VWXYZAB", "CDEFGHI"]
    grid = Grid.from_rows([*stack, "." * 7, ".MAPLE.", "." * 7, "OAKS..."])
    assert list(given_entries(grid).values()) == [*stack, "MAPLE"]


WAYS_OUT = {
    "`--any-order`": {"any_order": True},
    "`--symmetry none`": {"symmetry": "none"},
    "`--symmetry left-right`": {"symmetry": "left-right"},
    "`--size 15x16`": {"size": (15, 16)},
    "`--size 21x21`": {"size": (21, 21)},
    "a higher `--max-words`": {"max_words": 78},
    "a higher `--max-blocks`": {"max_blocks": 40},
}


@pytest.mark.parametrize(
    ("asked", "reason", "way_out"),
    [
        (request(11, 12, 13), "11, 12 and 13 letters don't pair up;", "`--symmetry none`"),
        (request(10, 10, 13, 13), "don't pair up in this order", "`--any-order`"),
        (request(9, 11, 13, symmetry="rotational"), "don't pair up", "`--symmetry left-right`"),
        (request(11, 12, 11, size=(15, 15)), "centre entry of 12 letters", "`--size 15x16`"),
        (request(17, 17, size=(15, 15)), "has 17 letters, too many", "`--size 21x21`"),
        (request(10, 10, max_words=20), "needs 30 words at least", "a higher `--max-words`"),
        (
            request(12, 12, size=(15, 15), max_blocks=2),
            "at most 2 blocks",
            "a higher `--max-blocks`",
        ),
    ],
)
def test_a_refusal_has_the_reason_and_a_way_out_that_works(asked, reason, way_out):
    with pytest.raises(InputError, match=f"{re.escape(reason)}.* try .*{way_out}"):
        choose_frame(asked)
    choose_frame(replace(asked, **WAYS_OUT[way_out]))


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        (request(2, 2), "AA is too short"),
        (request(3, 5, style="british"), "british entries have 4 letters or more"),
        (request(5, style="british", size=(14, 14), symmetry="rotational"), "no lattice"),
        (
            request(
                style="british", grid=Grid.from_rows(["CAT#.....", *[".#.#.#.#.", "." * 9] * 4])
            ),
            "r1c1",
        ),
        (request(31), "too many for a"),
        (request(size=(2, 9)), "3 to 30 cells a side"),
        (request(size=(5, 7), symmetry="diagonal"), "needs a square grid"),
        (request(symmetry="spiral"), "--symmetry must be one of"),
        (request(size=(4, 4), grid=Grid.from_rows(["..."] * 3)), "--size contradicts --from"),
        (request(grid=Grid.from_rows(["...#..."] * 3)), "one piece"),
        (request(grid=Grid.from_rows(["A#...", *["....."] * 4])), "entries of under 3"),
    ],
)
def test_other_refusals(asked, message):
    with pytest.raises(InputError, match=message):
        choose_frame(asked)
