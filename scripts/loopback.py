"""A Dask scheduler and workers as real processes that only this machine can reach."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from distributed import Client

PRIVATE = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
START_SECONDS = 120  # only keeps a broken start from hanging


class Loopback:
    """While entered, a scheduler listens at `address`, and `client` is connected to it."""

    def __enter__(self):
        self._folder, self._processes = TemporaryDirectory(), []
        try:
            file = Path(self._folder.name, "scheduler.json")
            self.scheduler = self._start("scheduler", "--port", "0", "--scheduler-file", file)
            self._wait(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
            self.address = json.loads(file.read_text())["address"]
            self.client = Client(self.address, set_as_default=False)
        except BaseException:
            self._stop()
            raise
        return self

    def __exit__(self, *_):
        self.client.close()
        self._stop()

    def add_worker(self, path=()):
        """Start a worker with one thread and wait until it has joined. `path` comes first on its
        import path."""
        before = len(self.client.nthreads())
        worker = self._start("worker", self.address, "--nthreads", "1", "--no-nanny", path=path)
        self._wait(lambda: len(self.client.nthreads()) > before)
        return worker

    def remove(self, worker):
        """Kill a worker and wait until the scheduler has noticed."""
        before = len(self.client.nthreads())
        worker.kill()
        worker.wait()
        self._wait(lambda: len(self.client.nthreads()) < before)

    def _start(self, *arguments, path=()):
        process = subprocess.Popen(
            [sys.executable, "-m", "dask", *arguments, *PRIVATE],
            env={
                **os.environ,
                "PYTHONPATH": os.pathsep.join(map(os.path.abspath, [*path, *sys.path])),
                "DASK_TEMPORARY_DIRECTORY": self._folder.name,
            },
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        self._processes.append(process)
        return process

    def _wait(self, condition):
        deadline = time.monotonic() + START_SECONDS
        while not condition():
            if time.monotonic() > deadline:
                raise TimeoutError("Dask did not start")
            time.sleep(0.05)

    def _stop(self):
        for process in self._processes:
            process.kill()
            process.wait()
        self._folder.cleanup()
