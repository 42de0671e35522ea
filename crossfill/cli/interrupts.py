"""Ctrl-C where a KeyboardInterrupt would go wrong: in imports, in threads' locks, and at exit."""

from __future__ import annotations

import gc
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

from crossfill.cli.status import INTERRUPTED

# A KeyboardInterrupt inside these modules can leave a lock held, or turn into a RuntimeError.
_FRAGILE = {"threading", "concurrent", "queue"}


@contextmanager
def importing() -> Iterator[None]:
    """Import quickly, and let Ctrl-C end the process there and then.

    The import machinery swallows a KeyboardInterrupt in some places, and extension modules turn it
    into an ImportError in others.
    """
    handler = signal.getsignal(signal.SIGINT)
    quit_on_interrupt()
    gc.disable()  # imports make many objects and no garbage
    known = len(sys.modules)
    try:
        yield
    finally:
        if len(sys.modules) > known:
            gc.freeze()  # or the next collections would walk through all of them
        gc.enable()
        signal.signal(signal.SIGINT, handler)


def quit_on_interrupt() -> None:
    """From now on, Ctrl-C ends the process at once."""
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:  # as it is in a background job
        signal.signal(signal.SIGINT, lambda *_: os._exit(INTERRUPTED))


def interrupt_safely() -> None:
    """From now on, Ctrl-C waits until the main thread is out of the modules that run threads.

    So the main thread must wait for other threads in short spells.
    """
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, _on_interrupt)


def _on_interrupt(_: int, frame: FrameType | None) -> None:
    outermost = None
    while frame:
        if frame.f_globals.get("__name__", "").partition(".")[0] in _FRAGILE:
            outermost = frame
        frame = frame.f_back

    def raise_on_return(frame: FrameType, event: str, _: object) -> None:
        if frame is outermost and event == "return":
            raise KeyboardInterrupt  # this also removes the hook

    if outermost is None:
        raise KeyboardInterrupt
    sys.setprofile(raise_on_return)  # Python calls this hook at every call and return
