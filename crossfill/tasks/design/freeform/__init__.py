"""Criss-crosses, which have the user's own words and no others."""
