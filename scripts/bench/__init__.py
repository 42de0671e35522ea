"""The parts of scripts/benchmark.py. None imports crossfill: it is measured from outside."""
