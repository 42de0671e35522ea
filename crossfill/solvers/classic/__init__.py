"""The search algorithms of docs/algorithms/papers.md, in plain Python over bitsets."""
