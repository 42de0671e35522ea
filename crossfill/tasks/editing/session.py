"""All that a constructor can do to a puzzle in the editor. Nothing here knows of a terminal."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace

from crossfill.formats.letters.spelling import NOT_A_LETTER, Spelling, letters_to_keep
from crossfill.formats.lists.mine import BANNED, change_mine, with_mine
from crossfill.formats.puzzle import Puzzle
from crossfill.model.errors import InputError
from crossfill.model.grid import Grid, Kind, Slot
from crossfill.model.lexicon import Lexicon
from crossfill.model.rules import Rules
from crossfill.model.shape import main_symmetry
from crossfill.solvers.settings import Settings
from crossfill.solvers.tuning import TUNING, Tuning
from crossfill.tasks.conflicts.sentence import optional_rules
from crossfill.tasks.design.frame import given_entries
from crossfill.tasks.editing.adviser import Advice, Adviser, Focus, Question
from crossfill.tasks.editing.cursor import Cursor, at_slot
from crossfill.tasks.editing.document import Document
from crossfill.tasks.editing.proposing import Choice
from crossfill.tasks.explain.remedies import Remedy
from crossfill.tasks.fill.keeping import distances_from
from crossfill.tasks.steering import steered
from crossfill.tasks.suggest import suggest

CORNER = 2  # crossings from the cursor's slot


class Session:
    """A method that can't do as asked raises InputError, and changes nothing."""

    def __init__(
        self,
        document: Document,
        lexicon: Lexicon,
        rules: Rules,
        mine: dict[str, int],
        on_change: Callable[[], None],
        tuning: Tuning = TUNING,
    ) -> None:
        """`lexicon` and `rules` are without the words of `mine`. See `Adviser` for `on_change`."""
        self.document, self._listed, self._rules, self._mine = document, lexicon, rules, mine
        self.lexicon, self.symmetry = with_mine(lexicon, mine), main_symmetry(self.grid)
        self.chosen: str | None = None  # the candidate that is being previewed
        self.pattern = ""  # that the candidates must match
        self._adviser, self.settings = Adviser(on_change), Settings(tuning=tuning)
        self._hint: Grid | None = None  # for the next proposal
        self._asked: tuple[Grid, Slot | None] | None = None
        self._steered: tuple[object, Rules] | None = None  # with what they were made from
        self.kept_letters = "".join(filter(str.isalnum, lexicon.alphabet)) + letters_to_keep(
            self.grid
        )

    @property
    def puzzle(self) -> Puzzle:
        return self.document.puzzle

    @property
    def grid(self) -> Grid:
        return self.puzzle.grid

    @property
    def cursor(self) -> Cursor:
        return self.document.cursor

    @property
    def slot(self) -> Slot | None:
        return self.cursor.slot(self.grid)

    @property
    def rules(self) -> Rules:
        """They are read at each drawing, and to work them out takes all the grid's entries."""
        sources = self._rules, self._mine, self.grid, self.puzzle.theme, self.puzzle.memory
        if not self._steered or self._steered[0] != sources:
            self._steered = sources, steered(self._rules, self.puzzle, self._mine)
        return self._steered[1]

    @property
    def is_locked(self) -> bool:
        """Whether every cell of the slot is."""
        return (slot := self.slot) is not None and self.puzzle.memory.given.issuperset(slot.cells)

    @property
    def advice(self) -> Advice:
        return self._adviser.advice

    @property
    def is_idle(self) -> bool:
        return self._adviser.is_idle

    @property
    def choice(self) -> Choice | None:
        return next((one for one in self.advice.choices if one.word == self.chosen), None)

    def ask(self) -> None:
        """Set the background to work on the puzzle as it now is. Call this after any change."""
        if self._asked != (self.grid, self.slot):
            self.chosen = None
            self.pattern *= self._asked is not None and self._asked[1] == self.slot
        self._asked = self.grid, self.slot
        question = Question(self.grid, self.lexicon, self.rules, self.settings)
        focus = Focus(None if self.is_locked else self.slot, self.pattern)
        self._adviser.ask(question, focus, self._hint)
        self._hint = None

    def close(self) -> None:
        self._adviser.close()
        self.document.close()

    # Typing

    def move_to(self, cursor: Cursor) -> None:
        self.document.cursor = cursor

    def spelled(self, text: str) -> str:
        """Text as the lists spell it."""
        letters = Spelling(self.kept_letters, self.puzzle.language or None).spell(text)
        return text.upper() if NOT_A_LETTER in letters and text.isalnum() else letters

    def type(self, text: str) -> None:
        """Put a letter or a rebus in the cell, or in the next white one, and move on."""
        self.move_to(self.cursor.past_blocks(self.grid))
        if self.grid.cells[cell := self.cursor.cell].is_white:
            self._write({cell: text})
        self.move_to(self.cursor.moved_on(self.grid))

    def add_mark(self, mark: str) -> None:
        """Add a vowel sign or an accent to the letter just typed."""
        cell = self.cursor.along(self.grid, -self.cursor.has_moved_on).cell
        if text := self.grid.cells[cell].text:
            self._write({cell: self.spelled(text + mark)})

    def add_block(self) -> None:
        self.document.change(self.puzzle.with_block(self.cursor.cell, True, self.symmetry))
        self.move_to(self.cursor.moved_on(self.grid))

    def erase(self, *, backwards: bool) -> None:
        """Clear a letter or a block; or going `backwards` from an empty cell, the letter before."""
        cursor, cells = self.cursor, self.grid.cells
        if backwards and (cursor.has_moved_on or cells[cursor.cell].is_empty):
            self.move_to(cursor.along(self.grid, -1))
            if not cursor.has_moved_on and not cells[self.cursor.cell].is_white:
                return
        if cells[cell := self.cursor.cell].is_white:
            self._write({cell: ""})
        else:
            self.document.change(self.puzzle.with_block(cell, False, self.symmetry))

    def clear_entry(self) -> None:
        """Clear the slot, but for the letters of other finished entries, and locked ones."""
        slot = self._slot()
        crossed = {i for other in self.grid.entries if other != slot for i in other.cells}
        loose = set(slot.cells) - self.puzzle.memory.given
        self._write(dict.fromkeys(loose - crossed or loose, ""))

    def toggle_bar(self, side: str) -> None:
        cell = self.grid.cells[self.cursor.cell]
        has_bar = cell.bar_right if side == "right" else cell.bar_below
        self.document.change(
            self.puzzle.with_bar(self.cursor.cell, side, not has_bar, self.symmetry)
        )

    def toggle_circle(self) -> None:
        cell = self.cursor.cell
        self.document.change(self.puzzle.with_circle(cell, cell not in self.puzzle.circles))

    def toggle_lock(self) -> None:
        """Lock the slot's letters, so that no candidate and no later `--replace` changes them."""
        cells = {i for i in self._slot().cells if self.grid.cells[i].text}
        if not cells:
            raise InputError("there is nothing to lock: type or accept the entry first")
        puzzle, given = self.puzzle, self.puzzle.memory.given
        if cells <= given:
            puzzle = replace(puzzle, theme=puzzle.theme - {self.grid.pattern(self._slot())})
        self.document.change(
            puzzle.remembering(given=given - cells if cells <= given else given | cells)
        )

    def set_clue(self, text: str) -> None:
        name = self._slot().name
        self.document.change(self.puzzle.with_clue(name, text), kind=("clue", name))

    # The proposal and the candidates

    def choose(self, step: int) -> None:
        words = [one.word for one in self.advice.choices]
        at = words.index(self.chosen) + step if self.chosen in words else step - (step > 0)
        self.chosen = words[min(at, len(words) - 1)] if words and at >= 0 else None

    def take(self) -> None:
        """Write the chosen candidate, or else the best, and change the entries that give way."""
        slot = self._slot()
        if self.is_locked:
            raise InputError("this entry is locked; ! unlocks it")
        if not (choice := self.choice) and self.grid.is_complete(slot):
            raise InputError("choose a word to put in this entry's place with ] and [")
        if not (choice := choice or next(iter(self.advice.choices), None)):
            raise InputError("there is no candidate to take" + " yet" * (not self.is_idle))
        typed = (i for i, cell in enumerate(self.grid.cells) if cell.text)
        self._write_from(choice.fill.grid, [*slot.cells, *typed])
        self.pattern = ""

    def accept(self, reach: int | None) -> None:
        """Write the proposal's letters up to so many crossings from the slot, or all of them."""
        if self.advice.state not in ("filled", "dead") or not self.advice.proposal:
            raise InputError("there is no proposed fill" + " yet" * (not self.is_idle))
        slots: Iterable[Slot] = self.grid.slots
        if reach is not None:
            distances = distances_from(self.grid, [self._slot()])
            slots = (slot for slot in distances if distances[slot] <= reach)
        self._write_from(self.advice.proposal, [i for slot in slots for i in slot.cells])

    def ask_for_another(self) -> None:
        self.settings = replace(self.settings, seed=self.settings.seed + 1)

    def word(self) -> str:
        """The word that a ban or a score is for: the chosen one, or else the one in the slot."""
        slot, shown = self._slot(), self.advice.proposal or self.grid
        shown = self.grid if self.grid.is_complete(slot) else shown
        if not self.chosen and not shown.is_complete(slot):
            raise InputError("the slot has no word yet")
        return self.chosen or shown.pattern(slot)

    def score(self, word: str, score: int | None) -> None:
        """Give a word its score in @mine, or with None take it out of that."""
        change_mine({word: score}, self.puzzle.language or None, self.kept_letters)
        self._mine = {w: s for w, s in (self._mine | {word: score}).items() if s is not None}
        self.lexicon, self.chosen = with_mine(self._listed, self._mine), None

    def ban(self) -> str:
        self.score(word := self.word(), BANNED)
        return word

    def reject(self) -> str:
        word, self.chosen = self.word(), None
        self.document.change(self.puzzle.remembering(rejected=self.puzzle.memory.rejected | {word}))
        return word

    def go_to_tightest(self) -> None:
        conflict = self.advice.explanation and self.advice.explanation.conflict
        names = [*conflict.slots] if conflict else []
        names = names or [one.slot for one in suggest(self.grid, self.lexicon, self.rules).slots]
        if not names:
            raise InputError("every slot is filled")
        self.move_to(at_slot(self.grid.slot(names[0])))

    # Larger changes

    def apply(self, remedy: Remedy) -> None:
        rules, targets = self._rules, remedy.targets
        if remedy.kind == "floor":
            self._rules = replace(rules, min_score=int(targets[0]))
        elif remedy.kind == "required":
            self._rules = replace(
                rules, require=tuple(w for w in rules.require if w not in targets)
            )
        elif remedy.kind == "rule":
            self._rules = optional_rules(rules)[" ".join(targets)]
        gap = remedy.fill.grid.slot(targets[0]).cells if remedy.kind == "gap" else ()
        self.reshape(remedy.fill.grid, gap)

    def take_design(self, filled: Grid) -> None:
        """The entries that were typed into a grid without blocks become its locked theme."""
        puzzle, is_new = self.puzzle, all(cell.kind is not Kind.BLOCK for cell in self.grid.cells)
        theme = given_entries(self.grid) if is_new and not puzzle.theme else {}
        puzzle = replace(puzzle, theme=puzzle.theme.union(theme.values()))
        self.reshape(filled, puzzle=puzzle.remembering(given=puzzle.memory.given.union(*theme)))

    def reshape(
        self, filled: Grid, taken: Iterable[int] = (), puzzle: Puzzle | None = None
    ) -> None:
        """Take a fill's blocks, and keep the typed letters that it has too, and those `taken`."""
        pairs = enumerate(zip(self.grid.cells, filled.cells, strict=True))
        proposed = {i for i, (old, new) in pairs if new.text not in ("", old.text)} - set(taken)
        grid = filled.with_texts(dict.fromkeys(proposed, ""))
        self.document.change((puzzle or self.puzzle).with_grid(grid))
        self._hint = filled

    def _slot(self) -> Slot:
        if not (slot := self.slot):
            raise InputError("the cursor is in no slot")
        return slot

    def _write_from(self, filled: Grid, cells: Iterable[int]) -> None:
        self._write({i: filled.cells[i].text for i in cells if filled.cells[i].text})
        self._hint = filled

    def _write(self, texts: dict[int, str]) -> None:
        texts = {i: text for i, text in texts.items() if text != self.grid.cells[i].text}
        puzzle = self.puzzle.with_grid(self.grid.with_texts(texts))
        self.document.change(puzzle.remembering(given=puzzle.memory.given - texts.keys()))
