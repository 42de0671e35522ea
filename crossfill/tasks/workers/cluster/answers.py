"""Fetching the answers of finished calls from a cluster."""

from __future__ import annotations

import asyncio
from contextlib import suppress
from typing import Any

REQUESTS_AT_ONCE = 32  # each takes a socket, and macOS allows a process only 256
FIRST_WAIT_SECONDS = 1.0  # doubled for each further request, so that a slow link gets enough
RETRY_SECONDS = 0.1


async def answer_of(task: Any, turns: asyncio.Semaphore) -> Any:
    """Wait for a Dask future's result or error. Ask for it alone, and again if it is slow to come.

    Awaiting Dask's own future would merge requests, and allow only five at once. A frozen worker's
    answer would then hold up those of the other workers for ever. And a request for a dead
    worker's answer can hang for half a minute, though another worker has long since redone it.
    """
    seconds = FIRST_WAIT_SECONDS
    while True:
        await task.exception()  # this waits for the call, and again if its answer was lost
        if task.status in ("error", "cancelled"):
            await task
        with suppress(TimeoutError):
            async with turns, asyncio.timeout(seconds):
                reply = await task.client.scheduler.gather(keys=[task.key])
            if reply["status"] == "OK":
                return reply["data"][task.key]
        seconds *= 2
        await asyncio.sleep(RETRY_SECONDS)
