"""Interaction indices of functions on a box, after Marichal and Mathonet (2011).

The names in `__all__` are the public API. Submodules, and anything with a leading underscore, may change.
"""

from interaction.analysis import Analysis, analyze
from interaction.errors import InputError
from interaction.estimators import sample_index
from interaction.files.capacities import read_capacity
from interaction.files.export import write_capacity
from interaction.files.tables import read_table
from interaction.fitting.least_squares import fit_capacity
from interaction.fitting.statements import (
    Beats,
    ImportanceBetween,
    InteractionBetween,
    MoreImportant,
    StrongerInteraction,
    fit_statements,
)
from interaction.fitting.validation import cross_validate
from interaction.functions.base import Function
from interaction.functions.choquet import Choquet
from interaction.functions.dual import Dual
from interaction.functions.formula import Formula
from interaction.functions.model import Model
from interaction.functions.multilinear import Multilinear, PseudoMultilinear
from interaction.functions.owa import OWA, Maximum, Median, Minimum
from interaction.functions.power_mean import PowerMean
from interaction.functions.powers import GeometricMean, Product
from interaction.functions.sugeno import Sugeno
from interaction.functions.tnorms import Frank, Hamacher, Lukasiewicz
from interaction.functions.weighted_mean import WeightedMean
from interaction.sets.capacities import lambda_measure, sugeno_lambda, two_additive, weighted_vote
from interaction.sets.descriptors import capacity_variance, entropy, favour, orness, veto
from interaction.sets.set_function import SetFunction
from interaction.sets.transforms import (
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
