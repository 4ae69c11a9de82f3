"""How much work an analysis may do, and whom to tell about it."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Effort:
    """`order` is the largest subset wanted; `level` scales the work allowed and the accuracy sought."""

    order: int
    level: float = 1.0
    use_structure: bool = True
    progress: Callable[[float], None] = lambda _: None
    portion: float = 1.0  # of the allowed work, for one part of a formula

    def points(self, cost: float) -> float:
        """How many points may be evaluated, if each takes `cost` array operations."""
        return self.level * min(2**23, self.portion * 2**30 / cost)
