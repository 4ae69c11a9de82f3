"""A scenario as one HTML file that works offline and prints well."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from pathlib import Path

import jinja2

from interaction.decisions.ranking import unmatched
from interaction.explorer.charts import Subject
from interaction.explorer.report.model import model_rows
from interaction.explorer.scenario.exports import for_others
from interaction.explorer.scenario.families import describe, family_of
from interaction.explorer.scenario.storage import to_link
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
        model=model_rows(study),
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
