"""A pool of worker processes with the same small shape as a cluster.

Unlike the standard library's pool, it outlives a worker that dies, stops running work at once when
it is closed, and leaves no worker behind even if its own process is killed.
"""

from __future__ import annotations

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import AbstractContextManager, closing, suppress
from queue import SimpleQueue
from typing import Any, Protocol, TypeVar

from crossfill.model.errors import InputError

T = TypeVar("T")


class Executor(Protocol):
    """Somewhere to run work: this machine's cores, or a cluster."""

    @property
    def workers(self) -> int:
        """How many calls can run at once. On a cluster it changes, and starts at 0."""

    def submit(self, function: Callable[..., T], /, *args: Any) -> Future[T]:
        """Run `function(shared, *args)`. The function must be importable by name."""


class WorkerDiedError(RuntimeError):
    """The process that ran a call crashed or was killed."""


class ClusterError(InputError):
    """A cluster can't be used, whatever the call."""


def core_count() -> int:
    """The cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def local_executor(workers: int, shared: object) -> AbstractContextManager[Executor]:
    """Run calls in up to `workers` processes, each of which is sent `shared` once."""
    return closing(_Pool(workers, pickle.dumps(shared)))


class _Pool:
    """Each worker process has a thread here that feeds it calls."""

    def __init__(self, workers: int, shared: bytes) -> None:
        self.workers, self._shared = workers, shared
        self._calls: SimpleQueue[tuple[Future[Any], bytes] | None] = SimpleQueue()
        self._feeders: list[threading.Thread] = []
        self._processes: list[subprocess.Popen[bytes]] = []
        self._lock, self._closed = threading.Lock(), False

    def submit(self, function: Callable[..., T], /, *args: Any) -> Future[T]:
        future: Future[T] = Future()
        self._calls.put((future, pickle.dumps((function, args))))
        if len(self._feeders) < self.workers:
            feeder = threading.Thread(target=self._feed, daemon=True)
            feeder.start()
            self._feeders.append(feeder)
        return future

    def close(self) -> None:
        with self._lock:
            self._closed = True
        for process in self._processes:
            process.kill()
        self._calls.put(None)
        for feeder in self._feeders:
            feeder.join()

    def _feed(self) -> None:
        if hasattr(signal, "pthread_sigmask"):
            # Ctrl-C is for the pool's owner to act on. A worker inherits this mask from birth.
            signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        process = None
        while call := self._calls.get():
            future, message = call
            if self._closed:
                future.cancel()
            if not future.set_running_or_notify_cancel():
                continue
            try:
                if process is None or process.poll() is not None:
                    process, message = self._start(), self._shared + message
                future.set_result(_exchange(process, message))
            except Exception as error:
                future.set_exception(error)
        self._calls.put(None)  # for the next feeder
        if process:
            _reap(process)

    def _start(self) -> subprocess.Popen[bytes]:
        with self._lock:
            if self._closed:
                raise WorkerDiedError("the pool is closed")
            process = subprocess.Popen(
                [sys.executable, "-P", "-c", f"from {__name__} import _serve; _serve()"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={**os.environ, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            )
            self._processes.append(process)
            return process


def _exchange(process: subprocess.Popen[bytes], message: bytes) -> Any:
    """Send a worker a call, and return or raise what the call did."""
    assert process.stdin and process.stdout
    try:
        process.stdin.write(message)
        process.stdin.flush()
        value, error = pickle.loads(pickle.load(process.stdout))
    except (OSError, EOFError, pickle.UnpicklingError):
        code = _reap(process)
        cause = signal.strsignal(-code) if code < 0 else f"exit status {code}"
        raise WorkerDiedError(f"the worker process died ({cause})") from None
    if error:
        raise error
    return value


def _reap(process: subprocess.Popen[bytes]) -> int:
    with suppress(OSError), process:  # closes the pipes, which ends a worker that still lives
        pass
    return process.wait()


def _serve() -> None:
    """A worker's life: answer calls until standard input closes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # a stray print must not garble an answer
    messages: SimpleQueue[Any] = SimpleQueue()
    threading.Thread(target=_listen, args=(messages,), daemon=True).start()
    shared = messages.get()
    while True:
        function, args = messages.get()
        try:
            answer = pickle.dumps((function(shared, *args), None))
        except Exception as error:
            answer = pickle.dumps((None, error))
        try:
            # Wrapped again, so that an answer that can't be rebuilt leaves the stream in step.
            pickle.dump(answer, answers)
            answers.flush()
        except OSError:
            os._exit(0)


def _listen(messages: SimpleQueue[Any]) -> None:
    """Read on during a call, so as to notice at once when the pool's process is gone."""
    try:
        while True:
            messages.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)
