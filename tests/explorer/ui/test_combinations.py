"""What is said of one function must not be said of the next, and must reach whoever is shown it."""

import numpy as np
import pytest

from interaction.explorer.scenario import edits, exports, fits, storage
from interaction.explorer.scenario.families import FAMILIES
from interaction.explorer.scenario.fitting import fitted
from interaction.explorer.scenario.gallery import BLANK, examples
from interaction.explorer.scenario.shape_edits import settled
from interaction.explorer.stories.story import Story
from interaction.explorer.takeaway import page
from tests import designs_of_runs
from tests.explorer.takeaway.reading import frames_of
from tests.explorer.ui.test_runs_app import pasted, scenario_of

TABLE = examples()["students"].table


@pytest.mark.parametrize(
    "change",
    [
        lambda s: edits.with_family(s, "minimum"),
        lambda s: fitted(s.but(table=TABLE), 1, scores=True)[0],
        lambda s: fits.with_average_of_table(s, TABLE),
        lambda s: fits.with_weighted_table(s, TABLE, [1, 2, 3]),
    ],
)
def test_the_name_and_unit_of_a_result_wait_for_their_own_function(change):
    for start in (examples()["profit"], scenario_of()):
        old, changed = start.function, storage.from_json(storage.to_json(settled(start, change(start))))
        assert old.result or old.unit
        assert (changed.function.result, changed.function.unit) == ("", "")
        back = edits.with_family(changed, old.family).function
        assert (back.result, back.unit, back.other_results) == (old.result, old.unit, ())


def test_failed_runs_are_told_wherever_the_runs_are_shown_and_nowhere_else():
    table = designs_of_runs.runs_table(rows=80)
    table.loc[5, "y"] = np.nan
    app = pasted(table.to_csv(index=False)).set("button_group", "The rows are", True).click("Use these 79 runs")
    assert all("1 run of 80" in app.go(page).text() for page in ("compare", "explore"))
    shared = exports.for_an_audience(app.session.scenario, table=True)
    assert "1 run of 80" in str(Story.of(shared).scene(0).findings)
    assert "1 run of 80" not in app.set("selectbox", "Function", "Minimum").text()


@pytest.mark.parametrize("n", [1, 2])
@pytest.mark.parametrize("family", [key for key, own in FAMILIES.items() if own.settings])
def test_a_step_plays_though_its_sliders_can_all_reach_zero(family, n, monkeypatch):
    monkeypatch.setattr(page, "_affordable", lambda *_: 1)
    story = Story.of(edits.resized(edits.with_family(BLANK, family), n))
    assert "importance" in story.scene(0).figures
    assert frames_of(page.to_html(story))[0]


def test_weights_on_stage_may_pass_through_zeros():
    story = Story.of(edits.with_function(BLANK, weights=(1.0, 0.0)))
    assert story.scene(0, {"weights:0": 0, "weights:1": 1}).figures["importance"]["data"][0]["x"] == [0, 1]


@pytest.mark.parametrize("share", [exports.for_others, exports.for_an_audience, storage.without_tables])
def test_whoever_gets_no_table_still_learns_that_a_low_price_is_good(share):
    start = examples()["suppliers"].viewing(stage_charts=("pairs",))
    shared = storage.from_link(storage.to_link(share(share(start))).query[2:])
    assert shared.table is None
    assert "For “price”, “high” means good" in str(Story.of(shared).scene(0).findings)
    renamed = edits.renamed(shared, shared.function.names.index("price"), "cost")
    assert "For “cost”, “high” means good" in str(Story.of(renamed).scene(0).findings)
