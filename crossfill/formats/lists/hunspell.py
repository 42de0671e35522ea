"""A Hunspell spelling dictionary as a word list: a count, then lines of `stem/FLAGS notes`."""

from __future__ import annotations

import codecs
import os
import re
from functools import cache

from crossfill.formats.files.decoding import check_encoding
from crossfill.formats.files.disk import MEGABYTE, read_bytes
from crossfill.formats.messages import FilePath
from crossfill.model.errors import InputError

HEAD = 16 * 1024
MAX_AFFIX_BYTES = 32 * MEGABYTE
# A stem with one of the flags that these name is a misspelling, taboo, or only a part of words.
NO_WORD = ("NEEDAFFIX", "PSEUDOROOT", "ONLYINCOMPOUND", "FORBIDDENWORD", "NOSUGGEST")


def read_affixes(path: FilePath) -> bytes:
    """The `.aff` file beside a `.dic` file, if there is one."""
    stem, extension = os.path.splitext(path)
    if extension.lower() != ".dic" or not os.path.isfile(f"{stem}.aff"):
        return b""
    try:
        return read_bytes(f"{stem}.aff", MAX_AFFIX_BYTES).removeprefix(codecs.BOM_UTF8)
    except (InputError, OSError):
        return b""


def declared_encoding(affixes: bytes) -> str | None:
    """The encoding that an affix file gives for itself and its dictionary, if Python knows it."""
    name = (_setting(affixes, "SET") or b"?").decode("latin-1").removeprefix("microsoft-")
    try:
        return check_encoding(name)
    except InputError:
        return None


def is_dictionary(data: bytes, affixes: bytes) -> bool:
    """Whether most lines have flags. With a count above them, fewer will do."""
    head = data[:HEAD]
    has_count = re.match(rb"[0-9]+\s", head) is not None
    if has_count and affixes:
        return True
    if b"/" not in head:
        return False
    flagged = len(re.findall(rb"(?m)^[^\s/;,|#]+/[^\s;/]+(?:\t|\s*$| +[a-z]{2}:)", head))
    lines = len(head.split())
    return flagged > (lines / 10 if has_count else max(lines / 2, 2))


def stems(data: bytes, affixes: bytes) -> bytes:
    """The dictionary with a bare word on each line that has one, and its other lines blank."""
    data = re.sub(rb"\A[0-9]+\b.*", b"", data)
    encoding = declared_encoding(affixes) or "latin-1"
    settings = (_setting(affixes, name) for name in NO_WORD)
    if barred := {mark.decode(encoding, "replace") for mark in settings if mark}:
        kind = _setting(affixes, "FLAG")
        # Where there are aliases, the first gives their count and a stem's flags are a number.
        aliases = re.findall(rb"(?m)^AF[ \t]+(\S+)", affixes)

        @cache
        def is_word(flags: bytes) -> bool:
            text = flags.decode()
            if flags.isdigit() and len(flags) < 9 and int(flags) < len(aliases):
                text = aliases[int(flags)].decode(encoding, "replace")
            each = re.findall({b"long": "..", b"num": "[0-9]+"}.get(kind, "."), text)
            return barred.isdisjoint(each)

        flagged = rb"(?m)^([^/\t\n]*)/([^ \t\r\n]*)"
        data = re.sub(flagged, lambda found: found[1] if is_word(found[2]) else b"\t", data)
    data = re.sub(rb"(?:[/\t]| [a-z]{2}:).*", b"", data)
    return re.sub(rb"(?m)^(?:-.*|.*-\r?)$", b"", data) if b"-" in data else data  # word parts


def _setting(affixes: bytes, name: str) -> bytes:
    found = re.search(rb"(?m)^%b[ \t]+(\S+)" % name.encode(), affixes) if affixes else None
    return found[1] if found else b""
