"""Opening scenarios whose formulas were read by other rules. A text is respelled to mean what it meant."""

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress

import numpy as np

from interaction.explorer.scenario.formula_text import Symbol
from interaction.explorer.scenario.model import Recipe, Scenario
from interaction.explorer.scenario.steps import function_sliders
from interaction.maths.errors import InputError
from interaction.maths.formula.evaluation import evaluate
from interaction.maths.formula.names import TRUTHS, pi_is_variable
from interaction.maths.formula.parser import SpreadsheetPowerError, parse
from interaction.maths.formula.printing import to_text
from interaction.maths.formula.ties import balanced
from interaction.maths.formula.tokens import tokenize
from interaction.maths.formula.tree import Node, variable

_SAMPLE = 4096
_STAGE_SLIDERS = 6
_LESSONS = 9  # a view that named none of them meant the first
_IN_BINARY = {
    "<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal, "==": np.equal, "!=": np.not_equal,
    "floor": np.floor, "ceil": np.ceil,
}  # fmt: skip


_Reread = Callable[[str, list[Symbol] | None], tuple[str, list[str]]]
"""From a text and its symbols, of which a transform has none, to the new text and remarks on what changed."""


def from_version_1(scenario: Scenario) -> Scenario:
    lesson = scenario.view.lesson
    scenario = scenario.but(view=scenario.view.but(lesson=1 if lesson is None else min(lesson, _LESSONS)))
    return _with_formulas(scenario, _reread)


def with_spreadsheet_formulas_respelled(scenario: Scenario) -> Scenario:
    """For any format. A formula that starts with “=” was once accepted even where a spreadsheet reads it otherwise."""
    return _with_formulas(scenario, _without_spreadsheet_marks)


def _with_formulas(scenario: Scenario, reread: _Reread) -> Scenario:
    """With every formula and transform reread, those of its story too, and a notice of the changes."""
    places: dict[str, list[str]] = {}  # by the remark that is true of them

    def text_in(text: str, symbols: list[Symbol] | None, place: str) -> str:
        with suppress(InputError):  # a text that never worked is for the checks to refuse
            text, remarks = reread(text, symbols)
            for remark in remarks:
                places.setdefault(remark, []).append(place)
        return text

    def recipe_in(recipe: Recipe, owner: str) -> Recipe:
        if formula := recipe.formula:
            recipe = recipe.but(formula=formula.but(text=text_in(formula.text, formula.present, f"the formula{owner}")))
        numbered = enumerate(recipe.transforms, start=1)
        return recipe.but(transforms=tuple(text_in(text, None, f"transform {i}{owner}") for i, text in numbered))

    def scenario_in(part: Scenario, where: str) -> Scenario:
        return part.but(
            function=recipe_in(part.function, where),
            before=part.before and recipe_in(part.before, f" of the “before” function{where}"),
            pins=tuple(recipe_in(pin, f" of the pin “{pin.title}”{where}") for pin in part.pins),
        )

    scenario, numbered = scenario_in(scenario, ""), enumerate(scenario.story, start=1)
    story = tuple(step.but(scenario=scenario_in(step.scenario, f" in step {i}")) for i, step in numbered)
    changes = [f"In {' and '.join(where)}, {remark}" for remark, where in places.items()]
    opening = scenario.notice or "This scenario was saved by an earlier version, which read formulas differently."
    return scenario.but(story=story, notice=" ".join([opening, *changes]) if changes else scenario.notice)


def _without_spreadsheet_marks(text: str, symbols: list[Symbol] | None) -> tuple[str, list[str]]:
    if not text.lstrip().startswith("="):
        return text, []
    declared = {symbol.name for symbol in symbols or ()}
    with suppress(InputError):
        parse(text, declared)
        return text, []
    tree, plain = parse(text, declared, as_first_released=True), text.replace("=", "", 1).lstrip()
    remark = (
        "the leading “=” was removed to keep the saved results: log is the natural logarithm, & is “and”, and "
        "a < b < c tests both. A spreadsheet reads these otherwise, so check that this is what you meant."
    )
    with suppress(InputError):
        if parse(plain, declared) == tree:
            return plain, [remark]
    return to_text(tree), [remark]  # int and atan2 mean something else without the “=”


def with_released_stage(scenario: Scenario) -> Scenario:
    """A presentation with no choice of sliders showed the first six. The scenario must have been checked."""
    view = scenario.view
    if not view.presenting or view.stage_sliders == ():
        return scenario
    offered = [own.key for own in function_sliders(scenario)]
    is_chosen = any(key in offered for key in view.stage_sliders or ())
    return scenario if is_chosen else scenario.viewing(stage_sliders=tuple(offered[:_STAGE_SLIDERS]) or None)


def _reread(text: str, symbols: list[Symbol] | None) -> tuple[str, list[str]]:
    """As format 1 read it."""
    declared, remarks = {symbol.name for symbol in symbols or ()}, []
    try:
        parse(text, declared, as_first_released=True)
    except SpreadsheetPowerError:
        text = text.replace("=", "", 1).lstrip()
        remarks.append(
            "the leading “=” was removed to keep the saved results: -a^2 is -(a^2) and a^b^c is a^(b^c). "
            "A spreadsheet means (-a)^2 and (a^b)^c; add brackets if you did too."
        )
    tokens = tokenize(text)
    if (
        "Pi" not in declared
        and pi_is_variable(tokens)
        and "Pi" in parse(text, declared, as_first_released=True).variables
    ):
        text = _respelled(text, {"Pi": "pi"})
        remarks.append("“Pi” stood for the number π, and is now written pi. If you meant a variable, type Pi again.")
    truths = sorted({token.text for token in tokens if token.text.lower() in TRUTHS})
    if symbols is None and truths:
        text = _respelled(text, dict.fromkeys(truths, "x"))
        remarks.append(f"“{truths[0]}” stood for the input, and is now written x.")
    elif kept := [name for name in truths if name in declared]:
        remarks.append(
            f"“{'” and “'.join(kept)}” stayed as saved, with a range like any variable. "
            "To read TRUE as 1 and FALSE as 0, clear the name in the table under the formula."
        )
    elif truths:
        remarks.append(f"“{truths[0]}” was a variable. TRUE is now 1 and FALSE is 0.")
    if _has_ties(parse(text, declared, as_first_released=True), {symbol.name: symbol for symbol in symbols or ()}):
        remarks.append("decimals now compare and round as on paper (0.7 + 0.1 reaches 0.8), so results have changed.")
    return text, remarks


def _respelled(text: str, spellings: Mapping[str, str]) -> str:
    for token in reversed(tokenize(text)):
        if token.text in spellings:
            text = text[: token.start] + spellings[token.text] + text[token.end :]
    return text


def _has_ties(tree: Node, symbols: Mapping[str, Symbol]) -> bool:
    """Whether some comparison or rounding comes out otherwise in plain binary, at any of a sample of points."""
    columns, differences = _sample(tree.variables, symbols), []

    def settled(node: Node, args: list[Node]) -> Node:
        node = Node(node.op, *args) if args else node
        if node.op not in _IN_BINARY:
            return node
        now, then = evaluate(balanced(node), columns), _IN_BINARY[node.op](*(evaluate(arg, columns) for arg in args))
        differences.append(np.any((now != then) & ~np.isnan(now)))
        columns[name := f"#{len(differences)}"] = now  # so that nothing is computed again further up
        return variable(name)

    tree.fold(settled)
    return any(differences)


def _sample(names: Collection[str], symbols: Mapping[str, Symbol]) -> dict[str, object]:
    rng, columns = np.random.default_rng(0), dict[str, object]()
    for name in sorted(names):
        own = symbols.get(name, Symbol(name))
        spread = own.low + (own.high - own.low) * rng.random(_SAMPLE)
        columns[name] = np.float64(own.value) if own.role == "parameter" else spread
    return columns
