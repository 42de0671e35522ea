"""A puzzle being worked on: edits, undo, and answers from the background. Start at `session.py`."""
