"""What a fitted capacity prints as."""

from interaction.maths.digits import number
from interaction.maths.sets import subsets
from interaction.maths.sets.set_function import SetFunction
from interaction.maths.sets.transforms import shapley
from interaction.maths.summary import Summary, counted, largest_rows

_DECIMALS = 3  # of a Shapley index; the solver's noise lies well below


def fit_summary(
    capacity: SetFunction,
    k: int,
    rows: int,
    rmse: float,
    offset: float,
    scale: float,
    rmse_without_statements: float | None,
    *,
    determined: bool,
) -> Summary:
    heading, lines = f"Fit of a {k}-additive capacity to {counted(rows, 'row')}", []
    lines.append(f"rmse {number(rmse)} on those rows; cross_validate gives it on unseen ones")
    if rmse_without_statements is not None:
        lines.append(f"rmse {number(rmse_without_statements)} without the statements")
    if (offset, scale) != (0, 1):
        lines.append(f"offset {number(offset, digits=4)}, scale {number(scale, digits=4)}")
    if not scale:
        return Summary(heading, lines, [], warning="No capacity does better than a constant.")
    masks = subsets.all_by_size(capacity.n, min(k, 2))[1:]
    values = shapley(capacity).values[masks].round(_DECIMALS).tolist()
    table = [
        (subsets.label(int(masks[i]), capacity.names), number(values[i], signed=True)) for i in largest_rows(values)
    ]
    rest = f"The {len(table)} largest of {len(masks)}; shapley(fit.capacity) has them all." * (len(table) < len(masks))
    warning = "" if determined else "NOT DETERMINED: other capacities fit these rows equally well."
    return Summary(heading, lines, [("subset", "Shapley index"), *table], rest, warning)
