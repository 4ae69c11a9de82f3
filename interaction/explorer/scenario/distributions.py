"""The distributions that a recipe's shapes stand for."""

import textwrap
import threading
from math import exp
from typing import Any

from cachetools import LRUCache, cached
from scipy import optimize, special, stats

from interaction.explorer.scenario.families import family_of, formula_of, runs_of, variables_of
from interaction.explorer.scenario.model import Recipe
from interaction.explorer.scenario.shapes import Shape
from interaction.maths.distributions import as_input
from interaction.maths.distributions.discrete import Atoms
from interaction.maths.errors import InputError
from interaction.maths.inputs import Input

_CACHED_NUMBERS, _NUMBERS_IN_A_CURVE = 10_000_000, 50_000


def is_bounded(recipe: Recipe) -> bool:
    """Whether its inputs run from 0 to 1, rather than in units of their own."""
    return not {"formula", "runs"} & set(family_of(recipe).settings)


def shapes_in_use(recipe: Recipe) -> dict[str, Shape]:
    names = variables_of(recipe) if recipe.shapes else ()
    return {own.name: own for own in recipe.shapes if own.name in names and not own.absent}


def input_units(recipe: Recipe) -> dict[str, str]:
    """A column's unit does not hold for its rescaled values."""
    return {name: own.unit for name, own in shapes_in_use(recipe).items() if own.unit and not own.rescaled}


def shaped_inputs(recipe: Recipe) -> dict[str, Input]:
    """As `analyze` takes them."""
    return {name: _input(own, is_bounded(recipe)) for name, own in shapes_in_use(recipe).items() if own.numbers}


def shape_sources(recipe: Recipe) -> dict[str, str]:
    """Python for each of `shaped_inputs`, given `from scipy import stats`."""

    def source(shape: Shape) -> str:
        if shape.kind == "observed":
            return textwrap.fill(repr(list(shape.numbers)), 96, subsequent_indent=" " * 8, break_on_hyphens=False)
        law, arguments = _law(shape, bounded=is_bounded(recipe))
        return f"stats.{law}({', '.join(repr(float(own)) for own in arguments)})"

    return {name: source(own) for name, own in shapes_in_use(recipe).items() if own.numbers}


def uniform_twin(recipe: Recipe) -> Recipe:
    """The same function with each input spread evenly: from 0 to 1, or over the span of its shape."""
    units = input_units(recipe)
    if runs := runs_of(recipe):
        spans = runs.spans | {name: own.span for name, own in shapes_in_use(recipe).items() if own.numbers}
        return recipe.but(shapes=tuple(Shape(name, "range", spans[name], units.get(name, "")) for name in runs.names))
    formula = formula_of(recipe).spanning(recipe.shapes) if family_of(recipe).is_formula else recipe.formula
    return recipe.but(formula=formula, shapes=tuple(Shape(name, unit=own) for name, own in units.items()))


def _size(own: Input) -> int:
    return _NUMBERS_IN_A_CURVE + (4 * own.observed.size if isinstance(own, Atoms) and own.observed is not None else 0)


# An input keeps its rules and tables, which take far longer to make than a move of a slider may.
@cached(LRUCache(_CACHED_NUMBERS, _size), lock=threading.Lock())
def _input(shape: Shape, bounded: bool) -> Input:
    shape.check(bounded=bounded)
    if shape.kind == "observed":
        return as_input(shape.name, list(shape.numbers))
    law, arguments = _law(shape, bounded=bounded)
    return as_input(shape.name, getattr(stats, law)(*arguments))


def _law(shape: Shape, *, bounded: bool) -> tuple[str, tuple[Any, ...]]:
    """Its name in scipy.stats, and its arguments. Between 0 and 1, a beta keeps the numbers given true."""
    match shape.kind, shape.numbers:
        case "range", (low, high):
            return "uniform", (low, high - low)
        case "triangle", (low, likeliest, high):
            return "triang", ((likeliest - low) / (high - low), low, high - low)
        case "bell", (mean, std) if bounded:
            total = mean * (1 - mean) / std**2 - 1
            return "beta", (mean * total, (1 - mean) * total)
        case "skewed", _ if bounded:
            return "beta", _beta_with_percentiles(shape)
        case "skewed", _:
            median, sigma = shape.log_normal
            return "lognorm", (sigma, 0, median)
    return "norm" if shape.kind == "bell" else "bernoulli", shape.numbers


def _beta_with_percentiles(shape: Shape) -> tuple[float, float]:
    low, high = shape.numbers

    def first(second: float) -> float:
        return exp(optimize.brentq(lambda log_a: special.betainc(exp(log_a), second, low) - 0.1, -20, 30))

    try:
        b = exp(optimize.brentq(lambda log_b: special.betainc(first(exp(log_b)), exp(log_b), high) - 0.9, -5, 20))
    except ValueError:
        raise InputError(f"For “{shape.name}”, the two numbers are too close to each other, or to 0 or 1.") from None
    return first(b), b
