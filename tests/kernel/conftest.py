"""Every test here runs on both builds of the kernel."""

from importlib import import_module
from weakref import WeakKeyDictionary

import pytest

from crossfill import kernel


@pytest.fixture(autouse=True, params=["default", "portable"])
def build(request, monkeypatch):
    assert kernel.is_built(), "the kernel did not build"
    if request.param == "portable":
        monkeypatch.setattr(
            kernel.loading, "_load", lambda: import_module("crossfill.kernel._portable")
        )
        monkeypatch.setattr(
            kernel.loading, "_indexes", WeakKeyDictionary()
        )  # each build has its own
