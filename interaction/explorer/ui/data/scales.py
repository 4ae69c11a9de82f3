"""The table in which each column of scores is given its scale and direction."""

from collections.abc import Callable, Sequence

from interaction.decisions.scores import Column
from interaction.explorer.ui import grid, prose

_SCALE: dict[str, grid.Kind] = {"from": "number", "to": "number", "lower is better": "check"}
_FIELDS = {"call it": "name", "from": "low", "to": "high", "lower is better": "lower_is_better"}


def editor(
    key: str, columns: Sequence[Column], changed: Callable[[list[Column]], object], *, headings: Sequence[str] = ()
) -> bool:
    """Returns whether every cell could be read. With the `headings` from a file, names can be changed too."""

    def entered(changes: grid.Changes) -> None:
        fields = {row: {_FIELDS[title]: cell for title, cell in cells.items()} for row, cells in changes.items()}
        changed([column.but(**fields.get(row, {})) for row, column in enumerate(columns)])

    naming: dict[str, grid.Kind] = {"column": "label", "call it": "text"} if headings else {"column": "label"}
    rows = [(*headings[i : i + 1], own.name, own.low, own.high, own.lower_is_better) for i, own in enumerate(columns)]
    readable = grid.draw(key, "The scale and direction of each column", naming | _SCALE, rows, entered)
    prose.caption(
        "Tick “lower is better” for a cost or a delay. Each scale's ends become 0 and 1, so that scores can be "
        "compared; scores past the ends are capped."
    )
    return readable
