"""The editor's screen: it routes each key to a command, and draws the session after each change."""

from __future__ import annotations

import asyncio
import inspect
import os
import unicodedata
from collections.abc import Awaitable, Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from rich.text import Text
from textual import events
from textual.app import App, ComposeResult
from textual.containers import Horizontal
from textual.message import Message
from textual.widgets import ContentSwitcher, Static

from crossfill import InputError, Lexicon, Progress, Puzzle, Rules
from crossfill.cli.editor import dialogs, files
from crossfill.cli.editor.board import Board
from crossfill.cli.editor.commands import Commands
from crossfill.cli.editor.direction import in_order
from crossfill.cli.editor.keys import ACTIONS, ARROWS
from crossfill.cli.editor.panes import Candidates, Clues, Findings
from crossfill.cli.output.plain import duration
from crossfill.formats.markup import one_line
from crossfill.formats.messages import counted, printable
from crossfill.model.shape import cell_name
from crossfill.solvers.tuning import TUNING, Tuning
from crossfill.tasks.editing.cursor import Cursor
from crossfill.tasks.editing.document import Document
from crossfill.tasks.editing.proposing import Choice
from crossfill.tasks.editing.session import Session

PANE_COLUMNS, OTHER_LINES = 30, 4  # what the grid must leave for the rest
IN_ANY_PANE = ("save", "quit", "undo", "redo", "clues", "findings", "palette", "help")
NEWS_SECONDS = 0.04  # between drawings of what the background has found

FindClues = Callable[[set[str]], dict[str, list[str]]]
"""The clues on offer for each of some answers."""


class News(Message):
    """The background has found something."""


class Editor(App[None], inherit_bindings=False):
    CSS = (
        dialogs.STYLE
        + """
    Board { border: solid $foreground 50%; }
    #panes { width: 1fr; height: 1fr; padding-left: 1; }
    #panes > *, #findings OptionList { height: 1fr; }
    #title, #hints, #heading { height: 1; }
    #others { height: 1fr; }
    #status { height: 2; }
    Input { text-style: underline; }
    .input--cursor, .input--selection {
        color: ansi_default; background: ansi_default; text-style: reverse; }
    /* A list ignores `reverse`, and the underline is what shows without colour. */
    .option-list--option-highlighted {
        color: #000000; background: #87d7ff; text-style: bold underline; }
    * { scrollbar-size-vertical: 1; scrollbar-background: ansi_default;
        scrollbar-color: ansi_bright_black; }
    """
    )
    ALLOW_SELECT = ENABLE_COMMAND_PALETTE = False

    def __init__(
        self,
        puzzle: Puzzle,
        path: str | None,
        lexicon: Lexicon,
        rules: Rules,
        mine: dict[str, int],
        find_clues: FindClues | None = None,
        tuning: Tuning = TUNING,
    ) -> None:
        super().__init__(ansi_color=True)
        self.theme = "ansi-dark"  # it draws in the terminal's own colours, light or dark
        self.rebus: str | None = None  # while one is being typed
        self.contact, self.last_notices = "", list[str]()
        self._message, self._has_news, self._find_clues = "", False, find_clues
        self._busy: tuple[str, Progress] | None = None
        document = Document(puzzle, path, self.say)
        self.session = session = Session(document, lexicon, rules, mine, self._hear, tuning)
        self.commands = Commands(self)
        self._board = Board(session, self._move)
        self._candidates, self._clues = Candidates(session, self.show), Clues(session, self.show)
        self._findings, self._panes = Findings(session, self.show), ContentSwitcher(id="panes")
        self._lines = {name: Static(id=name) for name in ("title", "status", "hints")}

    def compose(self) -> ComposeResult:
        yield self._lines["title"]
        with Horizontal():
            yield self._board
            with self._panes:
                yield from (self._candidates, self._clues, self._findings)
        yield from (self._lines["status"], self._lines["hints"])

    def on_mount(self) -> None:
        self.open_pane("candidates")
        self.do(partial(files.recover, self))

    def on_unmount(self) -> None:
        if self._busy:
            self._busy[1].cancel()
        self.session.close()

    def on_resize(self) -> None:
        self.call_after_refresh(self.show)

    # Keys

    async def on_event(self, event: events.Event) -> None:
        """Take the main screen's keys here. Passed on to widgets, quick ones could change order."""
        is_key = isinstance(event, events.Key) and not event.is_forwarded
        if not isinstance(event, events.Key) or not is_key or len(self.screen_stack) > 1:
            await super().on_event(event)
            return
        key, sign, pane = event.key, event.character if event.is_printable else None, self._pane
        if self._busy:
            if key == "escape" or ACTIONS.get(key) == "quit":
                self._busy[1].cancel()
        elif isinstance(pane, Candidates):
            self._press_in_grid(key, sign)
        elif key == "escape" or (key == "enter" and isinstance(pane, Findings)):
            self.open_pane("candidates")
        elif ACTIONS.get(key) in IN_ANY_PANE:
            self._clues.reload()
            self.do(getattr(self.commands, ACTIONS[key]))
        else:
            self.do(partial(pane.press, key, sign))
        await asyncio.sleep(0)  # a command that has just begun gets its turn before the next key

    def _press_in_grid(self, key: str, sign: str | None) -> None:
        if key.startswith("alt+") and len(key) == len("alt+x"):  # Esc and a letter, typed quickly
            self.rebus, sign = "", key[-1]
        if self.rebus is not None and ACTIONS.get(key) not in IN_ANY_PANE:
            self.do(partial(self._press_in_rebus, key, sign))
        elif key in ARROWS:
            down, right = ARROWS[key]
            right *= -1 if self._board.is_mirrored else 1
            self._move(self.session.cursor.moved(self.session.grid, down, right))
        elif action := ACTIONS.get(key) or ACTIONS.get(sign or ""):
            self.do(getattr(self.commands, action))
        elif sign:
            self.do(partial(self._type, sign))

    def on_paste(self, event: events.Paste) -> None:
        if self._pane is self._candidates and not self._busy:
            for sign in event.text:
                self.do(self.commands.block if sign in ".#" else partial(self._type, sign))

    def _type(self, sign: str) -> None:
        session, explanation = self.session, self.session.advice.explanation
        if sign in "123456789" and explanation and int(sign) <= len(explanation.remedies):
            session.apply(remedy := explanation.remedies[int(sign) - 1])
            self.say(remedy.sentence)
        elif unicodedata.category(sign)[0] == "M":
            session.add_mark(sign)
        elif sign.isalpha() or sign in session.kept_letters:
            for letter in session.spelled(sign):
                session.type(letter)

    def _press_in_rebus(self, key: str, sign: str | None) -> None:
        text = self.rebus or ""
        if key in ("enter", "escape", "insert"):
            self.rebus = None
            if letters := self.session.spelled(text):
                self.session.type(letters)
        elif key == "backspace":
            self.rebus = text[:-1]
        elif sign and unicodedata.category(sign)[0] in "LMN":
            self.rebus = text + sign.upper()

    def _move(self, cursor: Cursor) -> None:
        self.do(partial(self.session.move_to, cursor))

    # Commands

    def do(self, command: Callable[[], object]) -> None:
        """Run a command. Whatever goes wrong, the editor says so and goes on."""
        self._message = ""
        with self._reporting():
            if inspect.iscoroutine(outcome := command()):
                self.run_worker(self._finish(outcome))

    async def _finish(self, command: Awaitable[object]) -> None:
        with self._reporting():
            await command

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            text = str(error)
            is_word = text.partition(" ")[0].isalpha()  # and not a file's name
            self._message = text[:1].upper() + text[1:] if is_word else text
        except Exception as error:
            if os.environ.get("CROSSFILL_DEBUG"):
                raise
            self._message = f"Internal error: {type(error).__name__}: {error}"
        self.show()

    @contextmanager
    def busy(self, doing: str, progress: Progress) -> Iterator[None]:
        self.open_pane("candidates")
        self._busy, clock = (doing, progress), self.set_interval(0.1, self._draw_status)
        try:
            yield
        finally:
            self._busy = None
            clock.stop()

    def say(self, message: str) -> None:
        """Show a message until the next key. Any thread may call this."""
        self._message = message
        self._hear()

    def tell_of_writing(self, done: str, notices: Sequence[str]) -> None:
        self.last_notices = list(notices)
        self.say("; ".join([done, *notices]))

    # Panes

    @property
    def _pane(self) -> Candidates | Clues | Findings:
        pane = self._panes.visible_content
        return pane if isinstance(pane, Clues | Findings) else self._candidates

    def open_pane(self, name: str) -> None:
        """Open a pane, or go back to the grid if it is open."""
        name = "candidates" if self._panes.current == name else name
        session = self.session
        if name == "clues":
            session.move_to(
                session.cursor if session.slot else session.cursor.next_slot(session.grid, 1)
            )
            self.do(self._fetch_offers)
        self._panes.current = name
        fields = {"clues": self._clues.field, "findings": self._findings.list}
        self.screen_stack[0].set_focus(fields.get(name, self._board))
        self._clues.reload()
        self.show()
        self.call_after_refresh(self.show)

    def on_option_list_option_selected(self) -> None:
        if self._panes.current == "findings":
            self.open_pane("candidates")

    async def _fetch_offers(self) -> None:
        answers = set(self.session.grid.entries.values()) - self._clues.offers.keys()
        if self._find_clues and answers:
            found = await asyncio.to_thread(self._find_clues, answers)
            self._clues.offers |= {answer: found.get(answer, []) for answer in answers}

    # Drawing

    def _hear(self) -> None:
        if not self._has_news:
            self._has_news = True
            self.post_message(News())

    def on_news(self) -> None:
        self.set_timer(NEWS_SECONDS, self._show_news)

    def _show_news(self) -> None:
        self._has_news = False
        self.show()

    def show(self) -> None:
        if not self.is_running or not self._board.is_attached or not self._panes.current:
            return
        self.session.ask()
        self._board.fit(self.size.width - PANE_COLUMNS, self.size.height - OTHER_LINES)
        self._board.show(self.rebus)
        self._pane.show()
        self._put("title", self._title())
        self._put("hints", Text(self._pane.HINTS, "dim"))
        self._draw_status()

    def _title(self) -> Text:
        session, advice = self.session, self.session.advice
        document, grid = session.document, session.grid
        name = one_line(session.puzzle.title) or os.path.basename(document.path or "untitled")
        parts = [f"{grid.height}x{grid.width}", counted(len(grid.slots), "word")]
        states = {"searching": "searching", "dead": "no fill", "undecided": "no fill found"}
        if advice.state == "filled" and advice.report and (score := advice.report.score):
            parts.append(f"mean {score.mean:.1f}, lowest {score.min}")
        parts += filter(None, [states.get(advice.state), "unsaved" * document.is_changed])
        return Text.assemble((printable(name[:32]), "bold"), ("  " + " · ".join(parts), "dim"))

    def _draw_status(self) -> None:
        session, slot = self.session, self.session.slot
        place = cell_name(session.grid, session.cursor.cell)
        if self._busy:
            doing, progress = self._busy
            patterns = counted(progress.counters["patterns"], "pattern")
            text = f"{doing} {duration(progress.elapsed)} · {patterns} · Esc cancels"
        elif self.rebus is not None:
            text = f"Rebus: {self.rebus}_  (Enter ends it)"
        elif self._message:
            text = self._message
        elif choice := session.choice:
            text = f"{choice.word} brings {_brought(session, choice) or 'nothing else'}"
        elif not slot:
            text = place
        else:
            findings = session.advice.report.findings if session.advice.report else ()
            notes = [one.message for one in findings if slot.name in one.slots]
            clue = one_line(session.puzzle.clues.get(slot.name, ""))
            entry = f"{slot.name} {session.grid.pattern(slot)} ({len(slot.cells)})"
            text = " · ".join(filter(None, [place, entry, clue, *notes]))
        self._put("status", Text(in_order(text)))

    def _put(self, name: str, text: Text) -> None:
        if self._lines[name].content != text:
            self._lines[name].update(text, layout=False)


def _brought(session: Session, choice: Choice) -> str:
    """The other entries that come with a candidate, with their scores, the weakest first."""
    old = (session.advice.proposal or session.grid).entries.values()
    kept = {choice.word, *old, *session.grid.entries.values()}
    new = sorted((e.score or 0, e.word) for e in choice.fill.entries if e.word not in kept)
    return ", ".join(f"{word} {score}" for score, word in new)
