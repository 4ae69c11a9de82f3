"""Tables of runs, from the Data page to every other."""

import runpy
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import interaction as ix
from interaction.explorer.charts import CHARTS
from interaction.explorer.scenario import edits, fits, storage, studies
from interaction.explorer.scenario.gallery import BLANK
from interaction.explorer.scenario.model import Recipe, Scenario
from interaction.explorer.scenario.runs import Runs
from interaction.explorer.scenario.shape_edits import first_shape, with_shape
from interaction.explorer.scenario.shapes import KINDS, Shape
from interaction.explorer.scenario.snippet import RUNS_FILE, python_snippet, runs_table
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.explorer.stories.story import Story
from interaction.explorer.takeaway.page import to_html
from interaction.explorer.ui.session import Session
from interaction.explorer.ui.views import comparison, indices
from interaction.files.export import to_csv
from tests import designs_of_runs
from tests.explorer.takeaway.reading import frames_of
from tests.explorer.ui.harness import Harness

SALIB = Path(__file__).parents[2] / "files" / "salib"


def scenario_of(design="random", shapes=(), **options):
    *columns, results = map(tuple, designs_of_runs.runs_table(design, **options).to_numpy().T.tolist())
    return fits.with_runs(BLANK, Runs(tuple("abcd"), tuple(columns), results), "y", shapes)


def pasted(text):
    app = Harness().go("data").look(data_tab="Open a table")
    return app.set("text_area", "Or paste it, then press Ctrl+Enter", text)


def test_one_table_with_a_run_number_a_constant_and_a_failed_run():
    table = designs_of_runs.runs_table(rows=80)
    table.insert(0, "g", 9.81)
    table.loc[5, "y"] = np.nan
    app = pasted(table.rename_axis("run").to_csv())
    assert "Table of runs" not in app.find("selectbox", "Function").options
    earlier = app.session.scenario.function
    app.set("button_group", "The rows are", True)
    for remark in ("“run” looks like a run's number", "“g” is 9.81 in every run", "1 run of 80"):
        assert remark in app.text()
    study = app.click("Use these 79 runs").session.study
    assert study.names == tuple("abcd")
    assert study.analysis.slope("c", "d") == pytest.approx(2)
    assert app.set("selectbox", "Function", "Minimum").session.study.names == earlier.names
    assert app.set("selectbox", "Function", "Table of runs").session.study is study
    assert app.click("Undo").click("Undo").click("Undo").recipe == earlier


def test_salib_files_give_the_indices_on_their_ranges():
    app = pasted((SALIB / "X.txt").read_text())
    assert "add the file of results" in app.text()
    results, parameters = "Results, if they are in a file of their own", "SALib's parameter file, if any"
    app.find("file_uploader", results).upload("short.txt", b"1.5\n2.5\n3.5\n")
    assert "60 rows but the results have 3" in app.run().text()
    for label, name in ((results, "Y.txt"), (parameters, "parameters.txt")):
        app.find("file_uploader", label).set_value((name, (SALIB / name).read_bytes(), "text/plain"))
        app.run()
    a = app.click("Use these 60 runs").session.study.analysis
    # load·span + 4·wear on [1, 3] × [10, 20] × [0, 1]
    assert [a.index("load"), a.index("wear"), a.index("load", "span")] == pytest.approx([30, 4, 20], rel=1e-6)
    app.set("selectbox", "Function", "Minimum").set("selectbox", "Function", "Table of runs")
    assert app.session.study.analysis.index("load") == a.index("load")


@pytest.mark.parametrize("design", designs_of_runs.DESIGNS)
def test_every_page_shows_runs_and_how_well_they_are_predicted(design):
    app = Harness()
    app.session.open("example", lambda: scenario_of(design))
    app.session.edit("pin", lambda s: edits.pinned(s, s.function).but(before=s.function))
    for tab in indices.views(app.session):
        assert app.look(explore_tab=tab).text().count("A fit to the") == 1
    assert "Properties" not in indices.views(app.session)
    assert not {"Refine", "Inputs", "Show the dual, 1 − f(1 − x)"} & {
        own.label for kind in ("button", "number_input", "toggle") for own in app.test.get(kind)
    }
    for k in (0, 2):
        assert ("cannot tell" in app.go("surfaces").look(k=k).text()) == (design != "random")
        assert ("surfaces" in app.figures()) == (design == "random")
    for tab in comparison.VIEWS:
        assert "A fit to the" in app.go("compare").look(compare_tab=tab).text()
    assert "no function to score" in app.go("data").look(data_tab="Rank").text()
    assert "A fit to the" in app.go("share").text()
    assert "A fit to the" in app.go("present").look(presenting=True, stage_charts=tuple(CHARTS)).text()
    assert "stage-unseen" in app.figures()
    exported = str(frames_of(to_html(Story.of(app.session.scenario))))
    assert ("'cannot tell', 'cannot tell'" in exported) == (design != "random")
    assert "as in the table" in exported
    assert "evenly spread" not in exported
    assert "NaN" not in exported


def test_shapes_apply_and_the_table_is_the_default():
    start = scenario_of()
    for kind in KINDS.keys() - {"observed"}:
        shaped = with_shape(start, first_shape(start, "a", kind))
        study = RecipeStudy(shaped.function)
        assert study.observed.keys() == set("bcd")
        assert study.analysis.slope("a") == pytest.approx(3)
        assert with_shape(shaped, first_shape(shaped, "a", "observed")) == start


def test_large_runs_are_fitted_once_and_kept_out_of_links(monkeypatch, tmp_path):
    fitted = []
    monkeypatch.setattr(studies, "analyze_runs", lambda *a, **k: fitted.append(1) or ix.analyze_runs(*a, **k))
    session = Session(scenario := scenario_of(rows=5000), scenario)
    index = session.study.analysis.index("a")
    session.edit("title", lambda s: edits.pinned(edits.retitled(s, "Mine"), s.function))
    assert session.pinned["1. Table of 5,000 runs"].analysis.index("a") == index
    assert len(fitted) == 1
    assert session.link.query == "without=all"
    assert storage.to_link(edits.with_family(scenario, "minimum")).query.endswith("&without=table")
    (tmp_path / "saved.json").write_bytes(storage.to_json(session.scenario))
    assert ix.load(tmp_path / "saved.json").index("a") == index


@pytest.mark.parametrize(
    "runs", [None, Runs(("a",), ((1.0, 2.0),), (1.0,)), Runs(("a", "b"), ((1.0, 2.0),), (1.0, 2.0))]
)
def test_a_file_with_broken_runs_is_refused(runs):
    with pytest.raises(ix.InputError, match="cannot be opened"):
        storage.from_json(storage.to_json(Scenario(Recipe("runs", ("x",), runs=runs))))


@pytest.mark.parametrize("family", ["runs", "product"])
def test_the_snippet_passes_runs_and_shapes(family, monkeypatch, tmp_path):
    shapes = (Shape("a", "triangle", (0.0, 0.2, 1.0)), Shape("b", "observed", (0.1, 0.2, 0.7)))
    scenario = scenario_of(shapes=shapes, noise=0.1)
    recipe = scenario.function.but(family=family, names=tuple("abcd"), result="=y")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("plotly.graph_objects.Figure.show", lambda _: None)
    (tmp_path / RUNS_FILE).write_bytes(to_csv(runs_table(recipe.runs, recipe.result)))
    study = RecipeStudy(recipe)
    Path("reproduce.py").write_text(python_snippet(study, scenario.view), encoding="utf-8")
    made = runpy.run_path("reproduce.py")
    assert made["inputs"]["a"].mean() == pytest.approx(stats.triang(0.2).mean())
    np.testing.assert_allclose(made["a"].to_frame()["I"], study.analysis.to_frame()["I"], atol=1e-12)
