"""The editor, driven by keys and clicks."""

import asyncio
import json
import os
import random
import shlex
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
from textual import events
from textual.widgets import OptionList

from crossfill import (
    Lexicon,
    Progress,
    Puzzle,
    Rules,
    Settings,
    grid_rows,
    parse_grid,
    read_puzzle,
    read_words,
    write_puzzle,
)
from crossfill.cli.editor.app import Editor
from crossfill.cli.editor.board import Board
from crossfill.cli.editor.direction import in_order
from crossfill.formats.lists.mine import read_mine
from crossfill.solvers.tuning import TUNING
from crossfill.tasks.editing import adviser

WORDS = {"CAT": 60, "COW": 55, "TEN": 50, "WON": 50, "TIN": 30, "CUT": 50}
RING = "CAT/.#./..."


class Driver:
    def __init__(self, app, pilot):
        self.app, self.pilot, self.session = app, pilot, app.session

    async def press(self, *keys):
        """Press each key, and wait until the background has nothing left to find."""
        await self.pilot.press(*keys)
        for _ in range(3000):
            await self.pilot.pause(0.01)
            if self.session.is_idle and not self.app._has_news and not self.app._busy:
                return
        raise TimeoutError

    @property
    def rows(self):
        return "/".join(grid_rows(self.session.grid))

    @property
    def proposal(self):
        return "/".join(grid_rows(self.session.advice.proposal))

    @property
    def screen(self):
        return "\n".join(strip.text for strip in self.app.screen._compositor.render_strips())


@pytest.fixture
def edit(write, monkeypatch):
    """`edit(script, rows)` runs a coroutine that is handed a Driver."""
    monkeypatch.setenv("CROSSFILL_DEBUG", "1")
    tuning = TUNING._replace(proposal_polish_seconds=0.05)

    def edit(script, puzzle=RING, words=WORDS, path="p.ipuz", size=(80, 24), **more):
        if isinstance(puzzle, str):
            puzzle = Puzzle(parse_grid(puzzle.replace("/", "\n")))
        lexicon = words if isinstance(words, Lexicon) else Lexicon.from_words(words)

        async def run():
            app = Editor(puzzle, path, lexicon, Rules(), {}, tuning=tuning, **more)
            async with app.run_test(size=size) as pilot:
                await (driver := Driver(app, pilot)).press()
                await script(driver)

        asyncio.run(run())

    return edit


class Model:
    """A plain 4x4 with a half turn, and what each key is documented to do to it."""

    def __init__(self):
        self.cells, self.at, self.across, self.moved_on = ["."] * 16, 0, True, False

    def step(self, down, right):
        row, column = divmod(self.at, 4)
        before, self.at = self.at, min(max(row + down, 0), 3) * 4 + min(max(column + right, 0), 3)
        return self.at != before

    def along(self, step):
        return self.step(0, step) if self.across else self.step(step, 0)

    def press(self, key):
        arrows = {"left": (0, -1), "right": (0, 1), "up": (-1, 0), "down": (1, 0)}
        moved_on, self.moved_on = self.moved_on, False
        if key in arrows:
            self.step(*arrows[key])
        elif key == "space":
            self.across = not self.across
        elif key == "#":
            self.cells[self.at] = self.cells[15 - self.at] = "#"
            self.moved_on = self.along(1)
        elif key == "backspace":
            if moved_on or self.cells[self.at] == ".":
                self.along(-1)
                if not moved_on and self.cells[self.at] == "#":
                    return
            if self.cells[self.at] == "#":
                self.cells[15 - self.at] = "."
            self.cells[self.at] = "."
        else:
            while self.cells[self.at] == "#" and self.along(1):
                pass
            if self.cells[self.at] != "#":
                self.cells[self.at] = key.upper()
            self.moved_on = self.along(1)


@pytest.mark.parametrize("seed", range(3))
def test_random_keys_agree_with_a_model_and_are_all_undone(edit, seed):
    async def script(editor):
        rng, model, start = random.Random(seed), Model(), editor.session.puzzle
        usual = [*"catow#", "backspace", "backspace", "space", "left", "right", "up", "down"]
        for key in rng.choices(usual, k=40):
            model.press(key)
            await editor.pilot.press(key)
            assert editor.rows.replace("/", "") == "".join(model.cells), key
        await editor.press(*rng.choices([*usual, *"`|_!=+~]", "enter", "tab", "ctrl+x"], k=25))
        end, document = editor.session.puzzle, editor.session.document
        while document.undo():
            pass
        assert document.puzzle == start
        while document.redo():
            pass
        assert document.puzzle == end

    edit(script, "..../..../..../....")


def test_the_proposal_follows_edits_and_is_saved_only_once_accepted(edit):
    async def script(editor):
        assert editor.proposal == "CAT/O#E/WON"
        await editor.press("ctrl+s")
        assert grid_rows(read_puzzle("p.ipuz").grid) == RING.split("/")
        await editor.press("right", "right", "space", "]", "]")
        assert [one.word for one in editor.session.advice.choices] == ["TEN", "TIN"]
        assert "i*" in editor.screen and editor.rows == RING
        await editor.press("enter")
        assert (editor.rows, editor.proposal) == ("CAT/.#I/..N", "CAT/O#I/WON")
        assert "TIN scores 30" in editor.screen and "I?" in editor.screen
        await editor.press("ctrl+a", "]", "enter", "ctrl+s")
        assert grid_rows(read_puzzle("p.ipuz").grid) == ["CAT", "O#E", "WON"]

    edit(script)


def test_a_ban_a_score_a_rejection_and_a_lock(edit):
    async def script(editor):
        await editor.press("!", "right", "right", "space", "-")
        assert (read_mine(None), editor.proposal) == ({"TEN": 0}, "CAT/O#I/WON")
        await editor.press("*")
        await editor.press("7", "0", "enter")
        assert editor.session.advice.choices[0][:2] == ("TIN", 70)
        await editor.press("~", "ctrl+s")
        memory = read_puzzle("p.ipuz").memory
        assert (memory.rejected, memory.given) == ({"TIN"}, {0, 1, 2})
        assert editor.session.advice.state == "dead"

    edit(script)


def test_a_locked_entry_has_no_candidates(edit):
    async def script(editor):
        assert "CUT" in editor.screen
        await editor.press("!")
        await editor.press("]", "enter")
        assert editor.rows == RING and "! unlocks it" in editor.screen
        assert "CUT" not in editor.screen

    edit(script)


def test_a_preview_names_what_else_it_brings_and_the_whole_fill_s_mean(edit):
    async def script(editor):
        assert "r1c1 · 1A CAT (3)" in editor.screen
        await editor.press("]")
        assert "CAB brings BAN 20" in editor.screen and "CAB    70 50.0" in editor.screen

    puzzle = Puzzle(parse_grid("CAT\nO#E\nWON"), theme=frozenset(["COW"]))
    edit(script, puzzle, {"CAT": 60, "COW": 60, "TEN": 50, "WON": 50, "CAB": 70, "BAN": 20})


def test_what_one_edit_left_rough_is_still_polished_after_the_next():
    grid, hint = parse_grid("CAT\n.#.\n..N"), parse_grid("CAT\nO#X\nWON")
    settings, helper = Settings(), adviser.Adviser(lambda: None)
    helper.close()  # so that its steps are taken here, one by one
    words = Lexicon.from_words(WORDS)
    for typed in (grid, grid.with_texts({3: "O"})):
        helper.ask(
            question := adviser.Question(typed, words, Rules(), settings), adviser.Focus(), hint
        )
        helper._propose(question, adviser.Focus(), Progress())
        hint = None
    assert helper._rough == {5}


def test_a_conflict_leaves_the_rest_and_a_remedy_is_one_key(edit):
    async def script(editor):
        kept = editor.proposal[:3]
        await editor.press("tab", "q")
        assert "No word fits" in editor.screen and "Q×" in editor.screen
        assert editor.proposal == f"{kept}#Q.."
        remedies = [one.kind for one in editor.session.advice.explanation.remedies]
        await editor.press(str(remedies.index("letter") + 1))
        assert (editor.rows, editor.session.advice.state) == ("...#...", "filled")

    edit(script, "...#...")


def test_a_rebus_a_circle_a_bar_and_the_mouse(edit):
    async def script(editor):
        await editor.pilot.click(Board, offset=(7, 3))
        await editor.press("`", "|", "escape", "c", "a", "t", "enter")
        assert editor.rows == "...../.(CAT)|.../...../...|../....."
        assert editor.session.puzzle.circles == {6}

    edit(script, "/".join(["....."] * 5))


def test_a_bar_is_one_straight_line_and_design_and_puz_refuse_it(edit):
    async def script(editor):
        await editor.press("`", "|", "ctrl+d")
        numbers, letters = editor.screen.split("\n")[2:4]
        assert numbers.index("┃") == letters.index("┃") == letters.index(")") + 1
        assert "only designed for a grid without bars" in editor.screen
        await editor.press("ctrl+p")
        await editor.press(*"puz", "enter")
        await editor.press("enter")
        assert "p.puz: the puz format can't hold" in editor.screen

    edit(script, ".../.../...")


@pytest.mark.parametrize("no_colour", [False, True])
def test_the_cursor_does_not_look_like_a_block(edit, monkeypatch, no_colour):
    async def script(editor):
        await editor.press("down")
        cursor, block, _ = editor.app.query_one(Board).render_line(3)
        assert bool(cursor.style.reverse) == (block.text == "▒" * 5) == no_colour

    monkeypatch.delenv("NO_COLOR", raising=False)
    if no_colour:
        monkeypatch.setenv("NO_COLOR", "1")
    edit(script)


def test_without_colour_a_list_shows_which_line_is_chosen(edit, monkeypatch):
    async def script(editor):
        await editor.press("x", "ctrl+q")
        await editor.press("down")
        lines = map(editor.app.screen.query_one(OptionList).render_line, range(3))
        assert [any(part.style.underline for part in line) for line in lines] == [0, 1, 0]

    monkeypatch.setenv("NO_COLOR", "1")
    edit(script)


def test_figures_and_dots_keep_their_places_beside_a_right_to_left_word():
    assert in_order("1A .של. 88") == "1A \u200f.של.\u200f\u200e 88"
    assert in_order("1A CA. 88\x1b") == "1A CA. 88\\x1b"


def test_taking_a_word_ends_the_filter(edit):
    async def script(editor):
        await editor.press("right", "right", "space", "/")
        await editor.press("i", "enter")
        await editor.press("enter")
        assert editor.rows == "CAT/.#I/..N"
        assert editor.session.advice.choices[0].word == "TEN"

    edit(script)


def test_blocks_are_designed_round_typed_entries_and_moved_near_the_cursor(edit):
    async def script(editor):
        await editor.press("down", "down", *"orchard")
        assert "Type the theme" in editor.screen and "×" not in editor.screen
        await editor.press("ctrl+d")
        designed = editor.rows
        assert "ORCHARD#" in designed and editor.session.advice.state == "filled"
        assert editor.session.puzzle.theme == {"ORCHARD"}
        await editor.press("down", "down", "left", "left", "left", "ctrl+n")
        assert editor.rows != designed and "ORCHARD#" in editor.rows

    edit(script, "/".join(["." * 11] * 11), read_words())


def test_clues_are_written_without_the_mouse_and_stay_text(edit):
    async def script(editor):
        await editor.press("ctrl+e", *"[b]x", "enter")
        await editor.press("ctrl+n", "escape")
        assert editor.session.puzzle.clues == {"1A": "[b]x", "3A": "[/] Came first"}
        await editor.press("ctrl+k", "down")
        assert "have no clues" in editor.screen and "[/i]" in editor.screen
        editor.app.query_one(OptionList).action_last()
        await editor.press("enter")
        assert editor.session.slot.name == "1D" and editor.app.query_one(Board).has_focus

    puzzle = Puzzle(parse_grid("CAT\nO#E\nWON"), "[/i]")
    edit(script, puzzle, find_clues=lambda _: {"WON": ["[/] Came first"]})


def test_the_palette_sets_the_title_and_exports(edit):
    async def script(editor):
        for command, answer in (("title", "Farm"), ("playable", ""), ("puz", "")):
            await editor.press("ctrl+p")
            await editor.press(*command, "enter")
            await editor.press(*answer, "enter")
        assert read_puzzle("p.puz").title == "Farm"
        assert "<title>Farm</title>" in Path("p.html").read_text()

    edit(script)


def test_it_asks_before_overwriting_or_quitting_and_offers_what_was_unsaved(edit, write):
    async def first(editor):
        write("p.ipuz", "another program's")
        await editor.press("x", "ctrl+s")
        assert "changed on disk" in editor.screen
        await editor.press("enter")
        await editor.press("ctrl+q")
        assert "unsaved changes" in editor.screen

    async def second(editor):
        assert "unsaved work" in editor.screen
        await editor.press("enter")
        assert editor.rows.startswith("XAT")

    edit(first)
    assert Path("p.ipuz").read_text() == "another program's"
    edit(second)


def test_what_a_file_leaves_out_is_offered_again(edit):
    async def save(editor):
        editor.session.document.change(Puzzle(editor.session.grid, clues={"1A": "Pet"}))
        await editor.press("ctrl+s")

    async def reopen(editor):
        await editor.press("enter")
        assert editor.session.puzzle.clues == {"1A": "Pet"}

    edit(save, path="p.txt")
    edit(reopen, path="p.txt")


def test_a_failed_search_is_only_a_message(edit, monkeypatch):
    async def script(editor):
        await editor.press("x")
        assert "ZeroDivisionError" in editor.screen and editor.rows.startswith("XAT")

    monkeypatch.setattr(adviser, "propose", lambda *_: 1 / 0)
    edit(script)


@pytest.mark.parametrize(("language", "word"), [("he", "שלמ"), ("ja", "アイス"), ("hi", "पानीका")])
def test_other_scripts(edit, monkeypatch, language, word):
    async def script(editor):
        assert editor.session.advice.proposal.entries.popitem()[1] == word
        for letter in word:
            editor.app.post_message(events.Key(letter, letter))
        await editor.press()
        assert editor.session.grid.entries.popitem()[1] == word
        first, last = (
            editor.screen.split("\n")[3].index(word[at]) for at in (0, -1 - (language == "hi"))
        )
        assert (first > last) == (language == "he")

    monkeypatch.setenv("NO_COLOR", "1")
    puzzle = Puzzle(parse_grid("..."), language=language)
    edit(script, puzzle, Lexicon.from_words([word], language=language))


def test_a_large_grid_scrolls(edit):
    async def script(editor):
        assert "Z" not in editor.screen
        await editor.pilot.press(*["down"] * 24, *["right"] * 24)
        assert "Z" in editor.screen

    edit(script, "/".join(["#" * 25] * 24 + ["#" * 24 + "Z"]))


@pytest.mark.parametrize(
    ("format", "old", "new"),
    [
        ("ipuz", '"empty"', '"x:mine": [1], "empty"'),
        ("xw", '"size"', '"x:mine": [1], "size"'),
        ("xd", "Written-By", "Editor: x:mine\nWritten-By"),
        ("xml", "<title", "<publisher>x:mine</publisher><title"),
        ("cfp", "<TITLE", "<DATE>x:mine</DATE><TITLE"),
        ("exolve", "  exolve-width", "  exolve-id: x:mine\n  exolve-width"),
    ],
)
def test_saving_new_blocks_keeps_the_fields_that_we_do_not_know(write, format, old, new):
    write_puzzle(Puzzle(parse_grid("CAT\nORE\nWEN")), "p", format=format)
    write("p", Path("p").read_text().replace(old, new, 1))
    puzzle = read_puzzle("p").with_block(0).with_circle(4)
    write_puzzle(puzzle, "p", format=format)
    assert read_puzzle("p") == puzzle and "x:mine" in Path("p").read_text()


def test_without_a_terminal_it_refuses(cli):
    ran = cli("edit")
    assert ran.status == 2 and "needs a terminal" in ran.err


@pytest.mark.skipif(not shutil.which("tmux"), reason="needs tmux")
def test_in_a_real_terminal_a_kill_loses_nothing(write, tmp_path):
    def tmux(*args):
        command = ["tmux", "-S", "socket", "-f", os.devnull, *args]
        return subprocess.run(command, capture_output=True, text=True).stdout

    def wait_for(is_so):
        deadline = time.monotonic() + 60
        while not is_so():
            assert time.monotonic() < deadline, tmux("capture-pane", "-p")
            time.sleep(0.05)

    def start(awaited):
        line = shlex.join([sys.executable, "-m", "crossfill", "edit", "p.ipuz", "--size", "3"])
        tmux("new", "-d", "-x", "80", "-y", "24", f"exec {line}")
        wait_for(lambda: awaited in tmux("capture-pane", "-p"))

    drafts = Path(os.environ["CROSSFILL_HOME"], "drafts")
    try:
        start("3x3")
        tmux("send-keys", "c", "a", "t")
        wait_for(lambda: any('"T"' in path.read_text() for path in drafts.glob("[!.]*")))
        os.kill(int(tmux("display", "-p", "#{pane_pid}")), 9)
        wait_for(lambda: not tmux("ls"))
        start("unsaved work")
        tmux("send-keys", "Enter")
        wait_for(lambda: "1A CAT" in tmux("capture-pane", "-p"))
        tmux("send-keys", "Tab", "C-e", "x", "Enter", "y", "z", "BSpace", "C-s", "C-q")
        wait_for(lambda: not tmux("ls"))
    finally:
        tmux("kill-server")
    assert json.loads(Path("p.ipuz").read_text())["solution"][:2] == [[*"CAT"], [""] * 3]
    assert read_puzzle("p.ipuz").clues == {"4A": "x", "5A": "y"}
    assert not list(drafts.iterdir())
