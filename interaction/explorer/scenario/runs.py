"""A table of runs, as a recipe holds it."""

from interaction.decisions.value import Numbers, Value


class Runs(Value, frozen=True):
    names: tuple[str, ...]
    columns: tuple[Numbers, ...]
    results: Numbers
