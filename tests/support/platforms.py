"""Marks for the tests of what Windows lacks."""

import sys

import pytest

ON_WINDOWS = sys.platform == "win32"


def not_on_windows(reason):
    return pytest.mark.skipif(ON_WINDOWS, reason=reason)


sends_signals = not_on_windows("it needs POSIX signals")
needs_links = not_on_windows("Windows lets few users make symbolic links")
needs_dev = not_on_windows("it needs /dev")
needs_odd_names = not_on_windows("Windows forbids this file's name")
runs_benchmarks = not_on_windows("the benchmarks' stopwatch needs POSIX")
starts_a_cluster = not_on_windows("it needs POSIX signals, and Dask does not start under wine")
