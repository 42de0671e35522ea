"""The local pool of worker processes."""

import os
import threading

import pytest
from platforms import sends_signals

from crossfill.tasks.workers.pool import WorkerDiedError, local_executor


def divide(shared, divisor):
    print("a stray line")
    return shared // divisor


def process_id(_shared):
    return os.getpid()


def die(_shared):
    os._exit(3)


def hang(_shared):
    threading.Event().wait()


def test_results_errors_and_deaths_each_reach_their_own_future():
    with local_executor(2, 12) as pool:
        futures = [pool.submit(*call) for call in [(divide, 0), (die,), (die,), (divide, 4)]]
        assert pool.workers == 2
        assert [type(future.exception(60)) for future in futures[:3]] == [
            ZeroDivisionError,
            WorkerDiedError,
            WorkerDiedError,
        ]
        assert futures[3].result(60) == 3


@sends_signals
def test_closing_stops_running_work_and_cancels_the_rest():
    with local_executor(1, None) as pool:
        worker = pool.submit(process_id).result(60)
        running, waiting = pool.submit(hang), pool.submit(hang)
    assert running.done()
    assert waiting.cancelled()
    with pytest.raises(ProcessLookupError):
        os.kill(worker, 0)
