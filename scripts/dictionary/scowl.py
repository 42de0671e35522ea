"""Read SCOWL, whose files sort spellings by kind and by level (10 is the commonest)."""

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

# Spellings that an American solver expects, and how many levels rarer the others count as.
DIALECTS = {"english": 0, "american": 0, "variant_1": 15, "british": 25, "variant_2": 25}
# Above this lie word-game lists, which no newspaper would print and nobody has screened.
MAX_LEVEL = 70


@dataclass
class Scowl:
    """The level of each spelling, by kind."""

    words: dict[str, int] = field(default_factory=dict)
    names: dict[str, int] = field(default_factory=dict)
    abbreviations: dict[str, int] = field(default_factory=dict)
    contractions: dict[str, int] = field(default_factory=dict)


def read(folder: Path, dialects: Mapping[str, int] = DIALECTS) -> Scowl:
    scowl = Scowl()
    kinds = {
        "words": scowl.words,
        "upper": scowl.names,
        "proper-names": scowl.names,
        "abbreviations": scowl.abbreviations,
        "contractions": scowl.contractions,
    }
    for dialect, rarer in dialects.items():
        for kind, levels in kinds.items():
            for path in folder.glob(f"{dialect}-{kind}.*"):
                level = int(path.suffix[1:])
                if level <= MAX_LEVEL:
                    _add(levels, path, min(level + rarer, MAX_LEVEL))
    return scowl


def _add(levels: dict[str, int], path: Path, level: int) -> None:
    decomposed = unicodedata.normalize("NFD", path.read_text(encoding="utf-8"))
    for spelling in "".join(c for c in decomposed if not unicodedata.combining(c)).split():
        levels[spelling] = min(level, levels.get(spelling, level))
