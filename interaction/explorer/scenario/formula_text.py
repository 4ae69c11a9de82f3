"""A typed formula, with a range or a value for each name in it."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache, partial
from itertools import pairwise
from math import floor, log10
from typing import Literal

import interaction as ix
from interaction.decisions.value import Value
from interaction.explorer.scenario.shapes import Shape
from interaction.explorer.scenario.sliders import Slider, with_item
from interaction.maths.formula.names import CONSTANTS, doubts
from interaction.maths.formula.parser import parse
from interaction.maths.formula.tokens import normal_name, tokenize
from interaction.maths.variables import check_names, check_range, natural_key

_REMEMBERED = 100


class Symbol(Value, frozen=True):
    """A parameter's range is that of its slider. An absent symbol is only remembered, in case its name comes back."""

    name: str
    low: float = 0.0
    high: float = 1.0
    role: Literal["input", "parameter"] = "input"
    value: float = 0.0
    absent: bool = False


class FormulaText(Value, frozen=True):
    text: str
    symbols: tuple[Symbol, ...] = ()

    @property
    def present(self) -> list[Symbol]:
        return [symbol for symbol in self.symbols if not symbol.absent]

    @property
    def doubts(self) -> list[str]:
        names = {symbol.name for symbol in self.present}
        try:
            return doubts(self.text, names, parse(self.text, names).variables)
        except ix.InputError:
            return []

    def call(self) -> "partial[ix.Formula]":
        ranges, parameters = {}, {}
        for symbol in self.present:
            if check_names([symbol.name], 1)[0] in ranges or symbol.name in parameters:
                raise ix.InputError(f"“{symbol.name}” is listed twice.")
            bounds = check_range(symbol.name, (symbol.low, symbol.high))
            if symbol.role == "input":
                ranges[symbol.name] = bounds
            else:
                parameters[symbol.name] = symbol.value
        return partial(ix.Formula, self.text, ranges, **({"parameters": parameters} if parameters else {}))

    def build(self) -> ix.Formula:
        return _built(self)

    def spanning(self, shapes: Sequence[Shape]) -> "FormulaText":
        """An input with a shape has that shape's span as its range. Its own range is only remembered."""
        inputs = {symbol.name for symbol in self.present if symbol.role == "input"}
        spans = {own.name: _span(own) for own in shapes if own.numbers and not own.absent and own.name in inputs}
        return self.but(symbols=tuple(own.but(**spans.get(own.name, {})) for own in self.symbols))

    def retyped(self, text: str) -> "FormulaText":
        """The names of the new text keep what was set for them. Raises InputError if it does not parse."""
        known = {symbol.name: symbol for symbol in self.symbols if symbol != Symbol(symbol.name)}
        names = parse(text, [name for name in known if name.lower() in CONSTANTS and not known[name].absent]).variables
        kept = [symbol.but(absent=name not in names) for name, symbol in known.items()]
        kept = [symbol for i, symbol in enumerate(kept) if not symbol.absent or i < _REMEMBERED]
        return FormulaText(text, (*kept, *map(Symbol, sorted(names - known.keys(), key=natural_key))))

    def with_symbols(self, listed: Sequence[Symbol]) -> "FormulaText":
        """Replace the present symbols. One that the text uses cannot be removed, and returns with the range [0,1]."""
        listed = [symbol.but(name=normal_name(symbol.name.strip())) for symbol in listed]
        names = {symbol.name for symbol in listed}
        try:
            missing = sorted(parse(self.text, names).variables - names, key=natural_key)
        except ix.InputError:
            missing = []
        absent = [symbol for symbol in self.symbols if symbol.absent and symbol.name not in names]
        return self.but(symbols=(*listed, *map(Symbol, missing), *absent))

    def with_name_rewritten(self, old: str, new: str) -> "FormulaText":
        """In the text only. Raises InputError if the formula would then mean something else."""
        new, names = normal_name(new.strip()), {symbol.name for symbol in self.present}
        if new == old or old not in (before := parse(self.text, names).variables):
            return self
        if not new and old.lower() in CONSTANTS:  # without its row, it is the constant again
            return self
        tokens, text = tokenize(self.text), self.text
        for token, following in reversed(list(pairwise(tokens))):
            if token.text == old and not token.from_module and following.text != "(":
                text = text[: token.start] + new + text[token.end :]
        with suppress(ix.InputError):
            taken = new in names | {token.text for token in tokens}
            if not taken and parse(text, names - {old} | {new}).variables == before - {old} | {new}:
                return self.but(text=text)
        raise ix.InputError(f"The formula uses “{old}”. Its new name must be one word that is not in use yet.")

    def with_values_of(self, other: "FormulaText") -> "FormulaText":
        """The parameters that both have stand where the other's sliders do."""
        values = {symbol.name: symbol.value for symbol in other.present if symbol.role == "parameter"}
        return self.but(symbols=tuple(own.but(value=values.get(own.name, own.value)) for own in self.symbols))

    def sliders(self) -> "list[Slider[FormulaText]]":
        def move(i: int, value: float) -> FormulaText:
            return self.but(symbols=with_item(self.symbols, i, self.symbols[i].but(value=value)))

        def slider(i: int, own: Symbol) -> Slider[FormulaText]:
            key, track = f"parameter:{own.name}", (own.low, own.high)
            step = 10.0 ** floor(log10((own.high - own.low) / 50))
            return Slider(key, own.name, own.value, partial(move, i), track, step, (-1e100, 1e100), "Parameters")

        return [slider(i, own) for i, own in enumerate(self.symbols) if own.role == "parameter" and not own.absent]


STARTER = FormulaText("0.3*min(x1, x2) + 0.7*x3", (Symbol("x1"), Symbol("x2"), Symbol("x3")))


def _span(shape: Shape) -> dict[str, float]:
    return dict(zip(("low", "high"), shape.span, strict=True))


@lru_cache(maxsize=64)
def _built(formula: FormulaText) -> ix.Formula:
    return formula.call()()
