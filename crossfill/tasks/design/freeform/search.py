"""A criss-cross of the user's words alone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from crossfill.model.errors import InputError, flag
from crossfill.model.grid import MAX_SLOT
from crossfill.model.lexicon import Lexicon
from crossfill.model.result import Entry, Fill
from crossfill.model.rules import Rules
from crossfill.solvers.interface import Progress
from crossfill.solvers.settings import Settings
from crossfill.tasks.design.freeform.weaver import Weaver
from crossfill.tasks.design.inspection import inspect_criss_cross
from crossfill.tasks.design.planning import Request


class CrissCrosser:
    """Makes one search for each alternative, or as many as a time limit allows."""

    def __init__(
        self,
        request: Request,
        lexicon: Lexicon,
        rules: Rules,
        settings: Settings,
        progress: Progress,
    ) -> None:
        request = replace(request, theme=(*request.theme, *rules.required_words))
        _check_request(request)
        _check_rules(rules, [*map(request.rebuses.spell_out, request.theme)])
        self._words, self._size = list(dict.fromkeys(request.theme)), request.size
        self._required, self._tuning = rules.required_words, request.tuning
        self._lexicon, self._settings, self._progress = lexicon, settings, progress
        self._weavers: list[Weaver] = []

    def run(self) -> None:
        settings, progress = self._settings, self._progress
        for number in range(settings.alternatives) if settings.timeout is None else count():
            weaver = Weaver(
                self._words, self._required, self._size, settings.seed << 32 | number, self._tuning
            )
            self._weavers = [*self._best(), weaver]
            weaver.start(progress.check)
            while not weaver.is_done:
                weaver.step(progress.check)
                progress.counters["patterns"] += 1

    def fills(self) -> list[Fill]:
        fills = []
        for grid in (weaver.best.to_grid() for weaver in self._best()):
            inspect_criss_cross(grid, self._words)
            words = {slot.name: grid.pattern(slot) for slot in grid.slots}
            entries = (Entry(s, word, self._lexicon.score(word), True) for s, word in words.items())
            fills.append(Fill(grid, tuple(entries)))
        return fills

    def warnings(self) -> list[str]:
        """A line for each word that was left out."""
        lines = []
        if self._weavers and self._required and not self._best():
            lines.append("no criss-cross was found that has every required word")
        for rank, weaver in enumerate(self._best(), 1):
            placed = weaver.best.positions
            letters = set("".join(placed))
            where = f" in alternative {rank}" * (rank > 1)
            for word in (word for word in self._words if word not in placed):
                is_alone = letters.isdisjoint(word)
                why = ": it shares no letter with the placed words" * is_alone
                lines.append(f"could not place {word}{where}{why}")
        return lines

    def notices(self) -> tuple[str, ...]:
        return ()  # no list's scores count

    def _best(self) -> list[Weaver]:
        whole = (weaver for weaver in self._weavers if weaver.has_required_words)
        ranked = sorted(whole, key=lambda weaver: weaver.price(weaver.best))
        distinct = {weaver.best.to_grid(): weaver for weaver in ranked}
        return list(distinct.values())[: self._settings.alternatives]


def _check_request(request: Request) -> None:
    if not request.theme:
        raise InputError(f"a freeform grid is made of your own words; give them with {flag.theme}")
    if request.grid or request.symmetry not in (None, "none"):
        raise InputError(f"a freeform grid takes no {flag.from_} or {flag.symmetry}")
    if request.max_words is not None or request.max_blocks is not None:
        raise InputError(
            f"a freeform grid takes no {flag.max_words} or {flag.max_blocks}; {flag.size} limits it"
        )
    if request.size and min(request.size) < 1:
        raise InputError(f"{flag.size} must be at least 1")
    longest = min(max(request.size or (MAX_SLOT,)), MAX_SLOT)
    for word in request.theme:
        if not 2 <= len(word) <= longest:
            raise InputError(f"{word} can't be placed: an entry here has 2 to {longest} letters")


def _check_rules(rules: Rules, words: Sequence[str]) -> None:
    """Refuse the rules that only a search among listed words could keep."""
    if rules.pangram:
        raise InputError(
            f"a freeform grid has only your own words, so it can't honour {flag.pangram}"
        )
    if rules.prefer:
        raise InputError(f"a freeform grid takes no {flag.prefer}; put those words in {flag.theme}")
    for word in words:
        if banned := sorted(set(word) & set(rules.without)):
            raise InputError(f"{word} has {banned[0]}, which {flag.without} bans")
