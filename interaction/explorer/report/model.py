"""A function's settings, written out so that a reader could build it again."""

from interaction.explorer.scenario.capacity_editors import capacity_of, held_capacity, natural_editor
from interaction.explorer.scenario.families import family_of, formula_of, transforms_of
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.findings.numbers import number
from interaction.maths.sets import subsets

Rows = list[tuple[str, str]]


def model_rows(study: RecipeStudy) -> dict[str, Rows]:
    """Settings as (label, value), under their headings."""
    recipe, family = study.recipe, family_of(study.recipe)
    sections: dict[str, Rows] = {}
    if family.is_formula:
        sections["Formula"] = [("", formula_of(recipe).text)]
    sections["Inputs and their ranges"] = [
        (name, f"{number(low, digits=6)} to {number(high, digits=6)}")
        for name, (low, high) in study.function.ranges.items()
    ]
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
