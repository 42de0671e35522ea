"""The five papers' experiments, one module a paper. Run them with scripts/papers.py."""
