"""The kernel's Python face, and what it is told about a problem."""

from crossfill.solvers.native.engine.engine import (
    Assumptions,
    Engine,
    Masks,
    Outcome,
    to_letters,
    to_masks,
)

__all__ = ["Assumptions", "Engine", "Masks", "Outcome", "to_letters", "to_masks"]
