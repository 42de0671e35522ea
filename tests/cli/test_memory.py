"""What a puzzle's file remembers, and the lists that go by a name."""

import json
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from crossfill import Puzzle, parse_grid, read_puzzle, read_words, write_puzzle
from crossfill.formats.lists.mine import change_mine, read_mine
from crossfill.formats.puzzle import Memory

WITH_ROOM = ["ipuz", "xw", "jpz", "xml", "cfp", "xd", "exolve"]


def entry(path, slot="1A"):
    grid = read_puzzle(path).grid
    return grid.pattern(grid.slot(slot))


@pytest.fixture
def row(write):
    write("w.txt", "CAT;90\nCOT;80\nDOG;70\nCUT;60\n")
    return write("g.txt", "...")


@pytest.mark.parametrize("format", WITH_ROOM)
def test_the_memory_survives_writing_and_rewriting(write, format):
    lists = (("@es", ""), ("a--b <c> #&.txt", "12ab"))
    memory = Memory(lists, frozenset({1}), frozenset({"AÑO"}), {"CAT": "1-2"}, True)
    puzzle = Puzzle(parse_grid("CAT\nORE\nWEN"), language="es", memory=memory)
    for wanted in (puzzle, puzzle.remembering(rejected=frozenset("X")), Puzzle(puzzle.grid)):
        source = read_puzzle("p").source if Path("p").exists() else None
        write_puzzle(Puzzle(**{**vars(wanted), "source": source}), "p", format=format)
        back = read_puzzle("p")
        assert (back.language, back.memory) == (wanted.language, wanted.memory)


@pytest.mark.parametrize("format", WITH_ROOM)
def test_a_rejected_word_stays_out_and_a_named_list_stays_in(cli, row, format):
    path = f"p.{format}"
    cli("words", "add", "pets", "w.txt")
    cli("fill", row, "-w", "@pets", "--language", "es", "-o", path)
    seen = [entry(path)]
    for _ in range(3):
        ran = cli("fill", path, "--replace", "1A", "-o", path)
        assert "remembers: the language es, @pets" in ran.err
        seen.append(entry(path))
    assert seen == ["CAT", "COT", "DOG", "CUT"]
    assert cli("fill", path, "--replace", "1A").status == 1
    assert cli("fill", path, "--replace", "1A", "--prefer", "cat", "-o", path).out == "CAT\n"
    assert read_puzzle(path).memory.rejected == {"COT", "DOG", "CUT"}


@pytest.mark.parametrize(("typed", "code"), [("ES", "es"), (" pt-BR ", "pt"), ("elvish", "")])
def test_a_remembered_language_may_be_retyped(write, typed, code):
    write_puzzle(Puzzle(parse_grid("CAT"), language="de"), "p.xd")
    write("p.xd", Path("p.xd").read_text("utf-8").replace('"de"', f'"{typed}"'))
    assert read_puzzle("p.xd").language == code


def test_a_list_given_by_path_is_missed_but_never_opened(cli, row, write):
    cli("fill", row, "-w", "w.txt", "-o", "p.ipuz")
    assert "warning" not in cli("check", "p.ipuz", "-w", "w.txt").err
    assert "made with w.txt, but this run uses @english" in cli("check", "p.ipuz").err
    write("w.txt", "CAT\n")
    assert "w.txt as it was then" in cli("check", "p.ipuz", "-w", "w.txt").err
    file = json.loads(Path("p.ipuz").read_text())
    for name in ("w.txt", "@w", f"@{Path.cwd()}/w", "@../../w", "@\0"):
        write("@w", "ZZZ"), write("w.dict", "ZZZ")
        write("p.ipuz", json.dumps(file | {"crossfill:memory": {"lists": [{"name": name}]}}))
        assert cli("fill", "p.ipuz", "--replace", "1A").out not in ("ZZZ\n", "")


@pytest.mark.parametrize("how", ["--replace", "--refill"])
def test_given_cells_stay(cli, row, write, how):
    write("g.txt", "C..")
    assert (
        "given cells"
        in cli("fill", write("n.txt", "C..#D..#C.."), "-w", "w.txt", "-o", "p.txt").err
    )
    cli("fill", row, "-w", "w.txt", "--exclude", "cat", "-o", "p.ipuz")
    ran = cli("fill", "p.ipuz", "-w", "w.txt", "--exclude", "cat", how, "1A", "-o", "p.ipuz")
    assert ran.out == "CUT\n" and "1 given cell" in ran.err
    assert read_puzzle("p.ipuz").memory.given == {0}
    assert cli("fill", "p.ipuz", "-w", "w.txt", "--clear", "--exclude", "cat,cot").out == "DOG\n"


def test_mine_has_the_last_word_in_its_own_language(cli, row):
    fill = ("fill", row, "-w", "w.txt")
    cli("words", "ban", "cat")
    assert cli(*fill).out == "COT\n"
    assert "CAT" not in cli("all", *fill[1:], "--min-score", "0", "-j", "1").out
    assert cli(*fill, "--no-mine").out == cli(*fill, "--language", "es").out == "CAT\n"
    assert cli(*fill, "--require", "cat").out == "CAT\n"
    cli("words", "score", "z z z", "95")
    assert cli(*fill).out == cli("fill", row).out == "ZZZ\n"
    assert read_words(["w.txt"]).score("ZZZ") is None
    assert read_words(["@english", "@mine"]).score("ZZZ") == 95
    cli("words", "forget", "zzz,cat")
    assert cli(*fill).out == "CAT\n"


def test_mine_keeps_comments_and_names_a_bad_line(cli, row):
    path = Path(os.environ["CROSSFILL_HOME"], "lists", "mine.dict")
    path.parent.mkdir()
    path.write_text("# mine\nhot take;70\n")
    cli("words", "ban", "etui")
    assert path.read_text() == "# mine\nhot take;70\nETUI;0\n"
    path.write_text("CAT;50\nDOG;x\n")
    for ran in (cli("fill", row), cli("words", "ban", "oleo")):
        assert ran.status == 2 and "mine.dict: line 2" in ran.err


def test_no_change_to_mine_is_lost_to_another_at_once(spawn):
    words = [letter * 3 for letter in "ABCDEFGHIJKLMNOP"]
    processes = [spawn("words", "ban", word) for word in words[:4]]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda word: change_mine({word: 0}, None), words[4:]))
    assert [process.wait() for process in processes] == [0] * 4
    assert sorted(read_mine(None)) == words


def test_names(cli, row):
    for name in ("mine", "english", "../x", ""):
        assert cli("words", "add", name, "w.txt").status == 2
    cli("words", "add", "@pets", "w.txt")
    assert {"@english", "@pets"} <= {
        one["name"] for one in cli("words", "list", "--json").json["lists"]
    }
    assert cli("fill", row, "-w", "@english", "-w", "@pets").out == "CAT\n"
