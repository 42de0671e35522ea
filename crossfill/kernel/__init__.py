"""The compiled kernel: propagation and depth-first search over arrays, and nothing else."""

from crossfill.kernel.loading import index, is_built, module

__all__ = ["index", "is_built", "module"]
