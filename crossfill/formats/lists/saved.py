"""Public word lists: fetched on request into the user's data folder, and then named as `@NAME`.

Only `get_list` touches the network.
"""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from typing import NamedTuple

from crossfill.formats.files.decoding import as_utf8
from crossfill.formats.files.disk import check_destination, check_length, write_atomically
from crossfill.formats.lists.named import MINE, named_path, saved_folder, saved_path
from crossfill.formats.lists.sources import MAX_LIST_BYTES
from crossfill.formats.messages import FilePath, about, quoted
from crossfill.model.errors import InputError

SILENT_SECONDS = 30  # seconds without an answer
CHUNK = 64 * 1024
MIN_CLEAN = 0.99  # of a download's lines
CERTIFICATE_HINT = (
    "; this Python may have no root certificates. On macOS, run `Install Certificates.command` in "
    "its folder under Applications; elsewhere, set SSL_CERT_FILE"
)

Watch = Callable[[int, int | None], None]
"""Is told the bytes so far, and their total if it is known."""


class PublicList(NamedTuple):
    title: str
    address: str
    licence: str
    licence_address: str
    least_entries: int
    """A download with fewer is not the whole list."""


_NEXUS = "Crossword-Nexus/collaborative-word-list"
_NEDIGER = "bewilderingly/Nediger-list"
PUBLIC_LISTS = {
    "collaborative": PublicList(
        "The Collaborative Word List",
        f"https://raw.githubusercontent.com/{_NEXUS}/main/xwordlist.dict",
        "MIT License, Copyright (c) 2021 Crossword-Nexus. Use, change and share it freely, "
        "and keep the licence with any copy",
        f"https://github.com/{_NEXUS}/blob/main/LICENSE",
        200_000,
    ),
    "nediger": PublicList(
        "Will Nediger's word list",
        f"https://raw.codeberg.page/{_NEDIGER}/@main/nediger%20list.txt",
        "MIT License. Use, change and share it freely, and keep the licence with any copy",
        f"https://codeberg.org/{_NEDIGER}",
        200_000,
    ),
}


def find_public_list(name: str) -> PublicList:
    if name not in PUBLIC_LISTS:
        raise InputError(f"there is no list {quoted(name)} to get; try {', '.join(PUBLIC_LISTS)}")
    return PUBLIC_LISTS[name]


def resolved(path: FilePath, language: str | None = None) -> FilePath:
    """The file that `@NAME` stands for. Any other path, or a file of that name, is itself."""
    if not isinstance(path, str) or not path.startswith("@") or os.path.exists(path):
        return path
    if found := named_path(name := path[1:], language):
        return found
    if name in PUBLIC_LISTS:
        raise InputError(f"{path} is not here yet; `crossfill words get {name}` downloads it")
    if name == MINE:
        raise InputError(f"{path} is empty so far; `crossfill words score` adds a word")
    known = ", ".join(f"@{one}" for one in PUBLIC_LISTS)
    raise InputError(f"there is no file or saved list {quoted(path)}; `words get` offers {known}")


def get_list(name: str, address: str | None, watch: Watch) -> int:
    """Download a public list, check it, and save it. Return the number of its entries.

    `address` names a mirror. Whatever goes wrong, a copy that was saved before stays as it is.
    """
    public = find_public_list(name)
    address, path = address or public.address, saved_path(name)
    with about(saved_folder()):
        os.makedirs(saved_folder(), exist_ok=True)
        check_destination(path)
    with about(address):
        data, is_surely_whole = _download(address, watch)
        entries = _count_entries(data)
        if entries < public.least_entries:
            raise InputError(f"this is not the whole list: it has {entries:,} scored entries")
        if not is_surely_whole:
            _refuse_if_cut_short(data, path)
    write_atomically(path, data)
    return entries


def _count_entries(data: bytes) -> int:
    """The lines of `WORD;SCORE`, if a download is little else."""
    text = as_utf8(data, lambda notice: None, "utf-8")
    entries = len(re.findall(rb"(?m)^[^;\n<]{1,255};[0-9]{1,6}\r?$", text))
    if entries < MIN_CLEAN * data.count(b"\n") or not entries:
        raise InputError("this is not a list of WORD;SCORE lines")
    return entries


def _refuse_if_cut_short(data: bytes, saved: str) -> None:
    """From a server that states no length, the end of a download looks just like a break in it."""
    is_shorter = os.path.exists(saved) and len(data) < os.path.getsize(saved)
    if is_shorter or not re.search(rb"(?:\n|;[0-9]+)\Z", data):
        advice = f"; if the list has really shrunk, delete {saved} first" * is_shorter
        raise InputError(f"the download seems to have broken off after {len(data):,} bytes{advice}")


def _download(address: str, watch: Watch) -> tuple[bytes, bool]:
    """What the server sent, and whether it also said where that ends."""
    from http.client import HTTPException
    from urllib.error import HTTPError, URLError
    from urllib.request import urlopen

    if not address.lower().startswith(("https://", "http://")):
        raise InputError("this is not an http or https address")
    data = bytearray()
    try:
        with urlopen(address, timeout=SILENT_SECONDS) as response:
            total, is_chunked = getattr(response, "length", None), getattr(response, "chunked", 0)
            check_length(total or 0, MAX_LIST_BYTES)
            while chunk := response.read1(CHUNK):
                data += chunk
                check_length(len(data), MAX_LIST_BYTES)
                watch(len(data), total)
    except InputError:
        raise
    except HTTPError as error:
        raise InputError(f"the server answered {error.code} {error.reason}") from None
    except (OSError, HTTPException, ValueError) as error:
        cause = error.reason if isinstance(error, URLError) else error
        hint = CERTIFICATE_HINT * ("CERTIFICATE_VERIFY_FAILED" in str(cause))
        raise InputError(
            f"the download failed: {getattr(cause, 'strerror', '') or cause}{hint}"
        ) from None
    if total is not None and len(data) < total:
        raise InputError(f"the download broke off after {len(data):,} of {total:,} bytes")
    return bytes(data), total is not None or bool(is_chunked)
