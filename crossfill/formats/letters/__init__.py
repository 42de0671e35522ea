"""From written text to the letters of entries and grids."""
