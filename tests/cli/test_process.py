"""The process as a whole: start-up, signals, pipes, locales and completion."""

import errno
import io
import os
import random
import signal
import subprocess
import sys
import threading
from concurrent.futures import Future, wait
from importlib.metadata import version
from itertools import count, takewhile
from pathlib import Path

import pytest
from platforms import sends_signals

from crossfill.cli import streams
from crossfill.cli.display import live
from crossfill.cli.group import COMMANDS
from crossfill.cli.interrupts import interrupt_safely

PATIENCE = 60  # seconds; only a hang takes this long


@pytest.fixture(autouse=True)
def _files(write):
    write("easy.txt", "C.T\n")
    write("words.dict", "CAT\nЯМА\n")


@pytest.fixture
def endless(write):
    """Arguments for a search that outlasts any test: a 12x12 square of random words."""
    write("hard.txt", ("." * 12 + "\n") * 12)
    words = ["".join(random.Random(seed).choices("CDEF", k=12)) for seed in range(20_000)]
    return "hard.txt", "-w", write("random.dict", "\n".join(["CAT", *words]))


def read_until(descriptor, text):
    seen = b""
    while text.encode() not in seen:
        chunk = os.read(descriptor, 4096)
        assert chunk, seen
        seen += chunk


def test_version(cli):
    assert cli("--version").out == f"crossfill {version('crossfill')}\n"


def test_help_lists_every_command_and_fits_80_columns(cli):
    listed = cli("--help").out
    assert all(f"\n  {name} " in listed for name in COMMANDS)
    for name in ("fill", "batch"):
        shown = cli(name, "-h").out
        assert all(f"\n{section}:\n" in shown for section in ("Words", "Search", "Examples"))
        assert max(map(len, shown.splitlines())) <= 80


@pytest.mark.parametrize(
    ("word", "hint"), [("fil", "fill?"), ("easy.txt", "crossfill fill easy.txt")]
)
def test_a_wrong_command_gets_a_hint(cli, word, hint):
    ran = cli(word)
    assert ran.status == 2
    assert hint in ran.err


def test_a_piped_fill_imports_nothing_heavy(spawn):
    process = spawn("fill", "easy.txt", "-w", "words.dict", env={"PYTHONPROFILEIMPORTTIME": "1"})
    out, err = process.communicate(timeout=PATIENCE)
    imported = {line.rpartition("|")[2].strip() for line in err.splitlines()}
    assert out == "CAT\n"
    assert "numpy" in imported
    assert not imported & {"rich", "importlib.metadata", "concurrent.futures", "puz", "zipfile"}


@pytest.mark.parametrize(
    "args", ["fill easy.txt -o out.txt", "fill easy.txt --json", "batch easy.txt", "--help"]
)
def test_a_closed_pipe_is_quiet(spawn, args):
    reader, writer = os.pipe()
    os.close(reader)
    process = spawn(*args.split(), stdout=writer, env={"CROSSFILL_WORDS": "words.dict"})
    os.close(writer)
    err = process.communicate(timeout=PATIENCE)[1]
    assert process.returncode == 141
    assert err == ("crossfill: wrote out.txt\n" if "-o" in args else "")


def test_a_closed_pipe_is_known_by_the_error_that_windows_gives(monkeypatch, tmp_path):
    def write(*_):
        raise OSError(errno.EINVAL, "Invalid argument")

    with open(tmp_path / "pipe", "w") as pipe, monkeypatch.context() as patch:
        patch.setattr(streams, "ON_WINDOWS", True)
        patch.setattr(sys, "stdout", pipe)
        patch.setattr(sys, "__stdout__", pipe)
        streams.prepare_streams()
        with monkeypatch.context() as closed, pytest.raises(BrokenPipeError):
            closed.setattr(os, "write", write)
            print("CAT", flush=True)
        sys.stdout.close()


def test_progress_on_the_classic_windows_console_has_no_escapes(monkeypatch):
    class Console(io.StringIO):
        encoding = "utf-8"

        def isatty(self):
            return True

        def fileno(self):
            return 2

    def describe():
        asked.set()
        return "Searching · 5 nodes"

    asked, console = threading.Event(), Console()
    monkeypatch.setattr(live, "ON_WINDOWS", True)
    monkeypatch.delenv("WT_SESSION", raising=False)
    monkeypatch.setattr(os, "get_terminal_size", lambda _: os.terminal_size((30, 5)))
    monkeypatch.setattr(sys, "stderr", console)
    with live.LiveLine(describe):
        assert asked.wait(PATIENCE)
    blank = f"\r{' ' * 29}\r"
    assert console.getvalue().startswith(f"{blank}| Searching | 5 nodes{blank}")
    assert console.getvalue().endswith(blank)


def test_a_closed_error_stream_costs_nothing(spawn):
    reader, writer = os.pipe()
    os.close(reader)
    process = spawn("fill", "easy.txt", "-w", "words.dict", stderr=writer)
    os.close(writer)
    assert (process.communicate(timeout=PATIENCE)[0], process.returncode) == ("CAT\n", 0)


def test_piped_output_is_utf8_in_any_locale(spawn, write):
    ascii_only = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    process = spawn("fill", write("ya.txt", "Я..\n"), "-w", "words.dict", env=ascii_only)
    assert (process.communicate(timeout=PATIENCE)[0], process.returncode) == ("ЯМА\n", 0)


@sends_signals
@pytest.mark.parametrize("module", ["click", "numpy"])
def test_ctrl_c_during_start_up(spawn, module):
    process = spawn("fill", "-", stdin=subprocess.PIPE, env={"PYTHONPROFILEIMPORTTIME": "1"})
    read_until(process.stderr.fileno(), f" {module}.")
    process.send_signal(signal.SIGINT)
    assert process.wait(PATIENCE) == 130
    assert "Traceback" not in process.stderr.read()


@sends_signals
def test_a_long_search_shows_progress_and_answers_ctrl_c(spawn, endless):
    ours, theirs = os.openpty()
    process = spawn("fill", *endless, "--json", stderr=theirs)
    os.close(theirs)
    read_until(ours, "Searching")
    process.send_signal(signal.SIGINT)
    out = process.communicate(timeout=PATIENCE)[0]
    os.close(ours)
    assert process.returncode == 130
    assert out.startswith('{"status": "interrupted"')


@sends_signals
def test_ctrl_c_ends_a_batch_and_its_workers(spawn, endless):
    process = spawn("batch", "easy.txt", *endless, "-j", 2, "--json", "--csv", "out.csv")
    assert '"status": "filled"' in process.stdout.readline()
    os.killpg(process.pid, signal.SIGINT)
    out, err = process.communicate(timeout=PATIENCE)
    assert process.returncode == 130
    assert '"file": "hard.txt", "status": "interrupted"' in out
    assert err.endswith("1 filled, 1 interrupted\n")
    assert len(err.splitlines()) == 1
    assert "hard.txt,interrupted" in Path("out.csv").read_text()
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)


def test_a_killed_batch_leaves_no_worker(spawn, endless):
    process = spawn("batch", "easy.txt", *endless, "-j", 2, "--json", "--timeout", 2 * PATIENCE)
    process.stdout.readline()
    process.kill()
    # The workers hold standard error open, so it ends only when the last of them has.
    assert process.communicate(timeout=PATIENCE)[1] == ""


def wait_for_a_thread_with_ctrl_c_at(line):
    """Return the future if Ctrl-C came at that line of the standard library, and else None."""
    future, lines, tracer = Future(), count(), sys.gettrace()
    thread = threading.Thread(target=int)

    def trace(frame, event, _):
        if event == "line" and frame.f_code.co_filename != __file__ and next(lines) == line:
            signal.raise_signal(signal.SIGINT)
        return trace

    try:
        sys.settrace(trace)
        thread.start()
        wait([future], 0.001)
    except KeyboardInterrupt:
        return future
    finally:
        sys.settrace(tracer)
    assert next(lines) <= line, "Ctrl-C was lost"
    return None


def test_ctrl_c_at_any_moment_of_a_wait_for_a_thread_is_raised_and_leaves_no_lock_held():
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        interrupt_safely()
        futures = list(takewhile(bool, map(wait_for_a_thread_with_ctrl_c_at, count())))
    finally:
        signal.signal(signal.SIGINT, handler)
    assert len(futures) > 50
    other = threading.Thread(target=lambda: [one.cancel() for one in futures], daemon=True)
    other.start()
    other.join(PATIENCE)
    assert not other.is_alive()


def test_the_shell_completes_solver_names(spawn):
    asked = {
        "_CROSSFILL_COMPLETE": "bash_complete",
        "COMP_WORDS": "crossfill fill --solver ma",
        "COMP_CWORD": "3",
    }
    assert spawn(env=asked).communicate(timeout=PATIENCE)[0] == "plain,mac\n"
