"""Fill one grid, with gaps or replacements if those are asked for."""
