"""`design`, from theme to checked result. The budgets are cut down, and the grids mostly small."""

import pytest

import crossfill
from crossfill import (
    Grid,
    InputError,
    Lexicon,
    Progress,
    Rules,
    Settings,
    Status,
    check,
    grid_rows,
    parse_grid,
    read_words,
)
from crossfill.model.errors import InvalidFillError
from crossfill.solvers.tuning import SECOND
from crossfill.tasks.design import search
from crossfill.tasks.design.filling import DraftFiller, Effort
from crossfill.tasks.design.frame import Frame
from crossfill.tasks.design.inspection import inspect_criss_cross, inspect_pattern
from crossfill.tasks.design.reworking import rework
from crossfill.tasks.design.tuning import TUNING

ONE_ROUND = TUNING._replace(budget=SECOND // 10)
WEATHER = ("RAINFOREST", "SNOWBALLFIGHT", "THUNDERSTRUCK", "WINDTUNNEL")


@pytest.fixture(scope="module")
def english():
    return read_words()


def design(*arguments, tuning=ONE_ROUND, **keywords):
    return crossfill.design(*arguments, tuning=tuning, **keywords)


def given_words(fill):
    return tuple(entry.word for entry in fill.entries if entry.given)


def blocks(fill):
    return {at for at, cell in enumerate(fill.grid.cells) if not cell.is_white}


def test_a_themed_grid_passes_check_and_its_theme_stands_out(english):
    result = design(WEATHER, english)
    grid = result.fill.grid
    assert (result.status, result.optimal, result.bound) == (Status.FILLED, False, None)
    assert given_words(result.fill) == WEATHER
    report = check(grid, english, Rules(require=WEATHER))
    assert report.passed and "rotational" in report.symmetry
    assert (report.rows, report.columns) == (15, 15) and report.across + report.down <= 78
    assert sum(slot.across and len(slot.cells) >= 10 for slot in grid.slots) == 4


def test_a_seed_repeats_with_any_number_of_threads(english):
    def fill(**settings):
        return design((), english, settings=Settings(**settings), size=9).fill

    assert fill(seed=1) == fill(seed=1, jobs=3) != fill(seed=2)


def test_alternatives_keep_the_limits_and_really_differ(english):
    settings = Settings(alternatives=2)
    result = design(["ORCHARD"], english, None, settings, size=9, max_words=30, max_blocks=14)
    one, other = map(blocks, result.fills)
    assert len(one ^ other) > 0.4 * len(one | other)
    for fill in result.fills:
        assert len(fill.grid.slots) <= 30 and len(blocks(fill)) <= 14
        assert given_words(fill) == ("ORCHARD",)


def test_a_british_lattice_holds_the_theme_and_passes_check(english):
    theme = ("HERON", "OSPREY", "KESTREL", "STARLING", "GOLDFINCH", "WREN")
    fill = design(theme, english, style="british").fill
    assert set(given_words(fill)) == set(theme)
    assert check(fill.grid, english, Rules(require=theme), style="british").passed


def test_a_given_grid_keeps_its_cells_and_gains_the_rest(english):
    rows = [
        "...#.....",
        "." * 9,
        "." * 9,
        "." * 9,
        ".SALOONE.",
        "." * 9,
        "." * 9,
        "." * 9,
        "S" + "." * 8,
    ]
    fill = design((), english, grid=Grid.from_rows(rows)).fill
    filled = grid_rows(fill.grid)
    assert (filled[0][3], filled[8][5], filled[4], filled[8][0]) == ("#", "#", "#SALOONE#", "S")
    assert given_words(fill) == ("SALOONE",)


def test_a_rebus_and_a_void_stay_as_they_are(english):
    grid = parse_grid("_....\n.....\nAR(ST)EE\n.....\n...._")
    cells = design((), english, grid=grid, max_blocks=8).fill.grid.cells
    assert [cells[at] for at in (0, 12, 24)] == [grid.cells[at] for at in (0, 12, 24)]


def test_the_rules_of_a_fill_hold(english):
    fill = design((), english, Rules(require=("BLORT",), without="E"), size=7).fill
    assert "BLORT" in {entry.word for entry in fill.entries}
    assert "E" not in "".join(grid_rows(fill.grid))


def test_finding_nothing_is_a_timeout_and_never_a_proof():
    tuning = ONE_ROUND._replace(overtime=0.05)
    result = design((), Lexicon.from_words(["CAT", "DOG"]), size=3, tuning=tuning)
    assert (result.status, result.fills) == (Status.TIMEOUT, ())
    assert "no listed word fits" in result.warnings[0]


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("stop", ["cancel", "interrupt"])
def test_a_stopped_search_keeps_its_best_design(english, monkeypatch, stop, jobs):
    progress, note = Progress(), search.Ledger.note

    def note_and_stop(ledger, attempt):
        note(ledger, attempt)
        if ledger.filled and stop == "interrupt":
            raise KeyboardInterrupt
        if ledger.filled:
            progress.cancel()

    monkeypatch.setattr(search.Ledger, "note", note_and_stop)
    result = design((), english, None, Settings(timeout=600, jobs=jobs), progress, size=7)
    assert result.status is (Status.FILLED if stop == "cancel" else Status.INTERRUPTED)
    assert check(result.fill.grid, english).passed


def frame_of(rows, **choices):
    usual = {"symmetry": "rotational", "style": "american", "theme": (), "any_order": False}
    limits = {"usual_words": 78, "most_words": 78, "most_blocks": 45}
    return Frame(grid=Grid.from_rows(rows), **usual | limits | choices)


def test_a_rework_moves_blocks_and_keeps_entries_far_from_them(english):
    frame, settings = frame_of(["." * 15] * 15), Settings(improve=None, objective="total")
    drafter = search.Drafter(frame, english, ())
    filler = DraftFiller(frame, english, Rules(), settings)
    kept = []
    for seed in range(8):
        draft = drafter.draft(search.ThemeLayout(frame.given), 6000, 1, seed)
        old = filler.attempt(draft, Effort(SECOND, 1, 0), [{}], Progress())
        new = rework(drafter, filler, old, Effort(SECOND // 10, 1, seed), 1, (), Progress())
        if old.fill and new.fill and blocks(new.fill) != blocks(old.fill):
            kept.append(
                len({e.word for e in new.fill.entries} & {e.word for e in old.fill.entries})
            )
    assert max(kept) >= 15


SQUARE = ["BAT", "ORE", "WED"]


@pytest.mark.parametrize(
    ("rows", "frame", "fault"),
    [
        (["#AT", "ORE", "WE#"], frame_of(["..."] * 3), "under 3 cells"),
        (["#ABC", "DEFG", "HIJK", "LMNO"], frame_of(["...."] * 4), "lacks rotational symmetry"),
        (SQUARE, frame_of(["..."] * 3, most_words=5), "too many words"),
        (
            ["#ABC", "DEFG", "HIJK", "LMN#"],
            frame_of(["...."] * 4, most_blocks=1),
            "too many blocks",
        ),
        (SQUARE, frame_of(["C..", "...", "..."]), "given cell has changed"),
        (SQUARE, frame_of(["..."] * 3, theme=("BOW",)), "theme entry is missing"),
        (SQUARE, frame_of(["..."] * 3, theme=("WED", "BAT")), "out of order"),
    ],
)
def test_the_inspection_catches_a_faulty_pattern(rows, frame, fault):
    with pytest.raises(InvalidFillError, match=fault):
        inspect_pattern(Grid.from_rows(rows), frame)


@pytest.mark.parametrize("rows", [["CAT", "ON#", "W##"], ["CAT", "###", "COW"]])
def test_the_inspection_catches_a_faulty_criss_cross(rows):
    with pytest.raises(InvalidFillError):
        inspect_criss_cross(Grid.from_rows(rows), ["CAT", "COW", "ON"])


@pytest.mark.parametrize(
    ("theme", "keywords", "message"),
    [
        ("CAT", {}, "not one string"),
        (["wind tunnel"], {}, "write 'wind tunnel' as an entry"),
        (["CAT", "CAT"], {}, "has CAT twice"),
        (["R2D2S"], {}, "no listed word has the 2 of R2D2S"),
        (["CAT"], {"style": "swedish"}, "no style 'swedish'"),
        (["CAT"], {"rules": Rules(exclude=("CAT",))}, "both in the theme and excluded"),
        ([], {"rules": Rules(region=("1A",))}, "no slots yet"),
        ([], {"rules": Rules(require=("ABCDEF",)), "size": 5}, "fits no slot of a 5x5"),
        ([], {"rules": Rules(min_score=999)}, "no usable word"),
        ([], {"settings": Settings(best=True)}, "takes no --solver, --best"),
        ([], {"style": "freeform"}, "give them with --theme"),
        (["PLANET"], {"style": "freeform", "size": 4}, "2 to 4 letters"),
    ],
)
def test_bad_arguments(english, theme, keywords, message):
    with pytest.raises(InputError, match=message):
        design(theme, english, **keywords)
