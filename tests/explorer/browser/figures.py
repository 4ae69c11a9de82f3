from interaction.explorer.charts import CHARTS, Subject
from interaction.explorer.scenario import edits
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.studies import Studies

STUDIES = Studies()


def chart_of(example, key, move=None, compared=False, **view):
    """An example's chart, with its first slider at `move` times its value."""
    scenario = start = examples()[example].viewing(**view)
    if move:
        slider = edits.sliders(start)[0]
        scenario = edits.moved(start, {slider.key: move * slider.value}, edits.sliders)
    before = STUDIES.of(start.function) if compared else None
    return CHARTS[key][1](Subject(scenario, STUDIES.of(scenario.function), before, STUDIES))
