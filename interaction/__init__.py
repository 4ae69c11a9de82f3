"""Interaction indices of functions on a box, after Marichal and Mathonet (2011).

The names in `__all__` are the public API. Submodules, and anything with a leading underscore, may change.
"""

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
    "banzhaf",
    "capacity_variance",
    "cross_validate",
    "discrete_approximation",
    "dual",
    "entropy",
    "favour",
    "fit_capacity",
    "fit_statements",
    "inverse_mobius",
    "lambda_measure",
    "mobius",
    "orness",
    "probabilistic_index",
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
