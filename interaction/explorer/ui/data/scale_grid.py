"""The grid in which each column gets its scale and direction."""

from collections.abc import Callable, Sequence

from interaction.decisions.scores import Column, suits_a_log_scale
from interaction.explorer.ui import grid, prose
from interaction.explorer.ui.data import word_orders
from interaction.findings.words import quoted
from interaction.maths.arrays import Floats

_SCALE: dict[str, grid.Kind] = {"from": "number", "to": "number", "lower is better": "check", "log scale": "check"}
_FIELDS = {"call it": "name", "from": "low", "to": "high", "lower is better": "lower_is_better", "log scale": "log"}


def draw(
    key: str,
    columns: Sequence[Column],
    values: Sequence[Floats],
    changed: Callable[[list[Column]], object],
    *,
    headings: Sequence[str] = (),
) -> bool:
    """Returns whether every cell could be read. With the `headings` from a file, names can be changed too."""

    def entered(changes: grid.Changes) -> None:
        fields = {row: {_FIELDS[title]: cell for title, cell in cells.items()} for row, cells in changes.items()}
        changed([column.but(**fields.get(row, {})) for row, column in enumerate(columns)])

    naming: dict[str, grid.Kind] = {"column": "label", "call it": "text"} if headings else {"column": "label"}
    rows = [
        (*headings[i : i + 1], column.name, column.low, column.high, column.lower_is_better, column.log)
        for i, column in enumerate(columns)
    ]
    readable = grid.draw(key, "The scale and direction of each column", naming | _SCALE, rows, entered)
    skewed = [
        column.name
        for column, scores in zip(columns, values, strict=True)
        if not column.log and suits_a_log_scale(scores)
    ]
    hint = f" Most values of {quoted(skewed)} are far below the largest: try “log scale”." if skewed else ""
    prose.caption(
        "Tick “lower is better” for a cost or a delay. Each scale's ends become 0 and 1, so that scores can be "
        f"compared; scores past the ends are capped.{hint}"
    )
    if legend := word_orders.legend(columns):
        prose.caption(legend)
    return readable
