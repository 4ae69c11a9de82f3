"""A scenario as one HTML file that works offline and prints well."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from pathlib import Path

import jinja2

from interaction.decisions.ranking import unmatched
from interaction.explorer.charts import Subject
from interaction.explorer.scenario.capacity_editors import capacity_of, held_capacity, natural_editor
from interaction.explorer.scenario.distributions import shapes_in_use
from interaction.explorer.scenario.exports import link_for_others
from interaction.explorer.scenario.families import describe, family_of, formula_of, transforms_of
from interaction.explorer.scenario.shapes import KINDS
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.findings.amounts import with_unit
from interaction.findings.changes import changes
from interaction.findings.comparison import compare, marked
from interaction.findings.numbers import number
from interaction.findings.result import mean_text, overview, spread_text, threshold_sentence
from interaction.findings.sentences import accuracy, findings, warning, warnings
from interaction.findings.study import Study
from interaction.maths.errors import InputError
from interaction.maths.inputs import Uniform
from interaction.maths.sets import subsets
from interaction.plots.comparison import comparison_bars, r_squared_curves
from interaction.plots.style import steady_limit

_MOST_ROWS = 63
_TEMPLATES = jinja2.Environment(loader=jinja2.FileSystemLoader(Path(__file__).parent), autoescape=True)


def html_report(subject: Subject, pins: Mapping[str, Study], address: str, plotly_js: str) -> str:
    """`address` is that of the app's first page, without a query."""
    scenario, study = subject.scenario, subject.study
    figures, runs = [], study.parts.runs
    charts = [subject.importance, subject.pairs, subject.result, subject.unseen, subject.blind_spots]
    for chart in (*charts, subject.scores, subject.waterfall):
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
        changed = changes(subject.before, study, scenario.table, scenario.view.threshold) if subject.before else []
    link = link_for_others(scenario if changed else scenario.but(before=None), pins=True)
    ranked = scenario.table if scenario.table and not (runs or unmatched(study.names, scenario.table)) else None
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
        result=_result(study, scenario.view.threshold),
        spread=_spread(study),
        runs=bool(runs),
        source=ranked.source if ranked else "",
        link=f"{address}?{link.query}" if address.startswith(("http://", "https://")) and "s=" in link.query else "",
        shortfall=link.shortfall,
        plotly_js=plotly_js,
    )


def _result(study: Study, threshold: float | None) -> str:
    if study.doubt or study.is_constant:
        return (
            f"The mean of {study.result} is {mean_text(study, 5)}, and its standard deviation {spread_text(study, 5)}."
        )
    return " ".join([overview(study), *([] if threshold is None else [threshold_sentence(study, threshold)])])


def _spread(study: Study) -> str:
    """Completes “The inputs are taken as independent”."""
    even = [i for i, own in enumerate(study.parts.inputs) if isinstance(own, Uniform)]
    if len(even) == study.n:
        return ", and evenly spread over their ranges. Real data may be neither."
    some = f" Evenly spread: {study.quoted(even)}." if even else ""
    return (
        f", each with the distribution listed above.{some} An index measures each input in steps of √12 standard "
        "deviations, which for an even spread is its range."
    )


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
    if family.is_formula:
        sections["Formula"] = [("", formula_of(recipe).text)]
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
