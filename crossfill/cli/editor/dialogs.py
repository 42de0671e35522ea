"""The dialogs: a choice, a line of text, the palette of commands, and the help."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import ClassVar

from rich.table import Table
from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical, VerticalScroll
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList, Static

from crossfill.cli.editor.keys import SECTIONS
from crossfill.formats.messages import printable

LEGEND = {
    "a": "proposed",
    "a?": "weak, or hard to guess",
    "a!": "related or sensitive",
    "A'": "locked",
    "A×": "in a conflict",
}
STYLE = """
ModalScreen { align: center middle; }
.dialog { width: 64; max-width: 100%; height: auto; max-height: 100%; padding: 0 1;
    border: round $foreground; background: $background; }
.dialog OptionList { border: none; height: auto; margin-top: 1; }
Palette { align-vertical: top; }
Palette .dialog { margin-top: 1; }
Palette .dialog OptionList { height: 16; }
Help .dialog { width: 80; }
"""


class Choose(ModalScreen[str | None]):
    """Enter takes the first choice, and Esc none."""

    BINDINGS: ClassVar = [("escape", "dismiss(None)")]

    def __init__(self, question: str, choices: Sequence[str]) -> None:
        super().__init__()
        self._question, self._choices = question, choices

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog"):
            yield Static(Text(printable(self._question)))
            yield OptionList(*(Text(printable(choice)) for choice in self._choices))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        event.stop()
        self.dismiss(self._choices[event.option_index])


class Ask(ModalScreen[str | None]):
    BINDINGS: ClassVar = [("escape", "dismiss(None)")]

    def __init__(self, question: str, answer: str = "") -> None:
        super().__init__()
        self._question, self._answer = question, answer

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog"):
            yield Static(Text(printable(self._question)))
            yield line_of_text(self._answer)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        self.dismiss(event.value.strip())


class Palette(ModalScreen[str | None]):
    """The commands whose titles have all the typed words. Textual's own loses a quick Enter."""

    BINDINGS: ClassVar = [("escape", "dismiss(None)"), ("up", "move(-1)"), ("down", "move(1)")]

    def __init__(self, keys: Mapping[str, str]) -> None:
        """`keys` has each command's title, and what to show beside it."""
        super().__init__()
        self._keys, self._titles, self._list = keys, list[str](), OptionList()
        self._list.can_focus = False

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog"):
            yield from (Static("Type to find a command"), line_of_text(), self._list)

    def on_mount(self) -> None:
        self._narrow("")

    def on_input_changed(self, event: Input.Changed) -> None:
        self._narrow(event.value)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        self._list.action_select()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        event.stop()
        self.dismiss(self._titles[event.option_index])

    def action_move(self, step: int) -> None:
        (self._list.action_cursor_down if step > 0 else self._list.action_cursor_up)()

    def _narrow(self, text: str) -> None:
        words = text.lower().split()
        titles = [one for one in self._keys if all(word in one.lower() for word in words)]
        # Whole words come first, so that `puz` is not taken for `ipuz`.
        self._titles = sorted(titles, key=lambda one: not set(words) <= set(one.lower().split()))
        self._list.set_options(
            Text.assemble(f"{one:44}", (self._keys[one], "dim")) for one in self._titles
        )
        self._list.highlighted = 0


class Help(ModalScreen[None]):
    def compose(self) -> ComposeResult:
        columns: list[list[tuple[Text, Text]]] = [[], []]
        for at, (title, commands) in enumerate(SECTIONS.items()):
            columns[at // 2] += [(Text(), Text(title, "bold underline"))]
            columns[at // 2] += [(Text(one.label, "bold"), Text(one.title)) for one in commands]
        columns[1] += [(Text(), Text("Marks", "bold underline"))]
        columns[1] += [(Text(mark, "bold"), Text(meaning)) for mark, meaning in LEGEND.items()]
        table = Table.grid(padding=(0, 2))
        for left, right in zip(*columns, strict=False):
            table.add_row(*left, *right)
        with VerticalScroll(classes="dialog"):
            yield Static(table)

    def on_key(self, event: events.Key) -> None:
        if event.key not in ("up", "down", "pageup", "pagedown"):
            event.stop()
            self.dismiss()


def line_of_text(text: str = "") -> Input:
    """A field whose cursor does not blink, so that an idle editor does no work."""
    field = Input(text, compact=True)
    field.cursor_blink = False
    return field
