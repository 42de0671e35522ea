"""The first fill's hotspots: searching one alone, and going on from its stored fills."""

import random

import pytest
from brute_force import larger_case

from crossfill import Grid, Progress
from crossfill.model.problem import Problem
from crossfill.model.result import checked_fill
from crossfill.model.table import bits
from crossfill.solvers.native import finder, repair
from crossfill.solvers.native.corners.hotspot import Hotspot, hard_slots
from crossfill.solvers.native.corners.hotspot_search import HotspotSearches
from crossfill.solvers.native.corners.search import CornerSearch
from crossfill.solvers.native.corners.stored import Corner
from crossfill.solvers.native.engine import Engine, Outcome, to_letters
from crossfill.solvers.tuning import SECOND, TUNING, UNLIMITED, Tuning


def ready_engine(grid, lexicon, seed=0, **tuning):
    """An engine that has propagated the grid's givens, as every search expects."""
    engine = Engine(Problem(grid, lexicon), Progress(60), seed, tuning=Tuning(**tuning))
    assert engine.assume()
    return engine


def random_corners(engine, rng):
    """Guesses, mostly wrong, at the letters of a few cells."""
    for _ in range(rng.randrange(6)):
        masks, cells = engine.all_masks.copy(), rng.sample(engine.problem.open_cells, 2)
        masks[cells] = [1 << rng.choice([*bits(int(masks[cell]))] or [0]) for cell in cells]
        yield Corner(masks, frozenset(cells), rng.randint(1, SECOND // 100))


def test_repairs_and_the_long_search_never_give_a_false_verdict():
    hasty = Tuning(
        least_failures=2, more_failures=1, head_start=20_000, proof_slice=2000, hotspot_failures=2
    )
    for seed in range(100):
        engine = Engine(larger_case(seed).problem(), Progress(60), seed, tuning=hasty)
        fillable = engine.assume() and engine.enumerate(UNLIMITED, max_fills=1).count > 0
        engine.assume()
        search = finder.Finder(engine, corners=[*random_corners(engine, random.Random(seed))])
        while (outcome := search.run(10_000)) is Outcome.PAUSED:
            pass
        assert (outcome is Outcome.FOUND) == fillable, seed
        if fillable:
            checked_fill(engine.problem, engine.letters())


def test_stored_corners_are_built_on_and_wrong_ones_prove_nothing(english, american):
    def search(stored):
        engine = ready_engine(american, english, seed=1)
        style = TUNING.first_style
        repairs = repair.Repair(engine, style, engine.assumed)
        searches = CornerSearch(repairs, stored)
        while (outcome := searches.step()) is Outcome.PAUSED:
            pass
        assert outcome is Outcome.FOUND
        return engine

    def corner(cells, masks):
        own = engine.all_masks.copy()
        own[cells] = masks
        return Corner(own, frozenset(cells), SECOND // 10)

    engine = search([])
    first, last = engine.problem.open_cells[:12], engine.problem.open_cells[-12:]
    other = ready_engine(american, english, seed=2)
    finder.Finder(other).run(UNLIMITED)
    known = other.masks()
    assert (engine.masks()[first] != known[first]).any()
    found = search([corner(first, known[first]), corner(last, known[last])]).masks()
    assert (found[first + last] == known[first + last]).all()
    only_q = 1 << english.alphabet.index("Q")
    assert (search([corner(first, only_q)]).masks()[first] != only_q).any()


def test_a_corner_that_took_many_failures_is_stored(english):
    rows = ["......#......"] * 6
    stored = []
    for seed in range(3):
        engine = ready_engine(Grid.from_rows(rows), english, seed, hotspot_failures=100)
        finder.Finder(engine, corners=(own := [])).run(SECOND // 3)
        stored += own
    assert stored
    for corner in stored:
        assert len({cell % 13 < 6 for cell in corner.cells}) == 1  # it lies on one side
        assert all(int(corner.masks[cell]).bit_count() == 1 for cell in corner.cells)
        assert engine.assume(corner.masks)


def hotspot_fills(engine, cells, work=UNLIMITED):
    """The masks at each fill that a search of the whole grid, as one hotspot, finds."""
    engine.enter_hotspot(list(range(len(engine.problem.variables))), cells)
    while (
        outcome := engine.run_in_hotspot(10_000)
    ) is not Outcome.EXHAUSTED and engine.work < work:
        if outcome is Outcome.FOUND:
            yield engine.masks()


def test_a_hotspot_search_ends_with_one_true_fill_of_each_family():
    compared = 0
    for seed in range(150):
        engine = Engine(larger_case(seed).problem(), Progress(60), seed)
        cells = list(engine.problem.open_cells)
        if not engine.assume() or len((harvest := engine.enumerate(SECOND // 200)).parts):
            continue
        engine.assume()
        found = [to_letters(masks)[cells] for masks in hotspot_fills(engine, cells)]
        every = harvest.fills[:, cells]

        def alike(one, other):
            return 2 * (one == other).sum() >= len(one)

        assert all((every == fill).all(axis=1).any() for fill in found), seed
        assert not any(alike(one, two) for at, one in enumerate(found) for two in found[:at]), seed
        assert all(any(alike(fill, kept) for kept in found) for fill in every[:200]), seed
        compared += bool(found)
    assert compared > 10


def test_a_hotspot_search_fills_an_open_square_and_repeats_exactly(english):
    def first_fill():
        engine = ready_engine(Grid.from_rows(["....."] * 5), english)
        masks = next(hotspot_fills(engine, list(engine.problem.open_cells), work=SECOND))
        return checked_fill(engine.problem, to_letters(masks)).entries, engine.work

    assert first_fill() == first_fill()


@pytest.fixture
def two_rooms(english):
    """Two open areas, joined by the long entry along the bottom."""
    return ready_engine(Grid.from_rows(["....#...."] * 3 + ["." * 9]), english)


def slots_within(engine, columns):
    cells = engine.neighbours.cells
    return {slot for slot, own in enumerate(cells) if all(cell % 9 in columns for cell in own)}


def test_failures_that_are_not_joined_make_separate_hotspots(two_rooms):
    left, right = slots_within(two_rooms, range(4)), slots_within(two_rooms, range(5, 9))
    slots = range(len(two_rooms.problem.variables))
    failures = [100 if slot in left else 90 if slot in right else 1 for slot in slots]
    assert hard_slots(two_rooms.neighbours, failures, TUNING) == left
    hotspot = Hotspot.around(two_rooms.neighbours, left)
    assert hotspot.holds(left, TUNING) and not hotspot.holds(right, TUNING)
    assert {cell for cell in hotspot.cells if cell % 9 < 4} == {c for c in range(36) if c % 9 < 4}
    assert not any(cell % 9 > 4 for cell in hotspot.cells)
    assert hotspot.cells[0] == 0  # the furthest from the other room


def test_starts_share_a_search_unless_their_corners_bear_on_its_hotspot(two_rooms, english):
    def corner(letters):
        masks = two_rooms.all_masks.copy()
        masks[list(letters)] = [1 << english.alphabet.index(one) for one in letters.values()]
        return Corner(masks, frozenset(letters), 1)

    shared = HotspotSearches(two_rooms, two_rooms.assumed)
    left = slots_within(two_rooms, range(4))
    far, near = corner({8: "S"}), corner({0: "S", 1: "C"})
    assert shared.of(left, (far,)) is shared.of(left, ())
    assert shared.of(left, (far, near)) is shared.of(left, (near,))
    assert shared.of(left, (near,)) is not shared.of(left, ())
