"""The steps of build_dictionary.py: read the sources, screen them, score what is left."""
