"""`--scheduler`, against a real scheduler and real workers on the loopback interface."""

import asyncio
import json
import os
import signal
import socket
import sys
import threading
from contextlib import closing, contextmanager
from itertools import islice
from unittest.mock import AsyncMock

import pytest
from exhaustive import ENDLESS, LONG, arguments, grids_in, open_case, wait_for
from loopback import Loopback
from platforms import starts_a_cluster

from crossfill.formats import grid_rows
from crossfill.model.errors import InputError
from crossfill.tasks import batch
from crossfill.tasks.exhaust.api import all_fills
from crossfill.tasks.workers.cluster import answers, connection, roster
from crossfill.tasks.workers.cluster.executor import cluster_executor

pytestmark = starts_a_cluster

SMALL = open_case(2, 3)


@pytest.fixture(scope="module")
def dask():
    with Loopback() as loopback:
        loopback.first_worker = loopback.add_worker()
        yield loopback


@pytest.fixture
def patient(monkeypatch):
    """Wait for every worker's first answer, however busy the machine is."""
    monkeypatch.setattr(roster, "GREETING_SECONDS", 30)


@contextmanager
def frozen(process):
    process.send_signal(signal.SIGSTOP)
    try:
        yield
    finally:
        process.send_signal(signal.SIGCONT)


@pytest.fixture(scope="module")
def long_fills():
    return sorted("\n".join(grid_rows(fill.grid)) for fill in all_fills(LONG.grid, LONG.lexicon))


class Shared:
    """Counts how often it is unpickled in a process, and kills a doomed one."""

    opened = 0

    def __setstate__(self, state):
        if hasattr(sys, "doomed"):
            os._exit(1)
        Shared.opened += 1

    def __getstate__(self):
        return True


def visit(shared):
    return os.getpid(), shared.opened


def test_one_of_two_workers_is_killed_midway(dask, long_fills):
    victim = dask.add_worker()
    fills = all_fills(LONG.grid, LONG.lexicon, scheduler=dask.address)
    found = []
    for fill in fills:
        found.append("\n".join(grid_rows(fill.grid)))
        if victim.poll() is None and len(found) > len(long_fills) // 10:
            dask.remove(victim)
    assert victim.returncode < 0
    assert sorted(found) == long_fills


def test_each_worker_opens_what_is_shared_once_even_a_late_one(dask):
    with cluster_executor(dask.address, Shared(), print) as executor:
        visits = {executor.submit(visit).result()}
        late = dask.add_worker()
        wait_for(lambda: executor.workers == 2)

        def both_answered():
            visits.update(one.result() for one in [executor.submit(visit) for _ in range(8)])
            return len({pid for pid, _ in visits}) == 2

        wait_for(both_answered)
        assert {opened for _, opened in visits} == {1}
        with pytest.raises(TypeError):
            executor.submit(visit, "one too many").result()
    dask.remove(late)


def test_a_killed_client_resumes_and_leaves_nothing_behind(dask, long_fills, cli, spawn, write):
    command = [*arguments(LONG), "--scheduler", dask.address, "--checkpoint", "run.db"]
    process = spawn(*command)
    process.stdout.readline()
    assert leftovers(dask)
    process.kill()
    process.wait()
    wait_for(lambda: not leftovers(dask))
    assert grids_in(cli(*command).out) == long_fills


def leftovers(dask):
    """What the scheduler and the workers hold for runs."""

    def on_scheduler(dask_scheduler):
        names = [*dask_scheduler.task_metadata, *dask_scheduler.plugins]
        return [name for name in names if name.startswith("crossfill")]

    def on_worker():
        from crossfill.tasks.workers.cluster import remote

        return list(remote._shared)

    on_workers = filter(None, dask.client.run(on_worker).values())
    return [*dask.client.run_on_scheduler(on_scheduler), *on_workers]


def test_a_worker_that_dies_as_it_gets_the_words_costs_nothing(dask, write, tmp_path):
    write("doomed/sitecustomize.py", "import sys; sys.doomed = True")
    doomed = dask.add_worker(path=[tmp_path / "doomed"])
    with cluster_executor(dask.address, Shared(), print) as executor:

        def answered_despite_a_death():
            futures = [executor.submit(visit) for _ in range(4)]
            assert {one.result(60)[0] for one in futures} == {dask.first_worker.pid}
            return doomed.poll() == 1

        wait_for(answered_despite_a_death)


def test_the_others_do_the_work_of_a_frozen_worker(dask, long_fills, cli, write, monkeypatch):
    monkeypatch.setattr(roster, "SILENT_SECONDS", 1.5)
    second, found = dask.add_worker(), []
    with closing(all_fills(LONG.grid, LONG.lexicon, scheduler=dask.address, timeout=60)) as fills:
        found += islice(fills, 100)
        with frozen(second):  # in the middle of one run, and from before the next
            found += fills
            ran = cli(*arguments(SMALL), "--count", "--scheduler", dask.address, "--timeout", 60)
            dask.remove(second)
    assert sorted("\n".join(grid_rows(fill.grid)) for fill in found) == long_fills
    assert (ran.status, ran.out) == (0, cli(*arguments(SMALL), "--count").out)
    assert "no answer from the worker tcp://127.0.0.1:" in ran.err


def visit_when_it_exists(shared, path):
    wait_for(path.exists)
    return os.getpid()


@pytest.mark.parametrize("ending", ["SIGSTOP", "SIGKILL"])
def test_answers_left_on_a_lost_worker_hold_up_no_others(
    dask, tmp_path, monkeypatch, patient, ending
):
    def states(dask_scheduler):
        return [task.state for task in dask_scheduler.tasks.values()]

    monkeypatch.setattr(roster, "SILENT_SECONDS", 1.5)
    second, start, collect = dask.add_worker(), tmp_path / "start", threading.Event()
    with cluster_executor(dask.address, None, print) as executor:
        wait_for(lambda: not dask.client.run_on_scheduler(states))
        futures = [executor.submit(visit_when_it_exists, start) for _ in range(8)]
        wait_for(lambda: len(dask.client.run_on_scheduler(states)) >= len(futures))
        # The client stands still, so that both workers have answers when one of them stops.
        executor._loop.call_soon_threadsafe(collect.wait, 60)
        start.touch()
        wait_for(lambda: set(dask.client.run_on_scheduler(states)) == {"memory"})
        second.send_signal(getattr(signal, ending))
        collect.set()
        try:
            assert {one.result(120) for one in futures} == {dask.first_worker.pid}
        finally:
            second.kill()
            wait_for(lambda: len(dask.client.nthreads()) == 1)


def test_an_answer_that_hangs_or_is_lost_is_asked_for_again(monkeypatch):
    replies = [None, {"status": "error"}, {"status": "OK", "data": {"call": 42}}]

    async def gather(keys):
        return replies.pop(0) or await asyncio.Future()

    monkeypatch.setattr(answers, "FIRST_WAIT_SECONDS", 0.01)
    task = AsyncMock(key="call", status="finished")
    task.client.scheduler.gather = gather
    assert asyncio.run(asyncio.wait_for(answers.answer_of(task, asyncio.Semaphore()), 60)) == 42


def test_time_runs_out_while_the_only_worker_is_frozen(dask, cli, write, monkeypatch):
    monkeypatch.setattr(batch, "LEAST_WAIT_SECONDS", 0)
    grid_and_options = [*arguments(SMALL)[1:], "--scheduler", dask.address, "--timeout", 0.3]
    with frozen(dask.first_worker):
        for command in (["all"], ["all", "--estimate"], ["batch"]):
            assert cli(*command, *grid_and_options).status == 3


def test_a_frozen_scheduler_holds_up_neither_a_timeout_nor_ctrl_c(dask, cli, write, spawn):
    command = [*arguments(ENDLESS), "--scheduler", dask.address]
    process = spawn(*command)
    process.stdout.readline()
    with frozen(dask.scheduler):
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=30)[1].splitlines()[-1].startswith("Interrupted")
        ran = cli(*command, "--timeout", 0.5)
    assert (process.returncode, ran.status) == (130, 3)
    assert "no Dask scheduler has answered" in ran.err


def test_a_worker_without_the_kernel_is_named(dask, cli, write, tmp_path, patient):
    write("slow/sitecustomize.py", "import sys; sys.modules['crossfill.kernel._portable'] = None")
    known = set(dask.client.nthreads())
    slow = dask.add_worker(path=[tmp_path / "slow"])
    (address,) = set(dask.client.nthreads()) - known
    options = [*arguments(SMALL)[1:], "--scheduler", dask.address]
    refused, warned = cli("all", *options), cli("batch", *options)
    dask.remove(slow)
    assert (refused.status, warned.status) == (2, 0)
    for ran in (refused, warned):
        assert f"the worker {address} has no compiled kernel" in ran.err


def test_batch_and_estimate_run_on_the_cluster(dask, cli, write):
    command = arguments(SMALL)
    write("none.txt", "Z..\n...\n")
    filling = ["batch", "none.txt", *command[1:], "--json"]
    local, remote = cli(*filling), cli(*filling, "--scheduler", dask.address)
    assert remote.status == 1
    assert [line["grid"] for line in remote.json_lines] == [one["grid"] for one in local.json_lines]
    estimate = cli(*command, "--estimate", "--json", "--scheduler", dask.address).json
    assert estimate["fills"] == int(cli(*command, "--count").out)


def test_a_worker_with_another_version_is_refused(dask, cli, write, tmp_path, patient):
    write("other/crossfill-99.0.dist-info/METADATA", "Name: crossfill\nVersion: 99.0\n")
    message = "has crossfill 99.0, and this machine has"
    with cluster_executor(dask.address, Shared(), print) as executor:
        other = dask.add_worker(path=[tmp_path / "other"])
        with pytest.raises(InputError, match=message):  # it joined late
            wait_for(lambda: not [one.result() for one in map(executor.submit, [visit] * 8)])
    ran = cli(*arguments(SMALL), "--scheduler", dask.address)
    dask.remove(other)
    assert ran.status == 2
    assert message in ran.err


def test_a_worker_without_crossfill_is_refused(dask, cli, write, tmp_path, patient):
    write("other/sitecustomize.py", "import sys; sys.modules['crossfill'] = None")
    other = dask.add_worker(path=[tmp_path / "other"])
    ran = cli(*arguments(SMALL), "--scheduler", dask.address)
    dask.remove(other)
    assert ran.status == 2
    assert "can't load crossfill" in ran.err


def test_a_run_waits_for_workers_and_notices_a_lost_scheduler(spawn, cli, write):
    with Loopback() as empty:
        command = [*arguments(LONG), "--scheduler", empty.address]
        assert cli(*command, "--timeout", 0.1).status == 3
        process, stopped = spawn(*command), spawn("batch", *command[1:], "--json")
        assert "waiting for a worker" in process.stderr.readline()
        assert "waiting for a worker" in stopped.stderr.readline()
        stopped.send_signal(signal.SIGINT)
        assert (json.loads(stopped.stdout.read())["status"], stopped.wait()) == ("interrupted", 130)
    assert process.wait() == 2
    lost = f"crossfill: error: the connection to the scheduler at {empty.address} was lost\n"
    assert process.stderr.read() == lost


def test_an_address_without_a_scheduler_is_refused(cli, write, monkeypatch):
    monkeypatch.setattr(connection, "CONNECT_SECONDS", 0.3)
    with closing(socket.socket()) as closed:
        closed.bind(("127.0.0.1", 0))  # ours, and not listening
        place = f"127.0.0.1:{closed.getsockname()[1]}"
        for address, message in [
            (f"tcp://{place}", "no Dask scheduler answers"),
            (f"nonsense://{place}", "can't be used"),
            ("", "needs an address"),
        ]:
            for command in ("all", "batch"):
                ran = cli(command, *arguments(SMALL)[1:], "--scheduler", address)
                assert (ran.status, ran.out, ran.err.count("\n")) == (2, "", 1)
                assert message in ran.err
