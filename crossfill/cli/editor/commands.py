"""What each of the commands in `keys.py` does. One that needs a dialog is a coroutine."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from crossfill import Grid, InputError, Progress
from crossfill.cli.editor import files
from crossfill.cli.editor.dialogs import Ask, Choose, Help, Palette
from crossfill.cli.editor.keys import COMMANDS
from crossfill.formats import FORMAT_NAMES
from crossfill.formats.letters.spelling import spell_pattern
from crossfill.formats.puzzle import CREDITS
from crossfill.model.lexicon import MAX_SCORE
from crossfill.model.shape import SYMMETRIES, partner
from crossfill.tasks.editing.reshaping import designed, reblocked
from crossfill.tasks.editing.session import CORNER
from crossfill.tasks.finishing.enumerating import enumerated

if TYPE_CHECKING:
    from crossfill.cli.editor.app import Editor

EXPORTS = {
    "submission": "a submission PDF",
    "pdf": "a PDF worksheet and key",
    "play": "a playable web page",
    "html": "a web page to print",
    "clues": "a clue sheet",
}


class Commands:
    def __init__(self, editor: Editor) -> None:
        self._editor, self._designs = editor, 0
        self._session = session = editor.session
        self.block, self.clear_entry = session.add_block, session.clear_entry
        self.erase_back = partial(session.erase, backwards=True)
        self.erase = partial(session.erase, backwards=False)
        self.circle, self.lock = session.toggle_circle, session.toggle_lock
        self.bar_after = partial(session.toggle_bar, "right")
        self.bar_below = partial(session.toggle_bar, "below")
        self.accept_entry = partial(session.accept, 0)
        self.accept_corner = partial(session.accept, CORNER)
        self.accept_all = partial(session.accept, None)
        self.another, self.tightest = session.ask_for_another, session.go_to_tightest
        self.next_choice, self.last_choice = partial(session.choose, 1), partial(session.choose, -1)
        self.take = session.take
        self.clues, self.findings = (partial(editor.open_pane, n) for n in ("clues", "findings"))
        self.save, self.quit = partial(files.save, editor), partial(files.leave, editor)

    def _listed(self) -> Iterator[tuple[str, str, Callable[[], object]]]:
        """The title, the key and the action of each command in the palette."""
        for name in (*CREDITS, "notes"):
            yield f"Set the {name}", "", partial(self._set_text, name)
        yield "Set the symmetry", self._session.symmetry, self._set_symmetry
        yield "End each clue with its word lengths", "", self._enumerate
        yield "Save as", "", partial(files.save, self._editor, asks_name=True)
        export = partial(files.export, self._editor)
        for name in (*EXPORTS, *(name for name in FORMAT_NAMES if name not in EXPORTS)):
            yield f"Export {EXPORTS.get(name, name)}", "", partial(export, name)
        yield "Export a PDF worksheet with a word bank", "", partial(export, "pdf", word_bank=True)
        by_lines = partial(export, "pdf", number_lines=True)
        yield "Export a PDF worksheet with numbered rows and columns", "", by_lines
        yield "Export a clue sheet for Excel", "", partial(export, "clues", ".xlsx")
        for command in COMMANDS:
            if command.action != "palette":
                yield command.title, command.label, getattr(self, command.action)

    def turn(self) -> None:
        cursor = self._session.cursor
        self._session.move_to(cursor._replace(across=not cursor.across, has_moved_on=False))

    def next_entry(self, step: int = 1) -> None:
        self._session.move_to(self._session.cursor.next_slot(self._session.grid, step))

    def last_entry(self) -> None:
        self.next_entry(-1)

    def rebus(self) -> None:
        self._editor.rebus = ""

    def undo(self) -> None:
        if not self._session.document.undo():
            raise InputError("there is nothing to undo")

    def redo(self) -> None:
        if not self._session.document.redo():
            raise InputError("there is nothing to redo")

    def ban(self) -> None:
        self._editor.say(f"Banned {self._session.ban()} in @mine; * gives it another score")

    def reject(self) -> None:
        self._editor.say(f"Rejected {self._session.reject()} in this puzzle")

    def help(self) -> None:
        self._editor.push_screen(Help())

    async def palette(self) -> None:
        listed = {title: (key, action) for title, key, action in self._listed()}
        keys = {title: key for title, (key, _) in listed.items()}
        if title := await self._editor.push_screen_wait(Palette(keys)):
            self._editor.do(listed[title][1])

    async def rescore(self) -> None:
        word = self._session.word()
        question = f"Your score for {word}; 0 bans it, and none goes back to the list's"
        text = await self._ask(question, str(self._session.lexicon.score(word) or ""))
        if text and not (text.isdecimal() and len(text) < 9 and int(text) <= MAX_SCORE):
            raise InputError(f"a score is a whole number from 0 to {MAX_SCORE:,}")
        if text is not None:
            self._session.score(word, int(text) if text else None)
            self._editor.say(f"{word} scores {self._session.lexicon.score(word)}")

    async def filter(self) -> None:
        session = self._session
        text = await self._ask("Show candidates with these letters, or like *ING or ?A*", "")
        if text is not None:
            text = f"*{text}*" if text.isalpha() else text
            language = session.puzzle.language or None
            session.pattern = text and spell_pattern(text, session.kept_letters, language)

    async def design(self) -> None:
        if filled := await self._search("Designing", designed):
            self._session.take_design(filled)

    async def reblock(self) -> None:
        session = self._session
        search = partial(reblocked, cell=session.cursor.cell, hint=session.advice.proposal)
        if filled := await self._search("Moving blocks", search):
            session.reshape(filled)

    async def _search(self, doing: str, search: Callable[..., Grid | None]) -> Grid | None:
        """Run a long search on a thread. Meanwhile the editor takes no key but Esc."""
        editor, session, progress = self._editor, self._session, Progress()
        self._designs += 1
        asked = session.grid, session.lexicon, session.rules, session.symmetry
        settings = replace(session.settings, seed=self._designs)
        with editor.busy(doing, progress):
            filled = await asyncio.to_thread(search, *asked, progress, settings)
        if not filled or progress.is_cancelled:
            raise InputError("cancelled" if progress.is_cancelled else "found no blocks that fill")
        return filled

    async def _ask(self, question: str, answer: str) -> str | None:
        return await self._editor.push_screen_wait(Ask(question, answer))

    async def _set_text(self, name: str) -> None:
        puzzle = self._session.puzzle
        if (text := await self._ask(name.title(), getattr(puzzle, name))) is not None:
            self._session.document.change(replace(puzzle, **{name: text}))  # type: ignore[arg-type]

    async def _set_symmetry(self) -> None:
        if name := await self._editor.push_screen_wait(
            Choose("Blocks and bars follow", SYMMETRIES)
        ):
            partner(self._session.grid, 0, name)  # refuses a diagonal in a grid that is not square
            self._session.symmetry = name

    def _enumerate(self) -> None:
        session = self._session
        puzzle = enumerated(session.puzzle, session.grid, session.lexicon, self._editor.say)
        session.document.change(puzzle)
