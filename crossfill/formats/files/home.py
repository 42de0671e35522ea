"""The one folder in which crossfill keeps things for a user."""

from __future__ import annotations

import os
import sys


def home_path(*parts: str) -> str:
    """A path in that folder, which CROSSFILL_HOME moves. Nothing is made."""
    if home := os.environ.get("CROSSFILL_HOME"):
        return os.path.join(os.path.abspath(os.path.expanduser(home)), *parts)
    if sys.platform == "linux":  # every run looks here, and the library is slow to import
        data = os.environ.get("XDG_DATA_HOME", "").strip() or os.path.expanduser("~/.local/share")
        return os.path.join(data, "crossfill", *parts)
    from platformdirs import user_data_dir

    return os.path.join(user_data_dir("crossfill", appauthor=False), *parts)
