"""Design a continental or Romanian grid, by a beam search for its blocks and letters together."""
