"""A function given as Python code."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from interaction.maths.arrays import Floats
from interaction.maths.errors import InputError
from interaction.maths.functions.base import Function
from interaction.maths.labels import by_name
from interaction.maths.variables import check_ranges


class Model(Function):
    """Any vectorised callable, such as a fitted model's `predict`.

    It gets an array of shape (m, n), with columns in the order of `ranges` and in their units, and returns m values.
    A method of an estimator that has `feature_names_in_` gets a DataFrame of those columns instead, matched by name.

    Examples
    --------
    >>> import interaction as ix
    >>> area = ix.Model(lambda x: x[:, 0] * x[:, 1], {"width": (1, 3), "height": (0, 5)})
    >>> round(ix.analyze(area).index("width", "height"), 6)
    10.0
    """

    def __init__(self, predict: Callable[[Any], ArrayLike], ranges: Mapping[str, Sequence[float]]) -> None:
        if not callable(predict):
            raise InputError(f"A Model needs a callable, such as a model's predict, not a {type(predict).__name__}.")
        checked = check_ranges(ranges)
        super().__init__(len(checked), checked, list(checked.values()))
        self._predict = _on_arrays(predict, self.names)

    def _evaluate(self, points: Floats) -> Floats:
        with np.errstate(all="ignore"):
            values = np.asarray(self._predict(np.array(points, order="C")))
        if values.shape not in ((len(points),), (len(points), 1)):
            raise InputError(
                f"The callable must return one value for each row: given shape {points.shape}, "
                f"it returned shape {values.shape}."
            )
        if values.dtype.kind not in "biuf":
            raise InputError(f"The callable must return real numbers, not {values.dtype}.")
        return values.astype(float).ravel()


def _on_arrays(predict: Callable[[Any], ArrayLike], names: Sequence[str]) -> Callable[[Floats], ArrayLike]:
    features = getattr(getattr(predict, "__self__", predict), "feature_names_in_", None)
    if features is None:
        return predict
    columns = [str(feature) for feature in features]
    places = by_name(pd.Series(range(len(names)), list(names)), columns, "ranges").to_numpy()
    if len(places) != len(columns):
        raise InputError(f"The estimator needs a range for each of {', '.join(columns)}.")
    return lambda points: predict(pd.DataFrame(points[:, places], columns=columns))
