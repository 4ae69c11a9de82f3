"""The parts of a formula that could do something narrow, which a sample would miss."""

from math import isfinite

import numpy as np

from interaction.maths.arrays import Floats
from interaction.maths.formula.enclosures import Enclosures
from interaction.maths.formula.evaluation import values_by_node
from interaction.maths.formula.tree import Node
from interaction.maths.inputs import Uniform
from interaction.maths.quadrature.points import sobol_points
from interaction.maths.quadrature.strata import is_concentrated, usual_range

_SATURATING = ("tanh", "erf", "atan")
_STEEP = 50  # an argument that runs this far makes a step of them


def suspects(tree: Node, enclosures: Enclosures) -> list[Node]:
    """The innermost parts whose bounds allow far more than a sample of them shows, or that rise like a step."""
    values = values_by_node(tree, sample_of(tree, enclosures, 8))
    nodes = [node for node in values if node.variables and node.args]
    if not nodes:
        return []
    everything, enclosures = enclosures, _without_tails(enclosures)
    with np.errstate(all="ignore"):
        usual = usual_range(np.nan_to_num([values[node] for node in nodes]))
        widths = np.array([_width(node, enclosures) for node in nodes])
        narrow = is_concentrated(widths, np.nan_to_num(usual), np.array([len(node.variables) for node in nodes]))
    if everything is not enclosures:  # what never switches in the sample may still do so in a tail
        narrow |= [everything.may_bend(node) and not enclosures.may_bend(node) for node in nodes]
        narrow |= (usual == 0) & [_width(node, everything) > 0 for node in nodes]
    found: list[Node] = []
    holders: set[Node] = set()
    for node, concentrated in zip(nodes, narrow.tolist(), strict=True):
        if holders.intersection(node.args):
            holders.add(node)
        elif concentrated or (node.op in _SATURATING and _width(node.args[0], enclosures) > _STEEP):
            holders.add(node)
            found.append(node)
    return found


def sample_of(tree: Node, enclosures: Enclosures, log2_count: int) -> dict[str, Floats]:
    names = [name for name in enclosures.inputs if name in tree.variables]
    shares = sobol_points(len(names), log2_count)
    return {name: enclosures.inputs[name].quantile(own) for name, own in zip(names, shares, strict=True)}


def _without_tails(enclosures: Enclosures) -> Enclosures:
    cut = {name: Uniform(name, *own.extent) for name, own in enclosures.inputs.items() if own.tails}
    return Enclosures({**enclosures.inputs, **cut}, enclosures.floors) if cut else enclosures


def _width(node: Node, enclosures: Enclosures) -> float:
    low, high = enclosures[node]
    if not isfinite(high - low):
        low, high = np.array(enclosures.whole.bounds(node)[:2]).tolist()
    return high - low
