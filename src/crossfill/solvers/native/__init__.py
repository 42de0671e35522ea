"""The strategy around the compiled kernel: restarts, polish, proof and portfolio."""
