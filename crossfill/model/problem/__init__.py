"""The constraint problem that a grid, a list and rules pose together."""

from crossfill.model.problem.problem import Problem, Relaxation, Variable

__all__ = ["Problem", "Relaxation", "Variable"]
