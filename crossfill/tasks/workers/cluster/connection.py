"""One run's connection to a scheduler: sends the calls, and sees that each gets one answer."""

from __future__ import annotations

import asyncio
from collections import deque
from collections.abc import Collection
from concurrent.futures import CancelledError, Future
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import distributed

from crossfill.formats.messages import Notify
from crossfill.tasks.workers.cluster import remote
from crossfill.tasks.workers.cluster.answers import REQUESTS_AT_ONCE, answer_of
from crossfill.tasks.workers.cluster.remote import Installation
from crossfill.tasks.workers.cluster.roster import Roster
from crossfill.tasks.workers.pool import ClusterError, WorkerDiedError

CONNECT_SECONDS = 5  # ample for a live scheduler, and soon over for a mistyped address
LOST_SECONDS = 60  # a scheduler that is silent for this long is given up
ROSTER_SECONDS = 0.5  # between looks at who has joined, left or fallen silent


@dataclass(eq=False)
class Call:
    """A pickled function with its arguments. It may be tried more than once."""

    pickled: bytes
    answer: Future[Any] = field(default_factory=Future)
    attempts: list[asyncio.Task[None]] = field(default_factory=list)
    key: str = ""  # Dask's name for the latest attempt
    allowed: Collection[str] = ()  # the workers that may run that attempt; none means any


class Connection:
    """Dask runs a call again if its worker dies, but waits minutes for one that has frozen. So a
    call that a silent worker holds is sent again to the others, and the first answer counts.

    Other threads may read `threads` and `is_unanswered`; the methods run in one event loop.
    """

    def __init__(self, address: str, shared: bytes, needed: Installation, notify: Notify) -> None:
        self.is_unanswered = True  # until the scheduler has answered, or is known not to
        self._address, self._shared, self._needed = address, shared, needed
        self._roster = Roster(address, needed, notify)
        self._request_turns = asyncio.Semaphore(REQUESTS_AT_ONCE)
        self._client: Any = None
        self._is_ready = False
        self._failure: Exception | None = None
        self._waiting: deque[Call] = deque()
        self._sent: set[Call] = set()

    @property
    def threads(self) -> int:
        """The threads of all workers that answer."""
        return sum(self._roster.usable.values())

    def add(self, call: Call) -> None:
        """Take a call, to be sent as soon as the cluster can have it."""
        self._waiting.append(call)
        if self._failure:
            self._fail(self._failure)
        self._send_waiting()

    async def serve(self) -> None:
        """Connect, and keep the calls going until this is cancelled."""
        try:
            await self._connect()
            await self._look_at_workers()
            await asyncio.gather(self._hand_over_shared(), self._watch_workers())
        except Exception as error:
            self.is_unanswered = False
            self._fail(self._lost() if isinstance(error, OSError | CancelledError) else error)
            await asyncio.Future()  # `add` goes on answering, with the same failure
        finally:
            with suppress(Exception):  # there is no client, or no longer a scheduler
                await asyncio.wait_for(self._client.close(), CONNECT_SECONDS)

    async def _connect(self) -> None:
        client: Any = distributed.Client
        try:
            self._client = client(
                self._address, timeout=CONNECT_SECONDS, set_as_default=False, asynchronous=True
            )
            async with asyncio.timeout(CONNECT_SECONDS):
                await self._client
        except OSError:
            raise ClusterError(
                f"no Dask scheduler answers at {self._address}; `dask scheduler` prints its "
                "address, and one that uses TLS needs tls:// and certificates"
            ) from None
        except Exception as error:  # Dask has no one type for a bad address or a failed handshake
            raise ClusterError(f"the scheduler at {self._address} can't be used: {error}") from None
        self.is_unanswered = False
        try:
            async with asyncio.timeout(LOST_SECONDS):
                found = await self._client.run_on_scheduler(Installation.here)
        except (ImportError, AttributeError) as error:
            raise remote.unloadable("the scheduler", error) from None
        found.expect_versions("the scheduler", self._needed)

    async def _hand_over_shared(self) -> None:
        await self._client.run_on_scheduler(remote.hold, self._client.id, self._shared)
        self._is_ready = True
        self._send_waiting()

    async def _watch_workers(self) -> None:
        while not self._failure:
            await asyncio.sleep(ROSTER_SECONDS)
            await self._look_at_workers()

    async def _look_at_workers(self) -> None:
        async with asyncio.timeout(LOST_SECONDS):
            await self._roster.refresh(self._client)
        if self._roster.usable:
            stranded = [call for call in self._sent if self._is_stranded(call)]
            self._sent.difference_update(stranded)
            self._waiting.extendleft(stranded)
        self._send_waiting()

    def _is_stranded(self, call: Call) -> bool:
        if call.allowed and self._roster.usable.keys().isdisjoint(call.allowed):
            return True
        return call.key in self._roster.held_by_silent

    def _send_waiting(self) -> None:
        while self._is_ready and self._waiting:
            # While some worker is silent, calls are tied to the others. Only a few go at a time,
            # so that workers that answer later get their share.
            allowed = list(self._roster.usable) if self._roster.silent else []
            if self._roster.silent and len(self._sent) >= 2 * self.threads:
                return
            if not (call := self._waiting.popleft()).answer.done():
                call.key, call.allowed = "", allowed
                call.attempts.append(asyncio.create_task(self._attempt(call)))
                self._sent.add(call)

    async def _attempt(self, call: Call) -> None:
        try:
            arguments = self._client.id, self._needed, call.pickled
            task = self._client.submit(
                remote.run, *arguments, workers=call.allowed or None, pure=False
            )
            call.key = task.key
            try:
                self._settle(call, await answer_of(task, self._request_turns))
            finally:
                task.release()
        except distributed.KilledWorker:
            self._settle(call, WorkerDiedError("several workers in turn died on the same work"))
        except (CancelledError, distributed.comm.core.CommClosedError):
            self._fail(self._lost())
        except Exception as error:
            self._settle(call, error if self._client.status == "running" else self._lost())
        self._send_waiting()

    def _settle(self, call: Call, outcome: object) -> None:
        """Give a call its answer, unless it has one, and drop its other attempts."""
        if call.answer.done():
            return
        if isinstance(outcome, Exception):
            call.answer.set_exception(outcome)
        else:
            call.answer.set_result(outcome)
        self._sent.discard(call)
        while call.attempts:
            if (attempt := call.attempts.pop()) is not asyncio.current_task():
                attempt.cancel()

    def _fail(self, error: Exception) -> None:
        """Answer every call, now and from now on, with the first failure."""
        self._failure = self._failure or error
        for call in [*self._sent, *self._waiting]:
            self._settle(call, self._failure)
        self._waiting.clear()

    def _lost(self) -> ClusterError:
        return ClusterError(f"the connection to the scheduler at {self._address} was lost")
