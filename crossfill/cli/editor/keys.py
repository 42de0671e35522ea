"""Every command of the editor, once. The keys, the help and the palette come from this table."""

from __future__ import annotations

from typing import NamedTuple


class Command(NamedTuple):
    keys: str
    """With spaces between: characters, or Textual's names. The first is the one that is shown."""
    action: str
    """A method of `Commands`."""
    title: str

    @property
    def label(self) -> str:
        key = self.keys.partition(" ")[0]
        return "-".join(map(str.title, key.replace("escape", "esc").split("+"))) if key[1:] else key


SECTIONS = {
    "The grid": (
        Command(". #", "block", "Block"),
        Command("backspace", "erase_back", "Clear a letter or block"),
        Command("delete", "erase", "Clear, without moving"),
        Command("ctrl+x", "clear_entry", "Clear the entry"),
        Command("space", "turn", "Turn"),
        Command("tab", "next_entry", "Next entry"),
        Command("shift+tab", "last_entry", "Previous entry"),
        Command("escape insert", "rebus", "Rebus"),
        Command("`", "circle", "Circle"),
        Command("|", "bar_after", "Bar after the cell"),
        Command("_", "bar_below", "Bar below the cell"),
        Command("ctrl+z", "undo", "Undo"),
        Command("ctrl+y", "redo", "Redo"),
    ),
    "The proposed fill": (
        Command("=", "accept_entry", "Accept the entry"),
        Command("+", "accept_corner", "Accept the corner"),
        Command("ctrl+a", "accept_all", "Accept all of it"),
        Command("ctrl+r", "another", "Propose another fill"),
        Command("ctrl+t", "tightest", "Go to the tightest slot"),
        Command("ctrl+d", "design", "Design the other blocks"),
        Command("ctrl+n", "reblock", "New blocks near here"),
    ),
    "Candidates": (
        Command("] pagedown", "next_choice", "Preview the next"),
        Command("[ pageup", "last_choice", "Preview the previous"),
        Command("enter", "take", "Take the candidate"),
        Command("/", "filter", "Filter by a pattern"),
        Command("-", "ban", "Ban the word, in @mine"),
        Command("*", "rescore", "Score the word, in @mine"),
        Command("~", "reject", "Reject it in this puzzle"),
        Command("!", "lock", "Lock or unlock the entry"),
    ),
    "The puzzle": (
        Command("ctrl+e f2", "clues", "Write the clues"),
        Command("ctrl+k f3", "findings", "Counts and findings"),
        Command("ctrl+p", "palette", "Title, exports and more"),
        Command("ctrl+s", "save", "Save"),
        Command("ctrl+q ctrl+c", "quit", "Quit"),
        Command("? f1", "help", "Help"),
    ),
}
COMMANDS = [command for commands in SECTIONS.values() for command in commands]
ACTIONS = {key: command.action for command in COMMANDS for key in command.keys.split()}
ARROWS = {"left": (0, -1), "right": (0, 1), "up": (-1, 0), "down": (1, 0)}
