"""Fetching the answers of finished calls from a cluster."""

from __future__ import annotations

import asyncio
from typing import Any

REQUESTS_AT_ONCE = 32  # each takes a socket, and macOS allows a process only 256
TURN_SECONDS = 1.0  # a request that takes longer lets the next one start


class AnswerLostError(Exception):
    """The worker that held an answer died before handing it over."""


class Collector:
    """Asks for each answer alone.

    Awaiting Dask's own future would merge requests, and allow only five at once. A frozen worker's
    answer would then hold up those of the other workers for ever.
    """

    def __init__(self) -> None:
        self._turns = asyncio.Semaphore(REQUESTS_AT_ONCE)

    async def answer_of(self, task: Any) -> Any:
        """Wait for a Dask future. Return its result, or raise what it raised."""
        await task.exception()
        if task.status in ("error", "cancelled"):
            await task
        reply = await self._request(task)
        if reply["status"] != "OK":
            raise AnswerLostError
        return reply["data"][task.key]

    async def _request(self, task: Any) -> Any:
        async with self._turns:
            request = asyncio.create_task(task.client.scheduler.gather(keys=[task.key]))
            try:
                await asyncio.wait([request], timeout=TURN_SECONDS)
            except asyncio.CancelledError:
                request.cancel()  # `wait` would leave it running
                raise
        return await request
