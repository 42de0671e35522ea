"""Clues apart from a puzzle: a sheet to write them in, and the sources that they come from."""
