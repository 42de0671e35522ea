"""Reading a list line by line, with an account of every line that is left out."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from crossfill.formats.letters.spelling import Spelling
from crossfill.formats.lists.layout import BadLineError, Layout, Listing
from crossfill.formats.messages import Notify, counted, quoted
from crossfill.model.errors import InputError, flag

EXAMPLES = 3
ALARMING_SHARE = 0.1
ALARM = "WARNING:"
TITLE = "looks like a title"
# The likely cause of a reason that has these words in it.
CAUSES = {
    "digit": f"write scores as WORD;SCORE, or keep digits with {flag.keep_letters} 0123456789",
    "not a letter in": f"{flag.language} or {flag.encoding} may be wrong",
    "score": "the columns may be misread; a first line such as word,score,clue settles them",
    "": f"the list may have an unusual layout, or need {flag.encoding} or {flag.keep_letters}",
}


class SkippedLine(NamedTuple):
    number: int
    text: str
    reason: str

    def __str__(self) -> str:
        return f"line {self.number} {quoted(self.text)} {self.reason}"


class Account:
    """Reads lines as a layout says, and counts those that give no entry."""

    def __init__(self, layout: Layout, spelling: Spelling) -> None:
        self.layout, self.spelling = layout, spelling
        self.reasons: Counter[str] = Counter()
        self.examples: list[SkippedLine] = []

    @property
    def skipped(self) -> int:
        return self.reasons.total()

    def listing(self, number: int, line: str) -> Listing | None:
        """What the line of this number says, if anything."""
        try:
            if number > self.layout.headings:
                return self.layout.listing(line, self.spelling)
            if number == self.layout.title:
                raise BadLineError(TITLE)
        except BadLineError as error:
            self.reasons[str(error)] += 1
            if len(self.examples) < EXAMPLES:
                self.examples.append(SkippedLine(number, line.strip(), str(error)))
        return None

    def listings(self, data: bytes) -> Iterator[Listing]:
        """What each line of a whole list says."""
        lines = enumerate(data.decode().split("\n"), 1)
        return filter(None, (self.listing(number, line) for number, line in lines))

    def report(self, listings: int, notify: Notify) -> None:
        """Tell what was skipped or guessed. Raise InputError if nothing else was read."""
        skipped = f"skipped {counted(self.skipped, 'line')}: {'; '.join(map(str, self.examples))}"
        if not listings:
            raise InputError("the list has no words" + (f"; {skipped}" if self.skipped else ""))
        if self.skipped:
            notify(skipped)
        for doubt in self.layout.doubts:
            notify(doubt)
        faults = self.reasons - Counter([TITLE])
        if (share := faults.total() / (faults.total() + listings)) > ALARMING_SHARE:
            reason = max(faults, key=faults.__getitem__)
            cause = next(cause for words, cause in CAUSES.items() if words in reason)
            notify(
                f"{ALARM} {share:.0%} of the list is left out. Most often a line {reason}: {cause}"
            )
