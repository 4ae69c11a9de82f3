"""A scenario as one HTML file that works offline and prints well."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from pathlib import Path

import jinja2

from interaction.decisions.ranking import unmatched
from interaction.explorer.charts import Subject
from interaction.explorer.scenario.capacity_editors import capacity_of, held_capacity, natural_editor
from interaction.explorer.scenario.exports import for_others
from interaction.explorer.scenario.families import describe, family_of, formula_of, transforms_of
from interaction.explorer.scenario.storage import to_link
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.findings.changes import changes
from interaction.findings.comparison import compare, marked
from interaction.findings.numbers import number
from interaction.findings.sentences import accuracy, findings, warning, warnings
from interaction.findings.study import Study
from interaction.maths.errors import InputError
from interaction.maths.sets import subsets
from interaction.plots.comparison import comparison_bars, r_squared_curves
from interaction.plots.style import steady_limit

_MOST_ROWS = 63
_TEMPLATES = jinja2.Environment(loader=jinja2.FileSystemLoader(Path(__file__).parent), autoescape=True)


def html_report(subject: Subject, pins: Mapping[str, Study], address: str, plotly_js: str) -> str:
    """`address` is that of the app's first page, without a query."""
    scenario, study = subject.scenario, subject.study
    figures = []
    for chart in (subject.importance, subject.pairs, subject.blind_spots, subject.scores, subject.waterfall):
        with suppress(InputError):  # a chart that does not apply is left out
            figures.append(chart())
    studies = marked({"This function": study, **pins})
    if pins:
        comparison = compare(studies, most=10)
        figures.append(
            comparison_bars(comparison, min(1.0, max(steady_limit(r.values) for r in comparison.r.values())))
        )
    if not study.is_constant:
        figures.append(r_squared_curves(studies, height=320))

    strength = abs(study.read(study.listed, normalized=not study.is_constant).drawn).round(12)
    masks = subsets.by_size(study.listed[(-strength).argsort(kind="stable")[:_MOST_ROWS]], study.n)
    texts = (study.read(masks, normalized=normalized).texts_with_bounds() for normalized in (False, True))
    changed = []
    with suppress(InputError):
        changed = changes(subject.before, study, scenario.table) if subject.before else []
    link = to_link(for_others(scenario if changed else scenario.but(before=None), pins=True))
    ranked = scenario.table if scenario.table and not unmatched(study.names, scenario.table) else None
    return _TEMPLATES.get_template("report.html").render(
        title=scenario.function.heading,
        kind=describe(scenario.function),
        about=scenario.about,
        meaning=family_of(scenario.function).about,
        today=date.today().isoformat(),
        findings=[*findings(study, scenario.table), *warnings(pins)],
        warning=warning(study),
        changes=changed,
        model=_model_rows(study),
        figures=figures,
        indices=list(zip(map(study.label, masks.tolist()), *texts, strict=True)),
        unlisted=2**study.n - 1 - masks.size,
        accuracy=accuracy(study),
        mean=number(study.analysis.mean, study.analysis.error(), 5),
        std=number(study.analysis.std, study.analysis.std_error, 5),
        source=ranked.source if ranked else "",
        link=f"{address}?{link.query}" if address.startswith(("http://", "https://")) and "s=" in link.query else "",
        shortfall=link.shortfall,
        plotly_js=plotly_js,
    )


def _model_rows(study: RecipeStudy) -> dict[str, list[tuple[str, str]]]:
    """The settings as (label, value) under their headings, so that a reader could build the function again."""
    recipe, family = study.recipe, family_of(study.recipe)
    sections: dict[str, list[tuple[str, str]]] = {}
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
