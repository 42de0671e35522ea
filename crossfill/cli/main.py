"""The process's entry point. It imports almost nothing, so that it can answer Ctrl-C at once."""

from __future__ import annotations

import gc
import os
import sys

from crossfill.cli.interrupts import importing, interrupt_safely, quit_on_interrupt
from crossfill.cli.status import INTERRUPTED


def main() -> None:
    """Run the command that `sys.argv` names, and exit with its status."""
    # NumPy's linear algebra goes unused, yet would start a thread for each core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with importing():
        from crossfill.cli.streams import prepare_streams

        prepare_streams()
        from crossfill.cli.group import run
    try:
        interrupt_safely()
        status = run(sys.argv[1:])
        quit_on_interrupt()
    except KeyboardInterrupt:
        os._exit(INTERRUPTED)
    gc.freeze()  # spares the interpreter a last collection over every module
    sys.exit(status)
