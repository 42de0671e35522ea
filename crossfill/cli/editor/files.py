"""The dialogs by which work is saved, exported, recovered or left."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any

from crossfill import write_puzzle
from crossfill.cli.editor.dialogs import Ask, Choose
from crossfill.formats.pictures.printing import contact_lines
from crossfill.formats.registry import FORMATS
from crossfill.tasks.finishing.cluing import with_listed_clues

if TYPE_CHECKING:
    from crossfill.cli.editor.app import Editor


async def recover(editor: Editor) -> None:
    document = editor.session.document
    if draft := document.recoverable():
        choices = "Restore it", "Discard it"
        question = "There is unsaved work from an earlier run."
        if await editor.push_screen_wait(Choose(question, choices)) == choices[1]:
            document.discard_draft()
        else:  # Esc restores it too, since that loses nothing and can be undone
            document.change(draft)


async def save(editor: Editor, *, asks_name: bool = False) -> bool:
    """True if it was saved."""
    document = editor.session.document
    path = document.path
    if asks_name or not path:
        path = await _name(editor, "Save as", ".ipuz")
    if not path or not await _may_write(editor, path):
        return False
    editor.tell_of_writing(f"Saved {path}", document.save(path))
    return True


async def export(editor: Editor, format: str, extension: str = "", **options: Any) -> None:
    session = editor.session
    if format == "submission":
        question = "Your name, address and email, with semicolons between"
        if (contact := await editor.push_screen_wait(Ask(question, editor.contact))) is None:
            return
        editor.contact = contact
        options["contact"] = contact_lines(contact)
    path = await _name(editor, "Export to", extension or FORMATS[format].extensions[0])
    if path and await _may_write(editor, path, is_copy=True):
        notices: list[str] = []
        puzzle = with_listed_clues(session.puzzle, session.grid, session.lexicon)
        write_puzzle(puzzle, path, format=format, notify=notices.append, **options)
        editor.tell_of_writing(f"Wrote {path}", notices)


async def leave(editor: Editor) -> None:
    document = editor.session.document
    if document.is_changed:
        choices = "Save and quit", "Quit without saving", "Go on editing"
        answer = await editor.push_screen_wait(Choose("The puzzle has unsaved changes.", choices))
        if answer == choices[1]:
            document.discard_draft()
        elif answer != choices[0] or not await save(editor):
            return
    editor.exit()


async def _name(editor: Editor, question: str, extension: str) -> str | None:
    stem = os.path.splitext(editor.session.document.path or "puzzle")[0]
    name = await editor.push_screen_wait(Ask(question, stem + extension))
    return name and os.path.expanduser(name + extension * (not os.path.splitext(name)[1]))


async def _may_write(editor: Editor, path: str, *, is_copy: bool = False) -> bool:
    document = editor.session.document
    if not (os.path.exists(path) if is_copy else document.would_overwrite(path)):
        return True
    why = "has changed on disk" if path == document.path and not is_copy else "already exists"
    choices = "Leave it as it is", "Overwrite it"
    return await editor.push_screen_wait(Choose(f"{path} {why}.", choices)) == choices[1]
