"""Bugs that would give a wrong fill, a false "unfillable" or a false "optimal"."""

from dataclasses import dataclass
from pathlib import Path

BLAME = "crossfill/kernel/search/blame.hpp"
BOUND = "crossfill/kernel/search/bound.hpp"
ENUMERATE = "crossfill/kernel/search/enumerate.hpp"
SEARCH = "crossfill/kernel/search/search.hpp"
DOMAINS = "crossfill/kernel/propagation/domains.hpp"
PIGEONHOLE = "crossfill/kernel/propagation/pigeonhole.hpp"
PROPAGATE = "crossfill/kernel/propagation/propagate.hpp"
AVX2 = "crossfill/kernel/propagation/vectors/avx2.hpp"
SCREEN = "crossfill/kernel/propagation/screen.hpp"
STATE = "crossfill/kernel/propagation/state.hpp"
NATIVE = "crossfill/solvers/native"


class PlantingError(Exception):
    """A bug could not be tried, so nothing is known of whether the tests would catch it."""


@dataclass(frozen=True)
class Bug:
    """One piece of text in a file, and what replaces it."""

    name: str
    file: str
    right: str
    wrong: str
    build: str = "_portable"  # the kernel build that has the code

    def planted(self, root: Path) -> str:
        """The file's text with the bug in it."""
        path = root / self.file
        source = path.read_text(encoding="utf-8") if path.exists() else ""
        if (count := source.count(self.right)) != 1:
            raise PlantingError(
                f"{self.name}: {self.file} has {self.right!r} {count} times, not once; "
                "bring scripts/planting/bugs.py up to date"
            )
        return source.replace(self.right, self.wrong)


BUGS = (
    # Backjumping goes too far if any cause of a failure escapes the blame.
    Bug("merge-does-nothing", BLAME, "current[i] = kept[depth * width + i] |= current[i];", ";"),
    Bug("merge-forgets-earlier-letters", BLAME, "+ i] |= current[i];", "+ i] = current[i];"),
    Bug("blame-is-not-passed-on", BLAME, "add(event.reason);", ""),
    Bug(
        "blame-stops-at-64",
        BLAME,
        "{ current[index / 64] |= bit(index % 64); }",
        "{ if (index < 64) current[0] |= bit(index); }",
    ),
    Bug("no-blame-from-repeats", STATE, "lost_words_to(rival, slot);", "words_left(rival);"),
    Bug("no-blame-from-shared-runs", STATE, "lost_words_to(other, slot);", "words_left(other);"),
    Bug(
        "no-blame-from-an-unplaceable-word",
        PROPAGATE,
        "placements.end()) return state.fail(EVERYTHING);",
        "placements.end()) return state.fail(DECISION);",
    ),
    Bug(
        "no-blame-from-a-required-word",
        PROPAGATE,
        "bit(letter), EVERYTHING)",
        "bit(letter), DECISION)",
    ),
    Bug(
        "no-blame-from-the-target",
        SEARCH,
        "state.target == NO_TARGET ? state.conflict : EVERYTHING",
        "state.conflict",
    ),
    Bug("no-blame-from-a-related-word", STATE, "trail.push_back({~slot, other, 0});", ""),
    # Domains lose words that fit, or keep words that don't.
    Bug(
        "remove-if-loses-a-block",
        DOMAINS,
        "if (test(id)) words[id / 64] &= ~bit(id % 64);",
        "if (test(id) || id / 64 == 16) words[id / 64] &= ~bit(id % 64);",
    ),
    Bug(
        "remove-if-skips-a-block",
        DOMAINS,
        "if (test(id)) words[id / 64] &= ~bit(id % 64);",
        "if (test(id) && id / 64 != 16) words[id / 64] &= ~bit(id % 64);",
    ),
    Bug(
        "wide-loop-loses-a-block",
        DOMAINS,
        "std::integral_constant<uint32_t, CHUNK>{});",
        "std::integral_constant<uint32_t, CHUNK>{}), words[from + CHUNK - 1] = 0;",
    ),
    Bug("wide-loop-skips-a-block", DOMAINS, "<uint32_t, CHUNK>{}", "<uint32_t, CHUNK - 1>{}"),
    Bug(
        "remove-loses-a-neighbour",
        DOMAINS,
        "own_bitset(slot)[id / 64] &= ~bit(id % 64);",
        "own_bitset(slot)[id / 64] &= ~(3 * bit(id % 64));",
    ),
    Bug("remove-below-loses-a-block", DOMAINS, "&= bit(end % 64) - 1;", "= 0;"),
    Bug(
        "remove-below-loses-ties",
        DOMAINS,
        "scores[id] >= score;",
        "scores[id] > score;",
    ),
    Bug("ceiling-is-not-undone", DOMAINS, "ceiling = level.ceiling;", ""),
    Bug(
        "support-search-stops-early",
        STATE,
        "if (block < blocks) residue[letter] = block;",
        "if (block < std::min(blocks, 16u)) residue[letter] = block;",
    ),
    Bug(
        "last-run-may-be-shared",
        STATE,
        "start + network.shared_run <= shape",
        "start + network.shared_run < shape",
    ),
    Bug(
        "vector-scan-misreads-late-letters",
        AVX2,
        "_mm256_set1_epi8(3)",
        "_mm256_set1_epi8(1)",
        "_avx2",
    ),
    Bug(
        "screen-keeps-an-undone-word",
        SCREEN,
        "if (word == held[slot].word) continue;",
        "if (word == held[slot].word || word == UNDECIDED) continue;",
    ),
    Bug(
        "no-owner-gives-up-its-word",
        PIGEONHOLE,
        "if (!assign(owner, newcomer)) continue;",
        "continue;",
    ),
    Bug("owners-move-only-once", PIGEONHOLE, "newcomer) == newcomer)", "newcomer) > slot)"),
    # A search skips a branch, or a bound cuts off the best fill.
    Bug(
        "required-word-must-go-where-first-tried",
        SEARCH,
        "state.masks[branch.cell]) : 2;",
        "state.masks[branch.cell]) : 1;",
    ),
    Bug("regrets-share-a-slot", BOUND, "!credits[one] && !credits[other]", "!credits[one]"),
    Bug("regret-is-counted-twice", BOUND, "slack - credits[slot]", "slack"),
    Bug("regret-cuts-off-a-tie", BOUND, "regrets > slack", "regrets >= slack"),
    Bug(
        "slice-drops-a-letter",
        ENUMERATE,
        "[start + cell] = letters;",
        "[start + cell] = bit(lowest(letters));",
    ),
    Bug(
        "repair-is-taken-for-a-proof",
        f"{NATIVE}/repair.py",
        "outcome is Outcome.EXHAUSTED and self._kept is None",
        "outcome is Outcome.EXHAUSTED",
    ),
    Bug(
        "stored-corner-is-taken-for-a-proof",
        f"{NATIVE}/corners/search.py",
        "outcome is Outcome.EXHAUSTED and start is not free",
        "False",
    ),
    Bug("bound-is-one-too-low", f"{NATIVE}/incumbent.py", "max(target - 1,", "max(target - 2,"),
    Bug(
        "move-on-good-words-is-taken-for-a-proof",
        f"{NATIVE}/improving/polish.py",
        "elif not is_choosy",
        "elif True",
    ),
)
