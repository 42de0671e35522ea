"""A search's state in an SQLite file.

Each format in docs/exhaustive/checkpoints.md must stay readable.

One transaction adds the fills of some slices and replaces the parts still to search, so whenever
a run ends, each fill is either counted in the file or inside one of its parts.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator

from crossfill.formats.messages import Notify, about, counted
from crossfill.model.errors import InputError, flag
from crossfill.solvers.interface import TimeUp
from crossfill.tasks.exhaust.checkpoint.codec import Codec
from crossfill.tasks.exhaust.checkpoint.database import Database, checksum, expect, speaking_of
from crossfill.tasks.exhaust.checkpoint.fingerprint import fingerprint
from crossfill.tasks.exhaust.fills import CheckedFills, Found, widened
from crossfill.tasks.exhaust.parts.slices import Engines
from crossfill.tasks.exhaust.parts.stack import Stack
from crossfill.tasks.exhaust.posing import Posed
from crossfill.tasks.exhaust.symmetry import Pairs

SAVE_SECONDS = 0.25  # the most that a kill throws away, unless saving is slow
SAVE_SHARE = 0.05  # of the time, at most, goes on saving

_TABLES = (
    "problem (grid TEXT, rules TEXT, words TEXT, layout TEXT)",
    "state (count INTEGER, best INTEGER, seconds REAL, parts BLOB, checksum INTEGER)",
    "fills (id INTEGER PRIMARY KEY, count INTEGER, letters BLOB, checksum INTEGER)",
)
_OTHER = {"grid": "another grid", "rules": "other rules", "words": "another word list"}


class Checkpoint:
    """The attributes describe the search as far as it has been recorded."""

    count: int
    best: int | None  # the stored fills include this many of the best; None if they are all
    seconds: float  # of processor time
    parts: Stack  # as they were when the file was opened
    codec: Codec

    def __init__(self, database: Database, posed: Posed) -> None:
        """Start a checkpoint of this search, or go on with one. Any other file is refused."""
        assert posed.words
        self._database, self._problem, self._words = database, posed.problem, posed.words
        self._due = 0.0
        with speaking_of(database.path):
            digests = fingerprint(posed.problem, break_symmetry=bool(posed.mirrored))
            if database.format is None:
                self._create(digests, posed.mirrored)
            else:
                self._verify(digests)
                self._load()
            # A format 1 file becomes format 2 with its next save. A finished one never has another.
            if database.format in (None, 1) and self.parts:
                database.mark_as_latest()
                posed.words.store(database, posed.problem.rules)

    def announce(self, most: int, notify: Notify) -> None:
        """Say how far the search has come. Refuse it unless the best `most` fills are stored."""
        with about(self._database.path, notify) as notify:
            if self.best is not None and most > self.best:
                option = f"{flag.top} {self.best}" if self.best else flag.count
                raise InputError(
                    f"this checkpoint was made with {option}, so it doesn't hold every fill found; "
                    f"go on with {option}, or name a new file"
                )
            if self._database.format is not None:
                stage = "resuming after" if self.parts else "the search is finished, with"
                notify(f"{stage} {counted(self.count, 'fill')}")

    def warn_of_changes(self, warn: Notify) -> None:
        """Say where this search differs from one that would begin today."""
        rules = self._problem.rules
        with about(self._database.path, warn) as warn:
            if self._words.are_earlier:
                warn(
                    "the word list has changed, but this search keeps the words that it began "
                    "with; name a new file to use today's"
                )
            steered = rules.symmetric_theme or (rules.require and rules.max_shared_substring)
            if steered and self._database.format == 1:
                warn(
                    "the release that began this search could miss places for required words "
                    "under these rules; name a new file to be sure of every fill"
                )

    def replay(self, *, with_fills: bool) -> Iterator[Found]:
        """What earlier runs found: the stored fills in their order, then the number of the rest."""
        replayed = 0
        with speaking_of(self._database.path):
            for count, blob in self._stored_fills() if with_fills else ():
                letters = widened(self._problem, self.codec.decode_fills(blob, count))
                yield Found(count, CheckedFills.checked(self._problem, letters))
                replayed += count
        yield Found(self.count - replayed)

    def recording(
        self, finds: Iterator[Found], parts_left: Callable[[], Stack], most: int
    ) -> Iterator[Found]:
        """Pass on a search's finds, which include the best `most` fills, and save as it goes.

        Ctrl-C may strike between any two steps, when the count and the parts disagree. So it is
        never followed by a save.
        """
        try:
            for found in finds:
                self.record(found, most)
                if self.is_due:
                    self.save(parts_left())
                yield found
        except TimeUp:
            self.save(parts_left())
            raise
        self.save(parts_left())

    def record(self, found: Found, most: int) -> None:
        """Add a find. Nothing lasts until `save`."""
        stored = len(found.fills) if found.fills else 0
        if found.fills:
            blob = self.codec.encode_fills(found.fills.letters)
            with speaking_of(self._database.path):
                row = stored, blob, checksum(blob, stored)
                self._database.execute("INSERT INTO fills VALUES (NULL, ?, ?, ?)", row)
        if stored < found.count:
            self.best = most if self.best is None else min(self.best, most)
        self.count += found.count
        self.seconds += found.seconds

    @property
    def is_due(self) -> bool:
        return time.monotonic() >= self._due

    def save(self, parts: Stack) -> None:
        """Make all that was recorded last. `parts` must hold exactly the fills that were not."""
        started, blob = time.monotonic(), self.codec.encode_parts(parts)
        check = checksum(blob, self.count, self.best, self.codec.text)
        with speaking_of(self._database.path):
            row = self.count, self.best, self.seconds, blob, check
            self._database.execute("DELETE FROM state")
            self._database.execute("INSERT INTO state VALUES (?, ?, ?, ?, ?)", row)
            self._database.commit()
        self._due = started + max(SAVE_SECONDS, (time.monotonic() - started) / SAVE_SHARE)

    def _create(self, digests: dict[str, str], mirrored: Pairs) -> None:
        self.count, self.best, self.seconds = 0, None, 0.0
        self.parts = Engines(self._problem, mirrored).root
        self.codec = Codec.of(self._problem, mirrored)
        for table in _TABLES:
            self._database.execute(f"CREATE TABLE {table}")
        row = digests["grid"], digests["rules"], digests["words"], self.codec.text
        self._database.execute("INSERT INTO problem VALUES (?, ?, ?, ?)", row)

    def _verify(self, digests: dict[str, str]) -> None:
        stored = self._database.row("SELECT grid, rules, words FROM problem")
        for (name, other), digest in zip(_OTHER.items(), stored, strict=True):
            if digest != digests[name]:
                advice = "name a new file"
                if name == "words" and self._database.format != 1:
                    advice += f", or add {flag.stored_words} to go on with the words that it holds"
                raise InputError(f"this checkpoint is of a search with {other}; {advice}")

    def _load(self) -> None:
        (text,) = self._database.row("SELECT layout FROM problem")
        state = self._database.row("SELECT count, best, seconds, parts, checksum FROM state")
        self.count, self.best, self.seconds, blob, check = state
        expect(isinstance(self.seconds, float))
        expect(check == checksum(blob, self.count, self.best, text))
        stored = sum(count for count, _ in self._stored_fills())
        expect(stored == self.count or self.best is not None)
        self.codec = codec = Codec(self._problem, text)
        decode = codec.decode_format_1_parts if self._database.format == 1 else codec.decode_parts
        self.parts = decode(blob)

    def _stored_fills(self) -> Iterator[tuple[int, bytes]]:
        rows = self._database.execute("SELECT count, letters, checksum FROM fills ORDER BY id")
        for count, blob, check in rows:
            expect(check == checksum(blob, count))
            yield count, blob
