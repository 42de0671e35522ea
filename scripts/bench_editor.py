"""Replay seeded edits in the editor, in a pseudo-terminal of 80x24, and report its waits.

A key's wait runs from writing it to the terminal until the editor has drawn the cell. An edit types
the letter that one of the candidates has there. Between edits, the cursor goes two entries on.
"""

import os
import pty
import random
import statistics
import tempfile
import threading
import time
from pathlib import Path

import click

from crossfill import Rules, read_puzzle, read_words
from crossfill.cli.commands.edit import favour_keys

PATH = click.Path(exists=True, dir_okay=False)
GIVE_UP = 3  # seconds


def waited(is_so) -> float:
    started = time.perf_counter()
    while not is_so() and time.perf_counter() - started < GIVE_UP:
        time.sleep(0.002)
    return time.perf_counter() - started


def drain(screen: int) -> None:
    while os.read(screen, 1 << 16):
        pass


class Replay:
    def __init__(self, editor, keyboard: int, rng: random.Random) -> None:
        self.editor, self.keyboard, self.rng = editor, keyboard, rng
        self._shown = None

    def after_display(self) -> None:
        self._shown = self.editor.board_state

    def press(self, key: str) -> float:
        before = self._shown
        os.write(self.keyboard, key.encode())
        return waited(lambda: self._shown != before)

    def edit(self) -> tuple[float, float]:
        """The waits for a key during a search, and for the fill with its first ten candidates."""
        session, started = self.editor.session, time.perf_counter()
        advice, cell = session.advice, session.cursor.cell
        is_open = session.grid.cells[cell].is_empty
        if is_open and advice.choices and session.slot and cell in session.slot.cells:
            self.press(self.rng.choice(advice.choices).fill.grid.cells[cell].text.lower())
        else:
            self.press("\t")
        waited(lambda: len(session.advice.choices) >= 10 or session.advice.has_all_choices)
        answered = time.perf_counter() - started
        self.press("\t")  # which starts a search
        return self.press("\t"), answered


@click.command(help=__doc__)
@click.argument("words", type=PATH)
@click.argument("grids", nargs=-1, required=True, type=PATH)
@click.option("--edits", default=20, help="In each grid.")
def main(words: str, grids: tuple[str, ...], edits: int) -> None:
    import resource

    os.environ |= {"CROSSFILL_HOME": tempfile.mkdtemp(), "COLUMNS": "80", "LINES": "24"}
    from crossfill.cli.editor.app import Editor

    lexicon, report = read_words([words]), os.fdopen(os.dup(1), "w")
    keyboard, terminal = pty.openpty()
    for descriptor in (0, 1, 2):
        os.dup2(terminal, descriptor)
    threading.Thread(target=drain, args=(keyboard,), daemon=True).start()
    favour_keys()
    waits, idle = [], []

    class Watched(Editor):
        board_state = None

        def show(self) -> None:
            super().show()
            self.board_state = self.session.cursor, id(self.session.puzzle)

        def post_display_hook(self) -> None:
            self.replay.after_display()

    def drive(editor: Watched) -> None:
        try:
            waited(lambda: editor.session.advice.has_all_choices)
            waits.extend(editor.replay.edit() for _ in range(edits))
            while not editor.session.is_idle:
                time.sleep(0.1)
            time.sleep(0.3)
            before = time.process_time()
            time.sleep(1)
            idle.append(time.process_time() - before)
        finally:
            editor.call_from_thread(editor.exit)

    for seed, path in enumerate(grids):
        editor = Watched(read_puzzle(path), str(Path(f"{seed}.ipuz")), lexicon, Rules(), {})
        editor.replay = Replay(editor, keyboard, random.Random(seed))
        threading.Thread(target=drive, args=(editor,), daemon=True).start()
        editor.run()
    keys, answers = zip(*waits, strict=True)
    slowest = statistics.quantiles(keys, n=20)[-1]
    print(
        f"{len(waits)} edits\n"
        f"a key during a search, 95th percentile: {1000 * slowest:.0f} ms\n"
        f"the fill and ten candidates, median: {statistics.median(answers):.2f} s\n"
        f"processor time once settled: {100 * max(idle):.1f}%\n"
        f"most memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB",
        file=report,
        flush=True,
    )


if __name__ == "__main__":
    main()
