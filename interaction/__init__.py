"""Interaction indices of functions on a box, after Marichal and Mathonet (2011).

The names in `__all__` are the public API. Submodules, and anything with a leading underscore, may change.
"""

import os as _os
import warnings as _warnings

from interaction import plots
from interaction.decisions.alternatives import rank
from interaction.decisions.compatible import compatible
from interaction.decisions.least_squares import fit_capacity
from interaction.decisions.statements import (
    Beats,
    ImportanceBetween,
    InteractionBetween,
    MoreImportant,
    StrongerInteraction,
    fit_statements,
)
from interaction.decisions.validation import cross_validate
from interaction.files.capacities.reader import read_capacity
from interaction.files.export import write_capacity
from interaction.files.tables.reader import read_table
from interaction.findings.public import compare, describe, explain
from interaction.maths.analysis import Analysis, analyze
from interaction.maths.errors import InputError
from interaction.maths.expectations import sample_index
from interaction.maths.functions.base import Function
from interaction.maths.functions.choquet import Choquet
from interaction.maths.functions.dual import Dual
from interaction.maths.functions.formula import Formula
from interaction.maths.functions.model import Model
from interaction.maths.functions.multilinear import Multilinear, PseudoMultilinear
from interaction.maths.functions.owa import OWA, Maximum, Median, Minimum
from interaction.maths.functions.power_mean import PowerMean
from interaction.maths.functions.powers import GeometricMean, Product
from interaction.maths.functions.sugeno import Sugeno
from interaction.maths.functions.tnorms import Frank, Hamacher, Lukasiewicz
from interaction.maths.functions.weighted_mean import WeightedMean
from interaction.maths.runs.analysis import analyze_runs
from interaction.maths.sets.capacities import lambda_measure, sugeno_lambda, two_additive, weighted_vote
from interaction.maths.sets.descriptors import capacity_variance, entropy, favour, orness, veto
from interaction.maths.sets.set_function import SetFunction
from interaction.maths.sets.transforms import (
    banzhaf,
    discrete_approximation,
    dual,
    inverse_mobius,
    mobius,
    probabilistic_index,
    shapley,
)

__version__ = "0.1.0"

__all__ = [
    "OWA",
    "Analysis",
    "Beats",
    "Choquet",
    "Dual",
    "Formula",
    "Frank",
    "Function",
    "GeometricMean",
    "Hamacher",
    "ImportanceBetween",
    "InputError",
    "InteractionBetween",
    "Lukasiewicz",
    "Maximum",
    "Median",
    "Minimum",
    "Model",
    "MoreImportant",
    "Multilinear",
    "PowerMean",
    "Product",
    "PseudoMultilinear",
    "SetFunction",
    "StrongerInteraction",
    "Sugeno",
    "WeightedMean",
    "analyze",
    "analyze_runs",
    "banzhaf",
    "capacity_variance",
    "compare",
    "compatible",
    "cross_validate",
    "describe",
    "discrete_approximation",
    "dual",
    "entropy",
    "explain",
    "favour",
    "fit_capacity",
    "fit_statements",
    "inverse_mobius",
    "lambda_measure",
    "load",
    "mobius",
    "orness",
    "plots",
    "probabilistic_index",
    "rank",
    "read_capacity",
    "read_table",
    "sample_index",
    "shapley",
    "sugeno_lambda",
    "two_additive",
    "veto",
    "weighted_vote",
    "write_capacity",
]


def load(source: str | _os.PathLike[str]) -> Analysis:
    """The Analysis that the app shows for a saved scenario, from its file or its link.

    A link holds the scenario itself, so it is decoded and never fetched. If opening an older format changed anything,
    a warning says what.

    Examples
    --------
    >>> import interaction as ix
    >>> link = "http://localhost:8501/?s=2.eJyrVkorzUsuyczPU7KqVkpLzM3MqVSyUsrNzMvMLc1V0lHKS8xNLVayilZKBHKSlGJrawHO7xEC"
    >>> ix.load(link).names
    ('a', 'b')
    """
    from interaction.explorer.scenario import loading  # nothing else here needs the app

    scenario = loading.read_scenario(source)
    if scenario.notice:
        _warnings.warn(scenario.notice, stacklevel=2)
    return loading.shown_study(scenario).analysis
