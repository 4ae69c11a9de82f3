"""What a reader needs in order to check a step without the app: its model, its indices, and how to read them."""

from collections.abc import Sequence
from dataclasses import dataclass

from interaction.explorer.scenario.capacity_editors import capacity_of, held_capacity, natural_editor
from interaction.explorer.scenario.distributions import shapes_in_use
from interaction.explorer.scenario.families import family_of, transforms_of
from interaction.explorer.scenario.shapes import KINDS
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.findings.amounts import with_unit
from interaction.findings.numbers import number
from interaction.findings.result import mean_text, spread_text
from interaction.findings.sentences import warning
from interaction.maths.inputs import Uniform
from interaction.maths.sets import subsets

_MOST_ROWS = 63
_SOURCE = (
    "The index is that of J.-L. Marichal and P. Mathonet, “Measuring the interactions among variables of functions "
    "over the unit hypercube” (2011)."
)


@dataclass(frozen=True)
class Section:
    heading: str
    lines: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    header: Sequence[str] = ()


def appendix(study: RecipeStudy) -> list[Section]:
    model = [Section(heading, rows=rows) for heading, rows in _model_rows(study).items()]
    return [*model, _indices(study), Section("Reading the indices", _cautions(study))]


def _indices(study: RecipeStudy) -> Section:
    strength = abs(study.read(study.listed, normalized=not study.is_constant).drawn).round(12)
    masks = subsets.by_size(study.listed[(-strength).argsort(kind="stable")[:_MOST_ROWS]], study.n)
    texts = (study.read(masks, normalized=normalized).texts_with_bounds() for normalized in (False, True))
    unlisted = 2**study.n - 1 - masks.size
    lines = [
        warning(study),
        f"The mean of {study.result} is {mean_text(study, 5)}, and its standard deviation {spread_text(study, 5)}.",
        f"These are the largest; {unlisted:,} more subsets are not listed." * bool(unlisted),
    ]
    rows = list(zip(map(study.label, masks.tolist()), *texts, strict=True))
    return Section("Indices", list(filter(None, lines)), rows, ("Inputs", "I", "r"))


def _cautions(study: RecipeStudy) -> list[str]:
    lines = [
        "I is the slope of the best fit for one input, and its twist for a group, in the units of the result. "
        "r is the same on a scale from −1 to 1.",
        "An index sees only the trend across a range, so zero does not mean that an input has no effect.",
        "Indices are not shares and do not add up to 1. The squares of r add up to the share explained.",
    ]
    if not study.parts.inputs.are_uniform:
        lines.append(
            "An index measures each input in steps of √12 standard deviations, which for an even spread is its range."
        )
    if study.parts.runs:
        lines.append(
            "The indices are those of a sparse polynomial fitted to the runs. What it misses, noise included, counts "
            "in the variation that r and the shares refer to. “Cannot tell” marks an index that the runs leave open; "
            "it does not mean zero."
        )
    return [*lines, _SOURCE]


def _shape(study: RecipeStudy, i: int) -> str:
    own, shape = study.parts.inputs[i], shapes_in_use(study.recipe).get(study.names[i])
    if shape and shape.kind not in ("range", "observed"):
        label, meanings = KINDS[shape.kind]
        figures = (
            f"{meaning} {number(value, digits=6)}" for meaning, value in zip(meanings, shape.numbers, strict=True)
        )
        return ", ".join(figures) if shape.kind == "triangle" else f"{label.lower()}: {', '.join(figures)}"
    span = f"{number(own.low, digits=6)} to {number(own.high, digits=6)}"
    return span if isinstance(own, Uniform) else f"as in the table, {span}"


def _model_rows(study: RecipeStudy) -> dict[str, list[tuple[str, str]]]:
    """The settings as (label, value) under their headings, so that a reader could build the function again."""
    recipe, family = study.recipe, family_of(study.recipe)
    sections: dict[str, list[tuple[str, str]]] = {}
    heading = "Inputs and their ranges" if study.parts.inputs.are_uniform else "Inputs and their distributions"
    sections[heading] = [(with_unit(name, study.unit_of(i)), _shape(study, i)) for i, name in enumerate(study.names)]
    if "transforms" in family.settings:
        sections["Transforms"] = list(zip(study.names, transforms_of(recipe), strict=True))
    editor = natural_editor(held_capacity(recipe)) if family.has_capacity else "values"
    sliders = family.sliders(recipe, editor)
    for slider in sliders:
        remark = f" ({slider.remark})" if slider.remark else ""
        sections.setdefault(slider.group, []).append((slider.label, number(slider.value, digits=6) + remark))
    if family.has_capacity and not sliders and study.n > 1:
        values = capacity_of(recipe).values
        sections["Worth of each alone and of each pair; the scenario's file has the larger groups"] = [
            (study.label(mask), number(values[mask], digits=6)) for mask in subsets.all_by_size(study.n, 2).tolist()[1:]
        ]
    return sections
