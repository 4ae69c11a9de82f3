"""A function written as text."""

import warnings
from collections.abc import Mapping, Sequence

import numpy as np

from interaction.maths import limits
from interaction.maths.arrays import Floats, as_number
from interaction.maths.errors import InputError
from interaction.maths.formula import evaluation, printing
from interaction.maths.formula.enclosures import Boxes
from interaction.maths.formula.names import FormulaWarning, doubts
from interaction.maths.formula.parser import parse, result_name
from interaction.maths.formula.structure import formula_indices, term_variables
from interaction.maths.formula.ties import balanced
from interaction.maths.formula.tokens import normal_name
from interaction.maths.formula.tree import Node
from interaction.maths.functions.base import Function, inputs_of
from interaction.maths.functions.form import Form
from interaction.maths.indices.base import Indices
from interaction.maths.inputs import Inputs
from interaction.maths.quadrature.effort import Effort
from interaction.maths.quadrature.integrand import VALUES_AT_ONCE
from interaction.maths.variables import UNIT, Range, check_names, check_ranges, mask_of, natural_key


class Formula(Function):
    """A formula such as "1.01 * L^0.75 * K^0.25". It is parsed to a tree and never run as code.

    Variables come in the order of `ranges`, then in natural order with the range [0,1]. A range for a name that
    the formula lacks adds a variable with no effect. `parameters` gives names a fixed value instead.
    """

    def __init__(
        self,
        text: str,
        ranges: Mapping[str, Sequence[float]] | None = None,
        *,
        parameters: Mapping[str, float] | None = None,
    ) -> None:
        given = check_ranges({} if ranges is None else ranges)
        known = (
            dict(zip(check_names(map(normal_name, given), len(given)), given.values(), strict=True)) if given else {}
        )
        fixed = {
            normal_name(name): as_number(value, f"value of “{name}”") for name, value in (parameters or {}).items()
        }
        if both := known.keys() & fixed.keys():
            raise InputError(f"“{min(both)}” has both a range and a fixed value.")
        self._text, self._written = text, parse(text, {*known, *fixed})
        self._result = result_name(text)
        self._tree = balanced(self._written.with_values(fixed))
        _check_constants(self._tree)
        for doubt in doubts(text, {*known, *fixed}, self._written.variables):
            warnings.warn(doubt, FormulaWarning, stacklevel=2)
        known |= dict.fromkeys(sorted(self._tree.variables - known.keys(), key=natural_key), UNIT)
        known = known or {"x1": UNIT}
        super().__init__(len(known), known, list(known.values()))

    @property
    def text(self) -> str:
        return self._text

    @property
    def latex(self) -> str:
        """The formula as it was understood."""
        return printing.to_latex(self._written)

    def _evaluate(self, points: Floats) -> Floats:
        values, step = np.empty(len(points)), max(1, VALUES_AT_ONCE // self._tree.width)
        for start in range(0, len(points), step):
            columns = dict(zip(self.names, points[start : start + step].T, strict=True))
            values[start : start + step] = evaluation.evaluate(self._tree, columns)
        return values

    def _form(self) -> Form:
        return self._form_under(inputs_of(self))

    def _form_under(self, inputs: Inputs) -> Form:
        terms = term_variables(self._tree, dict(zip(self.names, inputs, strict=True)))
        return Form(np.array([mask_of(names, self.names) for names in terms], dtype=np.int64))

    def _limits(self, inputs: Inputs) -> Range:
        sides = {given.name: (np.float64(given.support[0]), np.float64(given.support[1])) for given in inputs}
        with np.errstate(all="ignore"):
            least, greatest = Boxes(sides, {}).strict(self._tree)
        return float(least), float(greatest)

    def _indices(self, inputs: Inputs, effort: Effort) -> Indices:
        return formula_indices(self._tree, dict(zip(self.names, inputs, strict=True)), effort)


def _check_constants(tree: Node) -> None:
    """Refuse what fails whatever the variables are, such as 9^9^9^9 or 1/0. A branch of if() may never be taken."""
    pending = [tree]
    while pending:
        node = pending.pop()
        if node.variables:
            pending += node.args[:1] if node.op == "if" else node.args
        elif node.op == "over" and evaluation.constant_value(node.args[0]) == 0:
            raise InputError("The formula divides by zero.")
        elif not abs(value := evaluation.constant_value(node)) <= limits.MAGNITUDE:
            fault = "undefined" if np.isnan(value) else f"too large; the limit is {limits.MAGNITUDE:g}"
            shown = node.args[0] if node.op == "over" else node
            raise InputError(f"The number {printing.to_text(shown)[:60]} is {fault}.")
