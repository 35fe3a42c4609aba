"""Barriers order formulas that run at once. Here one runs at a time, in order, so they have nothing to do."""

from collections.abc import Sequence
from typing import Self

__all__ = ["Barrier", "ConcurrencyControl"]


class Barrier:
    """A point that formulas can wait for."""


class ConcurrencyControl:
    """What filters and selectables have in common."""

    def with_serial(self) -> Self:
        """Evaluates it row by row, in order."""
        return self

    def with_declared_barriers(self, barriers: Barrier | Sequence[Barrier]) -> Self:
        """Lets later formulas wait for it."""
        return self

    def with_respected_barriers(self, barriers: Barrier | Sequence[Barrier]) -> Self:
        """Evaluates it after the formulas that declare these."""
        return self
