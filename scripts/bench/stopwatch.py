"""stopwatch.py DEADLINE COMMAND...: run a command, then print what it cost as the last line.

This is a process of its own, and imports little, because a child's peak memory is never
reported as lower than its parent's, and the benchmark holds whole word lists.
"""

import os
import signal
import sys
import time

if __name__ == "__main__":
    deadline, *command = sys.argv[1:]
    start = time.perf_counter()
    child = os.posix_spawnp(command[0], command, os.environ)
    signal.signal(signal.SIGALRM, lambda *_: os.kill(child, signal.SIGKILL))
    signal.setitimer(signal.ITIMER_REAL, float(deadline))
    _, status, usage = os.wait4(child, 0)
    seconds = time.perf_counter() - start
    signal.setitimer(signal.ITIMER_REAL, 0)
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(f"\n{os.waitstatus_to_exitcode(status)} {seconds} {peak_bytes / 1e6}")
