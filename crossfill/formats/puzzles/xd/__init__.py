"""The .xd text format."""
