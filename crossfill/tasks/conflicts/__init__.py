"""The parts of a grid that can't be filled together, and fills that do without them."""
