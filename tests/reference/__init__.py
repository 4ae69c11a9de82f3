"""Right answers that were not computed by this package.

indices.json: I(f,S) in binary order and the variance, from integrating the definition exactly or to convergence.
hard_formulas.json: the same for formulas whose features hide from sample points, or that are easily misread.
distributions.json: the same for inputs that are not uniform.
compatible.json: ranges from linear programmes, and rank shares from 200,000 independent uniform draws.
published.json: inputs and results published by others, each with its source.
"""

import json
from pathlib import Path

import numpy as np

import interaction as ix

INDICES = json.loads(Path(__file__).with_name("indices.json").read_text())
DISTRIBUTIONS = json.loads(Path(__file__).with_name("distributions.json").read_text())
COMPATIBLE = json.loads(Path(__file__).with_name("compatible.json").read_text())
HARD = json.loads(Path(__file__).with_name("hard_formulas.json").read_text())
PUBLISHED = json.loads(Path(__file__).with_name("published.json").read_text())


def mask(key):
    return sum(1 << (int(member) - 1) for member in key.split(","))


def capacity(case):
    coefficients = case["capacity"]["coefficients"]
    values = np.zeros(len(coefficients) + 1)
    for key, value in coefficients.items():
        values[mask(key)] = value
    v = ix.SetFunction(values, case.get("names"))
    return ix.inverse_mobius(v) if case["capacity"]["representation"] == "mobius" else v


def worst_error_in_r(analysis, index, variance):
    frame = analysis.to_frame()
    return np.max(np.abs(frame["I"] - np.asarray(index)) / (12 ** (frame["size"] / 2) * np.sqrt(variance)))
