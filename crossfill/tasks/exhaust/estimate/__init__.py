"""Predict an exhaustive search's time and its number of fills."""
