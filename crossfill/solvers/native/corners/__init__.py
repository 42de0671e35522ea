"""The search of a hard corner by itself, and the reuse of its fills."""
