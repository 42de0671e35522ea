"""Measure what one slice of `crossfill all --scheduler` costs beyond its search.

    python scripts/cluster_overhead.py GRID [-w LIST]

It starts a scheduler and two workers on the loopback interface, and sends them a real stack of
parts again and again, with next to no work to do on it. The processor time of the client and of
the scheduler sets how many slices a second one cluster can hand out, and so how far it scales.
"""

import pickle
import time

import click
import psutil
from loopback import Loopback

from crossfill.formats import read_puzzle, read_words
from crossfill.model.problem import Problem
from crossfill.solvers.tuning import SECOND, UNLIMITED
from crossfill.tasks.exhaust.parts.frontier import CLUSTER_WORK, CLUSTER_WORK_A_THREAD
from crossfill.tasks.exhaust.parts.slices import Engines, Quota, run_slice
from crossfill.tasks.exhaust.selection import NO_FILLS
from crossfill.tasks.workers.cluster.executor import cluster_executor

AT_ONCE = 100  # slices in flight, as on a cluster of 50 threads
CLUSTER_THREADS = (16, 500, 4000, 16_000)


@click.command(help=__doc__)
@click.argument("grid")
@click.option("-w", "--words", multiple=True, metavar="LIST")
@click.option("--slices", default=2000, show_default=True)
def main(grid, words, slices):
    engines = Engines(Problem(read_puzzle(grid).grid, read_words(words)), ())
    first = run_slice(engines, engines.root, Quota(SECOND // 20, UNLIMITED, NO_FILLS))
    if not first.rest:
        raise click.UsageError("this search is too short to leave any parts")
    costs = measure(engines, first.rest, slices)
    print(f"sent once to each worker: {len(pickle.dumps(engines)) / 1e6:.1f} MB")
    size = len(pickle.dumps(first.rest))
    print(f"a stack of {len(first.rest)} parts: {size / 1e3:.1f} kB each way")
    for who, seconds in costs.items():
        print(f"processor time a slice, {who}: {seconds * 1000:.2f} ms")
    print(
        "\n| threads | slice | slices a second | client busy | scheduler busy | worker overhead |"
    )
    print("|--:" * 6 + "|")
    for threads in CLUSTER_THREADS:
        work = max(CLUSTER_WORK, threads * CLUSTER_WORK_A_THREAD)
        seconds = work * first.seconds / first.work
        rate = threads / seconds
        shares = rate * costs["client"], rate * costs["scheduler"], costs["worker"] / seconds
        cells = [f"{threads:,}", f"{seconds:.1f} s", f"{rate:.0f}", *map("{:.2%}".format, shares)]
        print(f"| {' | '.join(cells)} |")


def measure(engines, parts, slices):
    """The processor seconds that each kind of process spends on a slice."""
    with Loopback() as dask:
        workers = [dask.add_worker(), dask.add_worker()]
        with cluster_executor(dask.address, engines, print) as executor:

            def send():
                quota = Quota(0, UNLIMITED, NO_FILLS)
                futures = [executor.submit(run_slice, parts, quota) for _ in range(AT_ONCE)]
                return sum(future.result().seconds for future in futures)

            def clocks():
                return {
                    "client": time.process_time(),
                    "scheduler": busy(dask.scheduler),
                    "worker": sum(map(busy, workers)),
                }

            send()  # lets the workers open and index the list
            rounds, before = max(slices // AT_ONCE, 1), clocks()
            before["worker"] += sum(send() for _ in range(rounds))  # searching is no overhead
            return {who: (now - before[who]) / (rounds * AT_ONCE) for who, now in clocks().items()}


def busy(process):
    times = psutil.Process(process.pid).cpu_times()
    return times.user + times.system


if __name__ == "__main__":
    main()
