"""Short lists that people type, or paste from documents and spreadsheets. They have no scores.

Large scored lists have a reader of their own, which guesses a layout from many lines. Here each
line counts, so one that could mean two things is refused.
"""

from crossfill.formats.typed.reader import TypedEntry, TypedReader

__all__ = ["TypedEntry", "TypedReader"]
