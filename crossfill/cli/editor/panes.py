"""The three panes beside the grid: candidates, clues and findings. One shows at a time."""

from __future__ import annotations

from collections.abc import Callable

from rich.cells import cell_len, set_cell_size
from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import OptionList, Static

from crossfill import Report, check
from crossfill.cli.editor.dialogs import line_of_text
from crossfill.cli.editor.direction import in_order
from crossfill.cli.output.report import sparkle
from crossfill.formats.markup import one_line
from crossfill.formats.messages import counted, printable
from crossfill.model.grid import Slot
from crossfill.model.shape import cell_index
from crossfill.tasks.design.nearby import style_of
from crossfill.tasks.editing.cursor import Cursor, at_slot
from crossfill.tasks.editing.session import Session

MOST_REMEDIES, MOST_OFFERS = 9, 5
STEPS = {"enter": 1, "down": 1, "tab": 1, "up": -1, "shift+tab": -1}
FIELD_ACTIONS = {
    **{"backspace": "delete_left", "delete": "delete_right", "home": "home", "end": "end"},
    **{"left": "cursor_left", "right": "cursor_right"},
    **{"ctrl+w": "delete_left_word", "ctrl+u": "delete_left_all"},
}


def _plain(text: str, style: str = "") -> Text:
    """One line in which nothing that a user wrote is obeyed."""
    return Text(in_order(text), style, no_wrap=True, overflow="ellipsis")


class Candidates(Static):
    """The words for the slot under the cursor, and above them any conflict and its remedies."""

    HINTS = "? help  [ ] preview  Enter take  = accept  ^E clues  ^P more  ^S save  ^Q quit"

    def __init__(self, session: Session, on_change: Callable[[], None]) -> None:
        super().__init__(id="candidates")
        self._session, self._on_change = session, on_change
        self._words: dict[int, str] = {}  # by the line on which each stands

    def show(self) -> None:
        session, advice = self._session, self._session.advice
        lines, self._words = self._trouble(), {}
        if slot := session.slot:
            pattern = session.pattern or session.grid.pattern(slot)
            lines.append(_plain(f"{slot.name} {pattern}", "bold"))
            width = max((cell_len(one.word) for one in advice.choices), default=0)
            if advice.choices:
                lines.append(_plain(f"  {'':{width}} score fill", "dim"))
            room = max(self.size.height - len(lines), 1)
            at = advice.choices.index(session.choice) if session.choice else 0
            for one in advice.choices[max(at + 1 - room, 0) :][:room]:
                self._words[len(lines)], is_chosen = one.word, one.word == session.chosen
                figures = f"{one.score:5} {one.mean:4.1f}"
                line = f"{'>' if is_chosen else ' '} {set_cell_size(one.word, width)} {figures}"
                lines.append(_plain(line, "reverse" * is_chosen))
            if session.is_locked:
                lines.append(_plain("Locked; ! unlocks it", "dim"))
            elif not advice.choices and advice.state not in ("failed", "bare"):
                verdict = "No word was found to fit" if advice.has_all_choices else "Searching"
                lines.append(_plain(verdict, "dim"))
        self.update(Text("\n").join(lines), layout=False)

    def on_click(self, event: events.Click) -> None:
        if word := self._words.get(event.y):
            if word == self._session.chosen:
                self._session.take()
            self._session.chosen = word
            self._on_change()

    def _trouble(self) -> list[Text]:
        advice, texts = self._session.advice, []
        if advice.state == "bare":
            texts.append(Text("Type the theme. Then Ctrl-D designs the blocks, or # types one."))
        if advice.explanation and advice.explanation.conflict:
            texts.append(Text(printable(advice.explanation.conflict.sentence), "red"))
            for number, one in enumerate(advice.explanation.remedies[:MOST_REMEDIES], 1):
                texts.append(Text.assemble((f"{number} ", "bold"), printable(one.sentence)))
        elif advice.state == "undecided":
            texts.append(Text("No fill was found in time. Blocks may help: Ctrl-D designs more."))
        elif advice.error:
            texts.append(Text(printable(f"The search failed: {advice.error}"), "red"))
        width = max(self.size.width, 10)
        lines = [line for text in texts for line in text.wrap(self.app.console, width)]
        return lines + [Text()] * bool(lines)


class Clues(Vertical):
    """A field for the clue of the slot under the cursor, the clues on offer, and all the others."""

    HINTS = "Enter, ↓ next clue  ↑ previous  ^N take an offered clue  Esc back to the grid"

    def __init__(self, session: Session, on_change: Callable[[], None]) -> None:
        super().__init__(id="clues")
        self._session, self._on_change = session, on_change
        self.offers: dict[str, list[str]] = {}  # by answer
        self._heading, self._others = Static(id="heading"), Static(id="others")
        self.field = line_of_text()
        self.field.select_on_focus = False
        self._slot: Slot | None = None

    def compose(self) -> ComposeResult:
        yield from (self._heading, self.field, self._others)

    def show(self) -> None:
        session, grid = self._session, self._session.grid
        if not (slot := session.slot):
            return
        clues, answer = session.puzzle.clues, grid.pattern(slot)
        if slot != self._slot:
            self._put(one_line(clues.get(slot.name, "")))
        self._slot = slot
        done = f"{len(clues)}/{len(grid.slots)}"
        self._heading.update(_plain(f"{slot.name} {answer}  {done}", "bold"), layout=False)
        lines = [_plain(f"> {one_line(clue)}", "italic") for clue in self._offered()[:MOST_OFFERS]]
        room = max(self.size.height - len(lines) - 4, 1)
        first = max(min(grid.slots.index(slot) - room // 2, len(grid.slots) - room), 0)
        lines.append(Text())
        for one in grid.slots[first : first + room]:
            line = _plain(f"{one.name:>4} {grid.pattern(one)} ", "reverse" * (one == slot))
            line.append(printable(one_line(clues.get(one.name, ""))), "dim")
            line.truncate(max(self.size.width, 10), overflow="ellipsis")
            lines.append(line)
        self._others.update(Text("\n").join(lines), layout=False)

    def reload(self) -> None:
        """Take the field's text from the puzzle again, as after an undo."""
        self._slot = None

    def on_input_changed(self) -> None:
        if self._keep():  # pasted, since `press` keeps what is typed
            self._on_change()

    def press(self, key: str, sign: str | None) -> None:
        session, field, offers = self._session, self.field, self._offered()
        if step := STEPS.get(key):
            session.move_to(session.cursor.next_slot(session.grid, step))
        elif key == "ctrl+n" and offers:
            at = offers.index(field.value) + 1 if field.value in offers else 0
            self._put(offers[at % len(offers)])
        elif key in FIELD_ACTIONS:
            getattr(field, f"action_{FIELD_ACTIONS[key]}")()
        elif sign:
            field.insert_text_at_cursor(sign)
        self._keep()

    def _keep(self) -> bool:
        """Put the field's text in the puzzle. True if that is a change."""
        session, text, slot = self._session, self.field.value.strip(), self._session.slot
        if not slot or slot != self._slot:
            return False
        if is_new := text != one_line(session.puzzle.clues.get(slot.name, "")):
            session.set_clue(text)
        return is_new

    def _offered(self) -> list[str]:
        session, slot = self._session, self._session.slot
        answer = session.grid.pattern(slot) if slot else ""
        clues = [*self.offers.get(answer, ()), session.lexicon.remarks.clues.get(answer, "")]
        return list(dict.fromkeys(filter(None, map(one_line, clues))))

    def _put(self, text: str) -> None:
        self.field.value = text
        self.field.cursor_position = len(text)


class Findings(Vertical):
    """The counts, and what `check` says of the puzzle with its proposed fill."""

    HINTS = "↑ ↓ go to a finding  Enter, Esc back to the grid"

    def __init__(self, session: Session, on_change: Callable[[], None]) -> None:
        super().__init__(id="findings")
        self._session, self._on_change = session, on_change
        self._counts, self.list = Static(), OptionList(compact=True)
        self._report: Report | None = None

    def compose(self) -> ComposeResult:
        yield from (self._counts, self.list)

    def show(self) -> None:
        session = self._session
        grid = (session.advice.report and session.advice.proposal) or session.grid
        report = check(
            grid, session.lexicon, session.rules, style=style_of(grid), clues=session.puzzle.clues
        )
        if report == self._report:
            return
        self._report, lines = report, [counted(report.across + report.down, "word")]
        lines[0] += f", {counted(report.blocks, 'block')}"
        lines.append("Lengths " + " ".join(f"{n}×{size}" for size, n in report.lengths.items()))
        if report.score:
            lines.append(f"Mean score {report.score.mean:.1f}, lowest {report.score.min}")
        lines += filter(None, [sparkle(report.assets, report.liabilities)])
        self._counts.update(Text("\n".join([*lines, "" if report.findings else "No findings"])))
        self.list.set_options(
            Text.assemble(
                (f"{', '.join((one.slots or one.cells)[:3])} ".lstrip(), "bold"),
                printable(one.message),
                style="red" * one.fault,
            )
            for one in report.findings
        )

    def press(self, key: str, sign: str | None) -> None:
        if step := STEPS.get(key):
            (self.list.action_cursor_down if step > 0 else self.list.action_cursor_up)()

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        session, findings = self._session, self._report.findings if self._report else ()
        for one in findings[event.option_index : event.option_index + 1]:
            if one.slots:
                session.move_to(at_slot(session.grid.slot(one.slots[0])))
            elif one.cells:
                session.move_to(Cursor(cell_index(session.grid, one.cells[0])))
        self._on_change()
