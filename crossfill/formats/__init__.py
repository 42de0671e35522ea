"""Puzzle files and word lists. Each puzzle format's module is loaded when it is first needed."""

from crossfill.formats.files.disk import csv_bytes, write_atomically
from crossfill.formats.letters.spelling import letters_to_keep, normalize_word
from crossfill.formats.lists.reader import (
    WordList,
    read_word_list,
    read_words,
    word_list_paths,
)
from crossfill.formats.puzzle import Puzzle
from crossfill.formats.puzzles.text.format import grid_rows, parse_grid
from crossfill.formats.reading import read_puzzle
from crossfill.formats.registry import FORMAT_NAMES, PUZZLE_EXTENSIONS
from crossfill.formats.writing import check_writable, write_puzzle

__all__ = [
    "FORMAT_NAMES",
    "PUZZLE_EXTENSIONS",
    "Puzzle",
    "WordList",
    "check_writable",
    "csv_bytes",
    "grid_rows",
    "letters_to_keep",
    "normalize_word",
    "parse_grid",
    "read_puzzle",
    "read_word_list",
    "read_words",
    "word_list_paths",
    "write_atomically",
    "write_puzzle",
]
