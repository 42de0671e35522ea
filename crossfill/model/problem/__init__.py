"""The constraint problem that a grid, a list and rules pose together."""
