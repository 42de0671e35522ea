"""Checkpoints: no fill is lost or counted twice, and no other file is touched."""

import random
import shutil
import signal
import sqlite3
import time
from contextlib import closing
from dataclasses import dataclass, replace
from hashlib import sha256
from itertools import count
from pathlib import Path

import numpy as np
import pytest
from brute_force import all_fills as brute_force
from brute_force import steered_case
from exhaustive import LONG, arguments, grids_in, open_case, transposed, wait_for
from platforms import sends_signals

import crossfill
from crossfill.formats import grid_rows, read_puzzle, read_words
from crossfill.formats.lists.saved import saved_path
from crossfill.model.errors import InputError
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem import Problem
from crossfill.model.rules import Rules
from crossfill.tasks.exhaust import search
from crossfill.tasks.exhaust.api import all_fills
from crossfill.tasks.exhaust.checkpoint.codec import Codec
from crossfill.tasks.exhaust.checkpoint.fingerprint import fingerprint
from crossfill.tasks.exhaust.checkpoint.store import Checkpoint
from crossfill.tasks.exhaust.parts import frontier
from crossfill.tasks.exhaust.parts.slices import Engines, Quota, run_slice
from crossfill.tasks.exhaust.selection import NO_FILLS

DATA = Path(__file__).parents[1] / "data"
FIXTURE = DATA / "checkpoint-v1.db"
SMALL = open_case(2, 3, share=0.55)


@pytest.fixture
def path(tmp_path, monkeypatch):
    """A checkpoint's path, in a run that cuts thin slices and saves after about one in ten."""
    monkeypatch.setattr(frontier, "THREAD_WORK", 200)
    monkeypatch.setattr(search, "SLICE_LETTERS", 60)
    turns = count()
    due = property(lambda _: next(turns) % 10 == 0)
    monkeypatch.setattr(Checkpoint, "is_due", due)
    monkeypatch.chdir(tmp_path)
    return tmp_path / "run.db"


def run(case, **options):
    return list(all_fills(case.grid, case.lexicon, case.rules, **options))


def execute(path, statement):
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        return database.execute(statement).fetchall()


def fixture_case():
    """What the fixture is a search of, with broken symmetry. It must never change."""
    case = open_case(3, 3, alphabet="ABÉ", share=0.8)
    return replace(case, grid=Grid.from_rows(["...", "...", "..*"])).under(exclude=("AAA",))


@pytest.mark.filterwarnings("ignore:.* is given")
def test_runs_that_stop_anywhere_add_up_to_brute_force(path):
    resumed = 0
    for seed in range(40):
        case, rng = steered_case(seed), random.Random(seed)
        expected = brute_force(case)
        if len(expected) > 100:
            continue
        path.unlink(missing_ok=True)
        for limit in sorted(rng.choices(range(1, len(expected) + 2), k=2)):
            resumed += len(run(case, checkpoint=path, limit=limit, jobs=2)) < len(expected)
        for _ in ("goes on", "only replays"):
            found = run(case, checkpoint=path)
            assert len(found) == len(expected), seed
            assert {fill.grid: fill.score.total for fill in found} == expected, seed
    assert resumed > 10


def test_ctrl_c_in_the_middle_of_recording_loses_nothing(path, monkeypatch):
    record, calls = Checkpoint.record, count(1)

    def interrupted(*args):
        record(*args)
        if next(calls) == 25:
            raise KeyboardInterrupt

    monkeypatch.setattr(Checkpoint, "record", interrupted)
    with pytest.raises(KeyboardInterrupt):
        run(SMALL, checkpoint=path)
    found = [fill.grid for fill in run(SMALL, checkpoint=path)]
    assert len(found) == len(set(found)) == len(brute_force(SMALL))


def test_a_version_1_checkpoint_resumes(tmp_path):
    path = shutil.copy(FIXTURE, tmp_path)
    case, [(stored,)] = fixture_case(), execute(path, "SELECT count FROM state")
    found = [fill.grid for fill in run(case, checkpoint=path, break_symmetry=True)]
    expected = brute_force(case)
    assert 0 < stored < len(found) == len(expected) // 2
    assert {*found, *map(transposed, found)} == set(expected)


def test_a_version_1_checkpoint_becomes_version_2_as_it_goes_on(tmp_path):
    path = Path(shutil.copy(FIXTURE, tmp_path))
    case, [(stored,)] = fixture_case(), execute(path, "SELECT count FROM state")
    replayed = run(case, checkpoint=path, break_symmetry=True, limit=stored)
    assert path.read_bytes() == FIXTURE.read_bytes()
    run(case, checkpoint=path, break_symmetry=True, limit=stored + 1)
    assert execute(path, "PRAGMA user_version") == [(2,)]
    with pytest.warns(UserWarning, match="the word list has changed"):
        found = run(with_a_word_less(case), checkpoint=path, break_symmetry=True, stored_words=True)
    assert found[:stored] == replayed
    assert len(set(found)) == len(found) == len(brute_force(case)) // 2


def with_a_word_less(case):
    return replace(case, words=dict(list(case.words.items())[:-1]))


def digest(fills):
    return len(fills), sha256("\n\n".join(sorted(fills)).encode()).hexdigest()[:16]


@pytest.mark.filterwarnings("ignore:.*the word list has changed")
def test_a_first_release_checkpoint_resumes_with_the_bundled_list_of_its_day(cli, write):
    """The first release made the file with `--limit 40`, and gave these digests."""
    grid = write("grid.txt", "SP..\n....\n..E.\n...S\n")
    for name in ("command.db", "python.db"):
        shutil.copy(DATA / "checkpoint-v1-bundled.db", name)
    command = ["all", grid, "--prefer", "area", "--checkpoint", "command.db"]
    assert "another word list" in cli(*command, "-w", write("mine.txt", "SPAM\n")).err
    assert "resuming after 40 fills" in cli(*command, "--limit", 1000).err
    assert digest(grids_in(cli(*command).out)) == (45_542, "7213c3a3e7abb0a9")
    puzzle, rules = read_puzzle(grid), Rules(prefer=("AREA",))
    fills = all_fills(puzzle.grid, read_words(), rules, checkpoint="python.db", limit=40)
    assert digest(["\n".join(grid_rows(fill.grid)) for fill in fills]) == (40, "64ac7e9f87ddc5c6")


def test_a_first_release_checkpoint_resumes_with_a_list_as_it_was_read_then(cli, write):
    """That release skipped the phrase with a comma, and made the file with `--limit 1`."""
    shutil.copy(DATA / "checkpoint-v1-own-list.db", "run.db")
    words = write("own.txt", "cat\ndog\nemu\nOh, I\n")
    command = ["all", write("grid.txt", "...\n"), "-w", words]
    assert grids_in(cli(*command).out) == ["CAT", "DOG", "EMU", "OHI"]
    assert grids_in(cli(*command, "--checkpoint", "run.db").out) == ["CAT", "DOG", "EMU"]


@pytest.mark.parametrize("kind", ["bundled", "downloaded"])
def test_an_updated_list_resumes_with_the_stored_words(path, cli, write, monkeypatch, kind):
    monkeypatch.setattr(crossfill, "__path__", [str(path.parent), *crossfill.__path__])
    monkeypatch.setenv("CROSSFILL_HOME", str(path.parent))
    file = "dictionaries/english.dict" if kind == "bundled" else saved_path("collaborative")
    _, grid, _, words = arguments(SMALL)
    write(file, words.read_text())
    plain = ["all", grid] if kind == "bundled" else ["all", grid, "-w", "@collaborative"]
    every, command = grids_in(cli(*plain).out), [*plain, "--checkpoint", path]
    cli(*command, "--limit", 5)
    assert "has changed" not in cli(*command, "--limit", 10).err
    write(file, "AA\nZZ\nAAZ\n")
    assert "another word list" in cli(*command, "-w", write("mine.txt", "AB\n")).err
    ran = cli(*command)
    assert grids_in(ran.out) == every
    assert "the word list has changed" in ran.err


def test_an_edited_or_omitted_list_of_the_user_s_own_needs_stored_words(path, cli):
    plain = arguments(SMALL)
    every = grids_in(cli(*plain).out)
    cli(*plain, "--checkpoint", path, "--limit", 5)
    arguments(with_a_word_less(SMALL))
    for command in (plain, plain[:2]):
        refused = cli(*command, "--checkpoint", path)
        assert (refused.status, refused.out) == (2, "")
        assert "add --stored-words" in refused.err
        assert grids_in(cli(*command, "--checkpoint", path, "--stored-words").out) == every


@pytest.mark.filterwarnings("ignore:.* is given", "ignore:.*the word list has changed")
def test_stored_words_give_the_same_fills_and_scores_under_any_rules(path):
    for seed in range(25):
        case = steered_case(seed)
        # The top score, which sets that of preferred words, is of a listing that is replaced.
        overruled = Lexicon.from_words({next(iter(case.words), "A"): 500})
        lexicon = Lexicon.merge([overruled, case.lexicon])
        path.unlink(missing_ok=True)
        expected = set(all_fills(case.grid, lexicon, case.rules, limit=100))
        list(all_fills(case.grid, lexicon, case.rules, checkpoint=path, limit=1))
        if len(expected) < 100:
            found = run(replace(case, words={"Z": 1}), checkpoint=path, stored_words=True)
            assert set(found) == expected, seed


def test_a_kind_of_rule_that_the_fingerprint_does_not_know_still_counts():
    @dataclass(frozen=True, kw_only=True)
    class LaterRules(Rules):
        later: tuple[str, ...] = ()

    def digests(rules):
        return fingerprint(replace(SMALL, rules=rules).problem(), break_symmetry=False)

    assert digests(LaterRules()) == digests(Rules(related="allow")) == digests(Rules())
    assert digests(LaterRules(later=("A", "B"))) == digests(LaterRules(later=("B", "A")))
    assert digests(LaterRules(later=("A",))) != digests(Rules())
    assert digests(Rules(related="forbid")) != digests(Rules(sensitive="forbid"))


def test_a_deep_search_of_a_large_grid_takes_little_room():
    rows = ["".join("#" if (c + 2 * r) % 5 == 4 else "." for c in range(30)) for r in range(30)]
    words = open_case(2, 3, share=1).words | open_case(4, 4, share=1).words
    problem = Problem(Grid.from_rows(rows), Lexicon.from_words(words), Rules(allow_repeats=True))
    engines, codec = Engines(problem, ()), Codec.of(problem, ())
    parts = run_slice(engines, engines.root, Quota(1 << 60, 1, NO_FILLS)).rest
    blob, cells = codec.encode_parts(parts), problem.open_cells
    assert len(parts) > 500
    assert len(blob) < 100 * len(parts)  # whole, a part takes over 5,000 bytes
    assert (np.array([*codec.decode_parts(blob)])[:, cells] == np.array([*parts])[:, cells]).all()


def test_the_order_of_words_and_the_codes_of_letters_do_not_matter(path):
    run(SMALL, checkpoint=path, limit=20)
    words = dict(reversed(SMALL.words.items())) | {"12": 0}  # unusable, but it shifts every code
    assert np.any(Lexicon.from_words(words).table(2).letters > 3)
    found = [fill.grid for fill in run(replace(SMALL, words=words), checkpoint=path)]
    assert len(found) == len(set(found)) == len(brute_force(SMALL))


@pytest.mark.parametrize(
    ("other", "message"),
    [
        (replace(SMALL, grid=Grid.from_rows(["A..", "..."])), "another grid"),
        (replace(SMALL, words=SMALL.words | {"ABCDE": 50}), "another word list"),
        (replace(SMALL, words=SMALL.words | {"AB": 100}), "another word list"),
        (SMALL.under(allow_repeats=True), "other rules"),
        (SMALL.under(min_score=20), "other rules"),
        (SMALL.under(region=("1A",)), "other rules"),
        (SMALL.under(max_shared_substring=2), "other rules"),
    ],
)
def test_a_checkpoint_of_another_search_is_refused_untouched(path, other, message):
    run(SMALL, checkpoint=path, limit=5)
    before = path.read_bytes()
    with pytest.raises(InputError, match=f"run.db: .*{message}"):
        run(other, checkpoint=path)
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]


def test_symmetry_is_one_of_the_rules(path):
    run(open_case(2, 2), checkpoint=path, limit=1)
    with pytest.raises(InputError, match="other rules"):
        run(open_case(2, 2), checkpoint=path, break_symmetry=True)


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("PRAGMA user_version = 3", "needs a later crossfill"),
        ("PRAGMA application_id = 7", "not a crossfill checkpoint"),
        ("UPDATE state SET parts = zeroblob(8)", "damaged"),
        ("UPDATE state SET count = count + 1", "damaged"),
        ("UPDATE problem SET layout = '{}'", "damaged"),
        ("UPDATE fills SET letters = 'text'", "damaged"),
        ("DELETE FROM fills WHERE id = 1", "damaged"),
        ("DELETE FROM state", "damaged"),
        ("DROP TABLE fills", "damaged"),
        ("UPDATE words SET listings = zeroblob(8)", "damaged"),
        ("UPDATE words SET origin = 'other'", "damaged"),
        ("DROP TABLE words", "damaged"),
    ],
)
def test_a_damaged_checkpoint_is_refused_untouched(path, statement, message):
    run(SMALL, checkpoint=path, limit=5)
    execute(path, statement)
    before = path.read_bytes()
    with pytest.raises(InputError, match=message):
        run(SMALL, checkpoint=path)
    assert path.read_bytes() == before


@pytest.mark.parametrize("data", [b"x", b"notes\n" * 500, FIXTURE.read_bytes()[:600]])
def test_another_kind_of_file_is_refused_untouched(path, data):
    path.write_bytes(data)
    with pytest.raises(InputError, match=r"not a crossfill checkpoint|damaged"):
        run(SMALL, checkpoint=path)
    assert path.read_bytes() == data


def test_a_checkpoint_in_use_is_refused(path, spawn):
    with closing(all_fills(SMALL.grid, SMALL.lexicon, checkpoint=path)) as first:
        next(first)
        second = spawn(*arguments(SMALL), "--checkpoint", path)
        assert "another run is using this checkpoint" in second.communicate()[1]
        assert second.returncode == 2
        assert 1 + len(list(first)) == len(brute_force(SMALL))


def test_a_count_stores_its_fills_while_they_are_few(path, cli):
    command = [*arguments(SMALL), "--checkpoint", path]
    total = int(cli(*command, "--count").out)
    listed = cli(*command)
    assert f"the search is finished, with {total} fills" in listed.err
    assert grids_in(listed.out) == grids_in(cli(*arguments(SMALL)).out)


def test_a_checkpoint_that_lacks_fills_serves_only_what_it_can(path, cli, monkeypatch):
    monkeypatch.setattr(search, "STORED_ANYWAY", 10)
    plain, command = arguments(SMALL), [*arguments(SMALL), "--checkpoint", path]
    assert cli(*command, "--top", 5).out == cli(*plain, "--top", 5).out
    assert cli(*command, "--top", 3).out == cli(*plain, "--top", 3).out
    assert cli(*command, "--count").out == cli(*plain, "--count").out
    for more in ([], ["--top", 6]):
        refused = cli(*command, *more)
        assert (refused.status, refused.out) == (2, "")
        assert "made with --top 5" in refused.err


def test_a_full_disk_stops_the_run_and_loses_nothing(tmp_path, spawn, cli):
    plain = arguments(open_case(3, 4, share=0.45), tmp_path)
    command = [*plain, "--checkpoint", tmp_path / "run.db"]
    cli(*command, "--limit", 100)

    resource = pytest.importorskip("resource")  # Windows has none

    def shrink_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    process = spawn(*command, preexec_fn=shrink_disk)
    assert "the same command goes on" in process.communicate()[1]
    assert process.returncode == 2
    assert grids_in(cli(*command).out) == grids_in(cli(*plain).out)


@sends_signals
def test_a_run_killed_at_random_moments_ends_with_every_fill(tmp_path, spawn, cli):
    plain = arguments(LONG, tmp_path)
    path, rng = tmp_path / "run.db", random.Random(1)
    for stop in (signal.SIGKILL, signal.SIGINT, signal.SIGKILL, signal.SIGKILL):
        process = spawn(*plain, "--checkpoint", path, "--count")
        if path.exists():
            process.stderr.readline()  # it says that it is resuming, or else it ends
        wait_for(lambda: path.exists() and path.stat().st_size)
        time.sleep(rng.uniform(0, 0.5))
        process.send_signal(stop)
        assert process.wait() in (0, 130, -signal.SIGKILL)
    assert grids_in(cli(*plain, "--checkpoint", path).out) == grids_in(cli(*plain).out)
