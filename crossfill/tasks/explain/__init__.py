"""Say why a grid won't fill, and what would help."""
