"""Plain text grids."""
