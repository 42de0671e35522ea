"""A Dask cluster, with the same small shape as a pool of local workers.

Any machine may freeze at any moment, so the caller never waits for one. All talk with the cluster
happens on a thread of its own, and whatever goes wrong there arrives as the calls' answers.
"""

from __future__ import annotations

import asyncio
import logging
import pickle
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import ExitStack, closing, contextmanager, suppress
from importlib import import_module
from typing import Any, TypeVar

from crossfill.formats.messages import Notify
from crossfill.model.errors import InputError, flag
from crossfill.tasks.workers.pool import Executor

try:
    import_module("distributed")
except ImportError:
    raise InputError(
        f"{flag.scheduler} needs Dask; pip install 'crossfill[cluster]' adds it"
    ) from None

from crossfill.tasks.workers.cluster.connection import Call, Connection
from crossfill.tasks.workers.cluster.remote import Installation

T = TypeVar("T")

GOODBYE_SECONDS = 0.3  # to wait for the connection to close; a frozen scheduler never lets it


@contextmanager
def cluster_executor(
    address: str, shared: object, notify: Notify, *, needs_kernel: bool = False
) -> Iterator[Executor]:
    """Run calls on the cluster at `address`. Each worker fetches `shared` once.

    Notices, such as of a worker that does not answer, come from another thread.
    """
    if not address.strip():
        raise InputError(f"{flag.scheduler} needs an address, like tcp://HOST:8786")
    needed = Installation(Installation.here().versions, has_kernel=needs_kernel)
    connection = Connection(address, pickle.dumps(shared), needed, notify)
    started = time.monotonic()
    with _quietly(), closing(_ClusterThread(connection)) as executor:
        try:
            yield executor
        finally:
            if connection.is_unanswered and time.monotonic() - started > GOODBYE_SECONDS:
                notify(f"no Dask scheduler has answered at {address}")


class _ClusterThread:
    """Runs a connection's event loop, and takes calls for it from any thread."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._loop = asyncio.new_event_loop()
        self._serving = self._loop.create_task(connection.serve())
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    def close(self) -> None:
        self._loop.call_soon_threadsafe(self._serving.cancel)
        self._thread.join(GOODBYE_SECONDS)

    @property
    def workers(self) -> int:
        return self._connection.threads

    def submit(self, function: Callable[..., T], /, *args: Any) -> Future[T]:
        # As bytes, the call is nothing that the scheduler would open or Dask would look into.
        call = Call(pickle.dumps((function, args)))
        call.answer.set_running_or_notify_cancel()
        self._loop.call_soon_threadsafe(self._connection.add, call)
        return call.answer

    def _run(self) -> None:
        with asyncio.Runner(loop_factory=lambda: self._loop), suppress(asyncio.CancelledError):
            self._loop.run_until_complete(self._serving)


@contextmanager
def _quietly() -> Iterator[None]:
    """Hold back Dask's own logs and warnings; what matters in them is raised as an error."""
    with ExitStack() as undo, warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="distributed")
        for name in ("asyncio", "distributed", "distributed.client", "tornado"):
            logger = logging.getLogger(name)
            undo.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL + 1)
        yield
