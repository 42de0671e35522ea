"""Keep the fields that we don't know when a puzzle's file has to be written anew.

That is so once its blocks, bars or circles change. A field that describes the old slots would
then be wrong, so each format names those, and they are left behind.
"""

from __future__ import annotations

from collections.abc import Callable, Container
from typing import Any
from xml.etree.ElementTree import Element

from crossfill.formats.files import safe_json, safe_xml
from crossfill.formats.files.decoding import join_lines, split_lines
from crossfill.formats.files.safe_xml import child, name_of
from crossfill.formats.puzzle import CREDITS, Options, Puzzle, Source

JSON_OWN = {
    *(*CREDITS, "notes", "notepad", "intro", "crossfill:theme", "crossfill:memory"),
    *("block", "saved", "checksum", "zones", "showenumerations"),
    *("circles", "shadecircles", "rbars", "bbars"),
}
IPUZ_CELL_OWN, IPUZ_STYLE_OWN = (
    ("cell", "style", "value"),
    ("shapebg", "color", "barred", "highlight"),
)
IPUZ_CLUE_OWN = (
    *("clue", "enumeration", "explanation"),
    *("number", "numbers", "label", "cells", "continued", "references"),  # of the old numbering
)
XML_OWN = ("CIRCLES", "REBUSES", "instructions")
XD_OWN = (*CREDITS, "notes", "rebus", "special", "form", "theme-entries", "crossfill-memory")
EXOLVE_OWN = (
    *("begin", "end", "title", "setter", "copyright", "width", "height", "grid", "across", "down"),
    *("nodir", "preamble", "prelude", "colour", "color", "language", "option", "nina"),
)
PUZ_OWN = (b"GRBS", b"RTBL", b"GEXT", b"RUSR")


def carried_over(old: Source, new: bytes) -> bytes:
    if old.format == "ipuz":
        new = _ipuz_clues(old, new)
    carry = _CARRIERS.get(old.format)
    return carry(old.data, new) if carry else new


def _others(fields: Any, own: Container[str]) -> dict[str, Any]:
    return {k: v for k, v in fields.items() if k not in own} if isinstance(fields, dict) else {}


def _json(old_data: bytes, new_data: bytes) -> bytes:
    old, new = safe_json.load(old_data), safe_json.load(new_data)
    if "dimensions" in new and old.get("dimensions") == new["dimensions"]:
        for old_row, row in zip(old["puzzle"], new["puzzle"], strict=True):
            row[:] = map(_ipuz_cell, old_row, row)
    kept = _others(old, JSON_OWN)
    if not str(kept.get("origin", "crossfill ")).startswith("crossfill "):
        new["crossfill:writer"] = new.pop("origin", new.get("crossfill:writer"))
    return safe_json.dump(new | _others(kept, new))


def _ipuz_clues(old: Source, data: bytes) -> bytes:
    """Each clue's other fields go where its text goes, whatever its number is now."""
    from crossfill.formats.puzzles.ipuz import format as ipuz
    from crossfill.formats.puzzles.ipuz.clues import as_object, find_clues

    before, grid = old.puzzle.grid, ipuz.read(data, Options()).grid
    clues = {s[0].name: clue for clue, s in find_clues(safe_json.load(old.data), before) if s}
    moves = Puzzle(before, clues={name: name for name in clues}).with_grid(grid).clues
    file = safe_json.load(data)
    places = ((group, at) for group in file["clues"].values() for at in range(len(group)))
    for slot, (group, at) in zip(grid.slots, places, strict=True):
        if not (name := moves.get(slot.name)):
            continue
        kept = _others(clues[name], IPUZ_CLUE_OWN)
        if "answer" in kept and before.pattern(before.slot(name)) != grid.pattern(slot):
            del kept["answer"]
        if kept:
            group[at] = as_object(group[at]) | kept
    return safe_json.dump(file)


def _ipuz_cell(old: Any, new: Any) -> Any:
    cell = new if isinstance(new, dict) else {"cell": new}
    style = _others(old.get("style") if isinstance(old, dict) else None, IPUZ_STYLE_OWN)
    kept = _others(old, IPUZ_CELL_OWN) | ({"style": style | cell.get("style", {})} if style else {})
    return cell | kept if kept else new


def _xml(old_data: bytes, new_data: bytes) -> bytes:
    def carry(old: Element, new: Element) -> None:
        new.attrib = old.attrib | new.attrib
        for part in old:
            if (name := name_of(part)) and name not in XML_OWN:
                if (same := child(new, name)) is None:
                    new.append(part)
                elif name in ("rectangular-puzzle", "metadata"):
                    carry(part, same)

    old, new = safe_xml.parse(old_data), safe_xml.parse(new_data)
    inner = child(new, name_of(old))  # a file may lack the outermost element
    carry(old, new if inner is None else inner)
    return safe_xml.serialize(new)


def _xd(old_data: bytes, new_data: bytes) -> bytes:
    from crossfill.formats.puzzles.xd.sections import XdFile

    old, new = XdFile(old_data), XdFile(new_data)
    fields = _others(old.metadata, {*XD_OWN, *new.metadata})
    last = max(new.metadata.values())[0]
    lines = [*new.lines[: last + 1], *(old.lines[n] for n, _ in fields.values())]
    lines += new.lines[last + 1 :]
    known = ("metadata", "grid", "clues", "notes", "design", "start")
    for name, numbers in _others(old.sections, known).items():
        lines += ["", f"## {name.title()}", *(old.lines[n] for n in numbers)]
    return join_lines(lines)


def _exolve(old_data: bytes, new_data: bytes) -> bytes:
    from crossfill.formats.puzzles.exolve.sections import SECTION, ExolveFile

    old, kept, is_kept = ExolveFile(old_data), [], False
    for line in old.lines[old.begin + 1 : old.end]:
        if section := SECTION.match(line):
            is_kept = section[1] not in EXOLVE_OWN
        kept += [line] * is_kept
    *body, _ = split_lines(new_data.decode().strip())
    return join_lines([*old.lines[: old.begin + 1], *body[1:], *kept, *old.lines[old.end :]])


def _puz(old_data: bytes, new_data: bytes) -> bytes:
    import puz

    from crossfill.formats.puzzles.puz import load_file

    (old, _), new = load_file(old_data), puz.load(new_data)
    new.extensions |= {code: part for code, part in old.extensions.items() if code not in PUZ_OWN}
    return bytes(new.tobytes())


_CARRIERS: dict[str, Callable[[bytes, bytes], bytes]] = {
    **dict.fromkeys(("ipuz", "xw"), _json),
    **dict.fromkeys(("jpz", "xml", "cfp"), _xml),
    "xd": _xd,
    "exolve": _exolve,
    "puz": _puz,
}
