"""From the encodings and line ends that text is saved in, to UTF-8 and plain lines."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice

from crossfill.formats.messages import Notify, quoted
from crossfill.model.errors import InputError, flag
from crossfill.model.spelling import find_language

MARKS = {  # UTF-32 comes first, since its little-endian mark starts like UTF-16's
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
SAMPLE = 4096  # bytes that tell an encoding as well as the whole file would
DOS_END = b"\x1a"
MAX_PUZZLE_LINES = 100_000  # several times what the largest grid and its clues take
NO_CHARACTER_SETS = ("unicode-escape", "raw-unicode-escape", "idna", "punycode")


def as_utf8(
    data: bytes, notify: Notify, encoding: str | None = None, language: str | None = None
) -> bytes:
    """Text as valid UTF-8 with no byte-order mark.

    Unicode is known by its look, whatever `encoding` says, since one option serves every file of
    a run. Without an `encoding`, other text's is guessed, for which its `language` is a help.
    """
    encoding = encoding and check_encoding(encoding)
    is_named_wide = encoding and encoding.startswith(("utf-16", "utf-32"))
    if wide := _wide_encoding(data) or (is_named_wide and not _is_plain(data) and encoding):
        try:
            data = data.decode(wide).encode()
        except UnicodeError:
            raise InputError(f"the {wide[:6].upper()} text is damaged or cut short") from None
    data = data.removeprefix(codecs.BOM_UTF8).removesuffix(DOS_END)
    if b"\0" in data:
        raise InputError("this is a binary file, not text")
    if encoding and encoding.startswith("iso2022") and data.isascii():  # these have no high bytes
        return _decoded(data, encoding)
    if not data.isascii():
        try:
            data.decode()
        except UnicodeDecodeError as error:
            if encoding:
                return _decoded(data, encoding)
            return _guessed(data, language, notify, line=data.count(b"\n", 0, error.start) + 1)
    return data


def check_encoding(name: str) -> str:
    """Python's own name for an encoding of text."""
    try:
        known = codecs.lookup(name).name
        if known not in NO_CHARACTER_SETS and b"abcd".decode(known, "replace"):
            return known
    except (LookupError, ValueError):
        pass
    raise InputError(f"there is no encoding {quoted(name)}; name one like cp1250, latin2 or koi8-r")


def split_lines(text: str) -> list[str]:
    """A puzzle's lines, whichever way they end."""
    if max(text.count("\n"), text.count("\r")) > MAX_PUZZLE_LINES:
        raise InputError(f"the file has over {MAX_PUZZLE_LINES:,} lines, too many for a puzzle")
    return re.split(r"\r{0,2}\n|\r", text)


def join_lines(lines: Iterable[str], like: bytes = b"") -> bytes:
    """Lines as UTF-8, with the line ends of an existing file."""
    return ("\r\n" if b"\r\n" in like else "\n").join(lines).encode()


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the high bytes, which are nearly all the same few.
    even, odd = data[:SAMPLE:2], data[1:SAMPLE:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if 0 in high and 0 not in low and 2 * sum(byte < 8 for byte in high) > len(high):
            return encoding
    return None


def _is_plain(data: bytes) -> bool:
    return b"\0" not in data and "\ufffd" not in data[:SAMPLE].decode(errors="replace")[:-1]


def _decoded(data: bytes, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(
            f"line {line} is not {encoding} text; try another {flag.encoding}"
        ) from None


def _guessed(data: bytes, language: str | None, notify: Notify, line: int) -> bytes:
    """Decode an old code page, unless the signs are that it may give the wrong letters."""
    from crossfill.formats.files.code_pages import guess_code_page

    if re.search(rb"[\x01-\x08\x0e-\x19\x1c-\x1f]", data[: SAMPLE * 16]):
        raise InputError("this is a binary file, not text")
    code = language and find_language(language).code
    if not _is_partly_utf8(data) and (page := guess_code_page(data, code)):
        with suppress(UnicodeDecodeError):
            data = data.decode(page).encode()
            name = page.replace("cp125", "Windows-125").replace("_", "-")
            notify(f"not UTF-8, so read as {name}")
            return data
    raise InputError(
        f"line {line} is not UTF-8, and its encoding can't be told; "
        f"save it as UTF-8, or give {flag.encoding}, such as cp1250 (Central European), "
        "cp1251 (Cyrillic), cp1252 (Western) or cp1254 (Turkish)"
    )


def _is_partly_utf8(data: bytes) -> bool:
    """Whether UTF-8 is mixed in. Amid the high bytes of other scripts, some look so by chance."""
    by_itself = rb"(?<![\x80-\xff])(?:\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf])++(?![\x80-\xff])"
    cyrillic = rb"(?:[\xd0\xd1][\x80-\xbf]){4}"
    in_word = rb"[A-Za-z]%b|%b[A-Za-z]|%b" % (by_itself, by_itself, cyrillic)
    suspects = re.finditer(rb"[\xc3\xd0\xd1\xe2][\x80-\xbf]", data)  # far quicker to look for
    places = (found.start() for found in islice(suspects, SAMPLE))
    return any(re.search(in_word, data[max(at - 1, 0) : at + 16]) for at in places)
