"""Keep an exhaustive search in a file, so that it can go on after a stop."""
