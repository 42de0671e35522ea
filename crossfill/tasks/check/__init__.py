"""Hold a grid against the usual rules of construction."""
