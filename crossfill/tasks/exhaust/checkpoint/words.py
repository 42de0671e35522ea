"""The words that a checkpoint holds, and the choice between them and those that a run names."""

from __future__ import annotations

import json
import os
import zlib
from dataclasses import dataclass, replace

import numpy as np

from crossfill.formats.messages import FilePath
from crossfill.model.lexicon import Lexicon
from crossfill.model.remarks import Remarks
from crossfill.model.rules import Rules
from crossfill.model.table import Table
from crossfill.tasks.exhaust.checkpoint.database import (
    Database,
    checksum,
    expect,
    open_database,
    speaking_of,
)
from crossfill.tasks.exhaust.checkpoint.fingerprint import digest_usable_words, remarks_in_force
from crossfill.tasks.exhaust.checkpoint.origin import Origin


@dataclass(frozen=True)
class SearchWords:
    """The words that a search uses, as listed: before any rule has been applied to them."""

    lexicon: Lexicon
    origin: Origin | None
    are_earlier: bool = False  # they are those that the search began with, and not today's
    binds_old_entries: bool = False
    """Whether an earlier release began it, which held even an entry that stays to the floor."""

    def store(self, database: Database, rules: Rules) -> None:
        header, listings = _packed(self.lexicon, rules)
        origin, blob = self.origin and self.origin.text, zlib.compress(listings, 1)
        row = origin, header, blob, checksum(blob, origin, header)
        database.execute(
            "CREATE TABLE words (origin TEXT, header TEXT, listings BLOB, checksum INTEGER)"
        )
        database.execute("INSERT INTO words VALUES (?, ?, ?, ?)", row)


def words_to_search(
    path: FilePath, lexicon: Lexicon, origin: Origin | None, rules: Rules, *, prefer_stored: bool
) -> SearchWords:
    """The words that the checkpoint began with, if the run names the same lists or asks for them.

    Otherwise the named words, which the checkpoint will refuse unless they come to the same.
    """
    named = SearchWords(lexicon, origin or Origin.guessed(lexicon))
    if not os.path.exists(path):
        return named
    with open_database(path) as database, speaking_of(path):
        if database.format is None:
            return named
        (digest,) = database.row("SELECT words FROM problem")
        if database.format == 1:
            earlier = _first_released(digest, named, rules)
        else:
            earlier = _stored(database, named, rules, prefer_stored)
    words = named if earlier is None else replace(named, lexicon=earlier, are_earlier=True)
    binds = bool(rules.refill) and digest_usable_words(words.lexicon, rules) == digest
    return replace(words, binds_old_entries=binds)


def _stored(database: Database, named: SearchWords, rules: Rules, prefer: bool) -> Lexicon | None:
    origin, header, blob, check = database.row(
        "SELECT origin, header, listings, checksum FROM words"
    )
    expect(check == checksum(blob, origin, header))
    if not (prefer or (origin and named.origin and origin == named.origin.text)):
        return None
    stored = header, zlib.decompress(blob)
    return None if stored == _packed(named.lexicon, rules) else _unpacked(*stored)


def _first_released(digest: str, named: SearchWords, rules: Rules) -> Lexicon | None:
    """Format 1 holds only a digest, but what the release that made it read can be rebuilt."""
    if not named.origin or digest_usable_words(named.lexicon, rules) == digest:
        return None
    released = named.origin.as_first_released()
    is_match = released is not None and digest_usable_words(released, rules) == digest
    return released if is_match else None


def _packed(lexicon: Lexicon, rules: Rules) -> tuple[str, bytes]:
    """A header, and the scores followed by the words, one a line."""
    tables = list(lexicon.tables())
    header = {
        "count": len(lexicon),
        "language": lexicon.remarks.language,
        "phrases": remarks_in_force(lexicon, rules).get("phrases", {}),
        "top_score": lexicon.top_score,
    }
    if spellings := remarks_in_force(lexicon, rules).get("spellings"):
        header["spellings"] = spellings
    scores = b"".join(table.scores.astype("<i4").tobytes() for table in tables)
    text = lexicon.stand_ins.spell_out("".join(map(_lines, tables)))
    return json.dumps(header, sort_keys=True), scores + text.encode()


def _lines(table: Table) -> str:
    points = np.full((len(table), table.length + 1), ord("\n"), "<u4")
    points[:, :-1] = np.array([*map(ord, table.alphabet)], "<u4")[table.letters]
    return points.tobytes().decode("utf-32-le")


def _unpacked(text: str, listings: bytes) -> Lexicon:
    header = json.loads(text)
    scores = np.frombuffer(listings, "<i4", header["count"])
    words = listings[scores.nbytes :].decode().split("\n")
    # The top score, on which that of preferred words depends, may be of a listing that a later
    # one replaced. The empty word after the last line keeps it.
    scored = dict(zip(words, [*scores.tolist(), header["top_score"]], strict=True))
    phrases = {word: tuple(parts) for word, parts in header["phrases"].items()}
    lexicon = Lexicon.from_words(scored, language=header["language"])
    return lexicon.with_remarks(
        Remarks(header["language"], {}, phrases, header.get("spellings", {}))
    )
