"""The process's entry point. It imports almost nothing, so that it can answer Ctrl-C at once."""

from __future__ import annotations

import gc
import io
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from crossfill.cli.status import INTERRUPTED


def main() -> None:
    """Run the command that `sys.argv` names, and exit with its status."""
    # NumPy's linear algebra goes unused, yet would start a thread for each core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with importing():
        _prepare_streams()
        from crossfill.cli.group import run
    try:
        status = run(sys.argv[1:])
        _quit_on_interrupt()
    except KeyboardInterrupt:
        os._exit(INTERRUPTED)
    gc.freeze()  # spares the interpreter a last collection over every module
    sys.exit(status)


@contextmanager
def importing() -> Iterator[None]:
    """Import quickly, and let Ctrl-C end the process there and then.

    The import machinery swallows a KeyboardInterrupt in some places, and extension modules turn it
    into an ImportError in others.
    """
    handler = signal.getsignal(signal.SIGINT)
    _quit_on_interrupt()
    gc.disable()  # imports make many objects and no garbage
    try:
        yield
    finally:
        gc.enable()
        signal.signal(signal.SIGINT, handler)


def _quit_on_interrupt() -> None:
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:  # as it is in a background job
        signal.signal(signal.SIGINT, lambda *_: os._exit(INTERRUPTED))


def _prepare_streams() -> None:
    """Make every character printable, whatever the locale."""
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by the caller, as in `2>&-`
            setattr(sys, name, io.TextIOWrapper(io.BytesIO()))
    # Piped output is a file for crossfill or another program to read, so it is always UTF-8.
    if isinstance(sys.stdout, io.TextIOWrapper):
        encoding = None if sys.stdout.isatty() else "utf-8"
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")
