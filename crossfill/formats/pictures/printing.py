"""How a picture is to be printed, as opposed to what it shows."""

from __future__ import annotations

import os
import re
import sys
from contextlib import suppress
from typing import NamedTuple

PAPERS = ("letter", "a4")
LETTER_REGIONS = ("US", "CA", "MX", "PH")  # the rest of the world uses A4
MACOS_PREFERENCES = "~/Library/Preferences/.GlobalPreferences.plist"


class Printing(NamedTuple):
    paper: str | None = None
    """One of `PAPERS`. By default, the one that is usual where the user lives."""
    contact: str = ""
    """The lines at the top of a submission."""
    has_word_bank: bool = False
    """Whether a worksheet lists its answers."""
    extension: str = ""
    """Of the file's name, for a format that has several forms."""
    numbers_lines: bool = False
    """Whether rows and columns are numbered in place of entries, as in France or Romania."""


def contact_lines(typed: str) -> str:
    """Contact details as they are printed. A semicolon or a typed `\\n` starts a new line."""
    return "\n".join(filter(None, map(str.strip, re.split(r";|\\n|\n", typed))))


def usual_paper() -> str:
    """The paper of the user's region, by the locale's variables or else the system's settings."""
    names = [*map(os.environ.get, ("LC_ALL", "LC_PAPER", "LANG"))]
    locale = next(filter(None, names), None) or _system_locale()
    region = re.search("[-_]([A-Z]{2})(?![a-z])", locale)
    return "letter" if region and region[1] in LETTER_REGIONS else "a4"


def _system_locale() -> str:
    """A name such as `en-US`. Windows sets no variable for it, and macOS only in a terminal."""
    with suppress(OSError, ValueError, KeyError):
        if sys.platform == "win32":
            import winreg

            with winreg.OpenKey(winreg.HKEY_CURRENT_USER, r"Control Panel\International") as key:
                return str(winreg.QueryValueEx(key, "LocaleName")[0])
        if sys.platform == "darwin":
            import plistlib

            with open(os.path.expanduser(MACOS_PREFERENCES), "rb") as file:
                return str(plistlib.load(file)["AppleLocale"])
    return ""
