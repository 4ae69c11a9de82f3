"""A study as tables, and its approximation as a written formula."""

from math import floor, log10
from typing import Any

import numpy as np
import pandas as pd

from interaction.findings.numbers import OPEN, UNTOLD, Readings, number
from interaction.findings.study import Study
from interaction.maths.arrays import Floats, Masks
from interaction.maths.functions.approximation import spread_down
from interaction.maths.indices.base import ROUNDING, basis_norm
from interaction.maths.sets import subsets
from interaction.maths.sets.transforms import banzhaf, shapley

_MOST_TERMS = 36


def index_table(study: Study) -> pd.DataFrame:
    return pd.DataFrame(index_columns(study))


def index_columns(study: Study) -> dict[str, Any]:
    """Every listed subset with I and r; with any bounds, and with Shapley and Banzhaf if there is a capacity.

    Numbers in doubt get a last column that says so, since the table travels without the page.
    """
    masks = study.listed
    index, r = study.read(masks), study.read(masks, normalized=True)
    columns: dict[str, Any] = {"subset": [study.label(mask) for mask in masks.tolist()], "size": subsets.sizes(masks)}
    for name, readings in (("I", index), ("r", r)):
        columns[name] = _to_bound(readings.values, readings.errors)
        if index.errors.any():
            columns[f"{name} ±"] = np.array([float(f"{error:.2g}") for error in readings.errors.tolist()])
            columns[f"{name} ±"][readings.untold] = np.nan
    if study.ranges and study.ranges.ends and index.ends is not None:
        ends = np.where((subsets.sizes(masks) <= 2)[:, None], index.extremes.round(5), np.nan)
        columns |= {f"{index.ends_are} of I, {side}": ends[:, i] for i, side in enumerate(("from", "to"))}
    if not study.parts.inputs.are_uniform or any(map(study.unit_of, range(study.n))):
        columns |= _slopes(study, masks, index)
    columns |= {name: values[masks] for name, values in game_indices(study).items()}
    if index.untold.any():
        columns["remark"] = np.where(index.untold, UNTOLD, "")
    if study.ranges:
        assumed = (subsets.sizes(masks) > study.ranges.k) & ~index.open
        remarks = np.select([index.open, assumed], [OPEN, "0 by assumption"], "")
        columns = {name: columns[name] for name in ("subset", "size", "I")} | {"remark": remarks} | columns
        if study.ranges.caveat:
            columns["warning"] = [study.fit_remark, *[""] * (masks.size - 1)]
    if study.doubt:
        columns["warning"] = [f"in doubt: {study.doubt}", *["in doubt"] * (masks.size - 1)]
    return columns


def _slopes(study: Study, masks: Masks, index: Readings) -> dict[str, Any]:
    spans = np.where(subsets.membership(masks, study.n), [own.unit for own in study.parts.inputs], 1).prod(axis=1)
    columns: dict[str, Any] = {"slope": _to_bound(index.values / spans, index.errors / spans)}
    if index.errors.any():
        columns["slope ±"] = np.array([float(f"{error:.2g}") for error in (index.errors / spans).tolist()])
        columns["slope ±"][index.untold] = np.nan
    if any(units := [study.unit_of(i) for i in range(study.n)]):
        each, result = [unit or "unit" for unit in units], study.parts.naming.unit
        per = (" per ".join([result, *(each[i] for i in subsets.positions(mask))]) for mask in masks.tolist())
        columns["slope in"] = [text.strip() for text in per]
    return columns


def game_indices(study: Study) -> dict[str, Floats]:
    v = study.capacity
    if v is None:
        return {}
    noise = ROUNDING * np.ptp(v.values) * 2.0 ** (subsets.sizes(subsets.every(v.n)) - 3)
    both = {"Shapley": shapley(v).values, "Banzhaf": banzhaf(v).values}
    return {name: np.where(np.abs(values) <= noise, 0.0, values) for name, values in both.items()}


def approximation_terms(study: Study, k: int) -> tuple[list[tuple[str, tuple[str, ...]]], int]:
    """The non-zero terms of f_k as (signed coefficient, names), and how many of the smallest were left out."""
    study.check_told(k)
    masks = subsets.up_to(study.n, k)
    index = study.read(masks)
    coefficients = spread_down(masks, index.values, study.n, -0.5)
    errors = spread_down(masks, index.errors, study.n, 0.5)
    noise = ROUNDING * spread_down(masks, np.abs(index.values) + study.analysis.std * basis_norm(masks), study.n, 0.5)
    kept = np.flatnonzero(np.abs(coefficients) > errors + noise)
    largest = kept[np.argsort(-np.abs(coefficients[kept]), kind="stable")[:_MOST_TERMS]]
    terms = [
        (number(coefficients[row], errors[row], 4, signed=True), subsets.members(int(masks[row]), study.names))
        for row in np.searchsorted(masks, subsets.by_size(masks[largest], study.n))
    ]
    return terms, len(kept) - len(largest)


def _to_bound(values: Floats, errors: Floats) -> Floats:
    """Rounded at the first digit of the bound, which stands beside it."""
    if not errors.any():
        return values
    pairs = zip(values.tolist(), errors.tolist(), strict=True)
    return np.array([round(value, -floor(log10(error))) if 0 < error < np.inf else value for value, error in pairs])
