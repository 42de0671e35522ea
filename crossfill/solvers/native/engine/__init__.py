"""The kernel's Python face, and what it is told about a problem."""
