"""The distributions that a recipe's shapes stand for."""

from typing import Any

from interaction.explorer.scenario.model import Recipe
from interaction.maths.functions.base import Function


def shaped_inputs(recipe: Recipe, f: Function) -> dict[str, Any]:
    """As `analyze` takes them."""
    return {}
