"""What the app shows, from Python."""

import io
import subprocess
import sys
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import plotly.io as pio
import pytest

import interaction as ix
from interaction.explorer.scenario import storage
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Recipe, Scenario, View
from interaction.explorer.scenario.snippet import python_snippet
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.maths.summary import with_bound

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

ROOT = Path(__file__).parent.parent
RELEASED = ROOT / "tests/explorer/scenario/released"
V = ix.SetFunction([0, 0.45, 0.45, 0.5, 0.3, 0.9, 0.9, 1], names=["maths", "physics", "literature"])
F = ix.Choquet(V)
A = ix.analyze(F)
MARKS = pd.DataFrame([[18, 16, 10], [10, 12, 18], [14, 15, 15]], list("PQR"), list(V.names))
CHARTS = {
    "pairs": ix.plots.pairs,
    "importance": ix.plots.importance,
    "subsets": ix.plots.subsets,
    "surface": lambda a: ix.plots.surface(a, *a.names[:2]),
    "contours": lambda a: ix.plots.surface(a, *a.names[:2], contours=True),
    "curve": lambda a: ix.plots.surface(a, a.names[0]),
    "compare": lambda a: ix.plots.compare({"one": A, "other": a}),
}


@pytest.fixture(scope="module")
def doubtful():
    a = ix.analyze(ix.Model(lambda x: 1 / (x[:, 0] - x[:, 1] + 1e-13), {"a": (0, 1), "b": (0, 1)}), effort=0.1)
    assert not a.converged
    return a


def test_only_what_is_used_is_loaded():
    script = """
import sys
def loaded(): return [name for name in ("plotly", "interaction.explorer", "streamlit") if name in sys.modules]
from interaction import *
import interaction.plots
a = analyze(Minimum(2)); describe(a); compare({"a": a}); explain(a, [0, 1]); repr(a)
assert loaded() == []
plots.pairs(a)
assert loaded() == ["plotly"]
load(sys.argv[1])
assert loaded() == ["plotly", "interaction.explorer"]
"""
    subprocess.run([sys.executable, "-c", script, RELEASED / "version-1.json"], check=True, cwd=ROOT)


@pytest.mark.parametrize("chart", CHARTS)
def test_charts_are_plotly_figures_that_carry_doubt(chart, doubtful):
    for a in (A, doubtful, ix.analyze(ix.Minimum(50)), ix.analyze(ix.Formula("0*a + 0*b + 1"))):
        figure = CHARTS[chart](a)
        assert type(figure) is go.Figure
        assert figure.layout.title.text.startswith("(in doubt)") == (a is doubtful)
        assert len(pio.from_json(figure.to_json()).data) == len(figure.data)


@pytest.mark.parametrize("chart", CHARTS)
def test_names_stay_text_in_charts(chart):
    shown = str(CHARTS[chart](ix.analyze(ix.Minimum(3, names=["<i>", "$x$", "<u>"]))).to_dict())
    assert [text for text in ("<i>", "<u>", "$x$") if text in shown] == []


def test_a_template_restyles_a_chart_and_leaves_the_next_alone():
    figure = ix.plots.pairs(A).update_layout(template="plotly_dark")
    assert (figure.layout.paper_bgcolor, figure.layout.font.color) == (None, None)
    assert ix.plots.pairs(A).layout.template.layout.paper_bgcolor == "white"


def test_a_surface_holds_the_function_and_its_fit():
    a = ix.analyze(ix.Formula("a*b^2 + c", {"a": (0, 2), "b": (0, 1), "c": (10, 20)}))
    f, fit, rest = ix.plots.surface(a, "b", "a", at={"c": 12}).data
    b, own = np.meshgrid(f.x, f.y)
    assert f.z == pytest.approx(own * b**2 + 12)
    assert fit.z == pytest.approx(own * (b - 1 / 6) + 12)
    assert rest.z == pytest.approx(f.z - fit.z)


def test_numbered_subsets_have_their_key():
    a = ix.analyze(ix.Minimum(6, names=[f"criterion {letter}" for letter in "abcdef"]))
    assert "6 = criterion f" in ix.plots.subsets(a).layout.xaxis.title.text.replace("\xa0", " ")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ix.plots.pairs(F), "Expected an Analysis"),
        (lambda: ix.describe(V), "Expected an Analysis"),
        (lambda: ix.plots.pairs(ix.analyze(ix.Formula("x"))), "no pairs"),
        (lambda: ix.plots.importance(ix.analyze(ix.Formula("0*x")), normalized=True), "constant"),
        (lambda: ix.plots.surface(A, "math", "physics"), "Did you mean “maths”"),
        (lambda: ix.plots.surface(A, "maths", "maths"), "twice"),
        (lambda: ix.plots.surface(A, "maths", "physics", k=4), "from 0 to 3"),
        (lambda: ix.plots.surface(A, "maths", at={"physics": 2}), "within its range"),
        (lambda: ix.plots.surface(A, "maths", at={"maths": 0}), "on an axis"),
        (lambda: ix.plots.compare(dict.fromkeys("abcdefgh", A)), "7 functions"),
        (lambda: ix.compare([A, A]), "dictionary"),
        (lambda: ix.compare({"old": F}), "“old”: Expected an Analysis"),
        (lambda: ix.rank(F, MARKS.to_numpy()), "DataFrame"),
        (lambda: ix.rank(F, MARKS.set_axis(list("abc"), axis=1)), "matched by name"),
        (lambda: ix.rank(F, MARKS.drop(columns="physics")), "no “physics”"),
        (lambda: ix.rank(F, MARKS.replace(12, np.nan)), "“Q” has a missing value under “physics”"),
        (lambda: ix.rank(F, MARKS.astype("Int64").replace(12, pd.NA)), "“Q” has a missing value"),
        (lambda: ix.rank(F, MARKS.assign(maths=["1", "good", "2"])), "“Q” has “good”"),
        (lambda: ix.rank(F, MARKS.assign(maths=pd.Timestamp("2020-01-01"))), "real numbers"),
        (lambda: ix.rank(F, MARKS[:0]), "no rows"),
        (lambda: ix.rank(ix.Sugeno(V), MARKS), "from 0 to 1"),
        (lambda: ix.rank(ix.Formula("1/(maths - 10)", {"maths": (11, 20)}), MARKS), "no finite value for row “Q”"),
        (lambda: ix.explain(F, MARKS), "one row"),
        (lambda: ix.explain(F, [1, 0]), "a number for each"),
        (lambda: ix.explain(F, {"maths": 1, "physics": None, "literature": 0}), "missing value under “physics”"),
        (lambda: ix.load("no such file.json"), "“no such file.json” cannot be read"),
        (lambda: ix.load(ROOT / "README.md"), "not a saved scenario"),
        (lambda: ix.load("http://localhost/talk.json"), "holds no scenario"),
        (lambda: ix.load("http://localhost/?s=2.eJ"), "cut short"),
        (lambda: ix.load(3), "not a int"),
        (lambda: ix.SetFunction(V.to_series()[:4]), "each of the 8 subsets"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(ix.InputError, match=cause):
        call()


def test_a_comparison_has_every_subset_lined_up_by_name():
    first = ix.analyze(ix.GeometricMean([1, 2, 3, 4, 5], names=list("abcde")))
    second = ix.analyze(ix.WeightedMean([3, 4], names=["z", "b"]))
    table = ix.compare({2020: first, "other": second})
    assert len(table) == 31 + 2
    assert table[2020].dropna().to_dict() == pytest.approx(
        {" + ".join(row.subset): row.r for row in first.to_frame()[1:].itertuples()}
    )
    assert table["other"].dropna().to_dict() == pytest.approx({"z": 0.6, "b": 0.8, "b + z": 0})


def test_doubt_goes_with_the_numbers(doubtful):
    with pytest.warns(UserWarning, match="“bad” are in doubt"):
        ix.compare({"good": A, "bad": doubtful})
    with pytest.warns(UserWarning, match="in doubt"):
        ix.explain(doubtful, [0.1, 0.9])
    assert all("in doubt" in text for text in (ix.describe(doubtful)[0], repr(doubtful), doubtful._repr_html_()))


def test_a_ranking_keeps_the_table_and_shares_ties():
    table = pd.concat([MARKS, MARKS[:1]]).assign(score="mine").iloc[:, ::-1]
    ranked = ix.rank(A, table)
    assert (ranked.index.tolist(), ranked["rank"].tolist()) == (list("RPPQ"), [1, 2, 2, 4])
    assert ranked["score"].tolist() == pytest.approx([14.9, 13.9, 13.9, 13.6])
    assert ranked.columns.tolist() == ["rank", "score", "score (table)", "literature", "physics", "maths"]
    assert table.shape == (4, 4)


def test_a_ranking_neither_caps_nor_reverses():
    with pytest.warns(UserWarning, match="“maths” is 18, outside"):
        assert ix.rank(ix.Formula("maths^2"), MARKS)["score"].tolist() == [324, 196, 100]
    with pytest.warns(UserWarning, match="holds directions"):
        table = ix.read_table(io.StringIO("who,price,size\ndirection,min,max\nP,0.2,0.1\nQ,0.9,0.5\nR,0.4,0.3"))
    with pytest.warns(UserWarning, match="lower is better for “price”"):
        assert ix.rank(ix.Minimum(2, names=["price", "size"]), table)["who"].tolist() == list("QRP")


def test_terms_are_those_of_the_expansion_about_the_middle():
    f = ix.Formula("a*b + c^2", {"a": (0, 4), "b": (10, 20), "c": (-1, 1)})
    terms = ix.explain(f, pd.Series({"who": "P", "c": 1, "b": 12, "a": 3}))
    wanted = {"mean": 30 + 1 / 3, "a": 15, "b": -6, "a + b": -3, "remainder": 2 / 3}
    assert terms[terms != 0].to_dict() == pytest.approx(wanted)
    with pytest.warns(UserWarning, match="outside its range"):
        assert ix.explain(A, MARKS.loc["P"]).sum() == pytest.approx(13.9)
    assert ix.explain(ix.Minimum(2, names=["mean", "remainder"]), [0.2, 0.9]).index.is_unique


@pytest.mark.parametrize("name", examples())
def test_a_file_and_a_link_load_as_the_app_shows_them(name, tmp_path):
    scenario = examples()[name].but(table=None)
    (tmp_path / "talk.json").write_bytes(storage.to_json(scenario))
    shown, query = RecipeStudy(scenario.function).analysis.to_frame(), storage.to_link(scenario).query
    for source in (tmp_path / "talk.json", str(tmp_path / "talk.json"), f" http://localhost/share?{query}\n", query):
        assert ix.load(source).to_frame().equals(shown)


def test_what_a_migration_changed_is_warned_of():
    path = RELEASED / "version-1-formulas.json"
    with pytest.warns(UserWarning) as caught:
        ix.load(path)
    with pytest.warns(UserWarning, match="π"):
        notice = storage.from_json(path.read_bytes()).notice
    assert notice in [str(own.message) for own in caught]


def test_a_series_comes_back_in_any_order():
    series = V.to_series()
    assert series["maths + literature"] == 0.9
    assert ix.SetFunction(series) == ix.SetFunction(series.sort_values()) == ix.SetFunction(series, V.names) == V
    series["maths"] = 0.1
    assert (ix.SetFunction(series)["maths"], V["maths"]) == (0.1, 0.45)


def test_results_print_short_with_names_as_text():
    names = [f"<script>{i}{'x' * 180}" for i in range(50)]
    scores = np.random.default_rng(0).random((40, 6))
    results = [
        ix.analyze(ix.Minimum(50, names=names)),
        ix.SetFunction(np.arange(2**16), names[:16]),
        ix.SetFunction(np.arange(16), names[:4]),
        ix.fit_capacity(scores, scores.min(axis=1), names=names[:6]),
    ]
    for result in results:
        assert len(repr(result)) < 1200
        assert "<script>" in repr(result)
        assert "<script>" not in result._repr_html_()
        assert "&lt;script&gt;" in result._repr_html_()


def test_printed_digits_are_right():
    a = ix.analyze(ix.Model(lambda x: abs(x[:, 0] - x[:, 1]), {"a": (0, 1), "b": (0, 1)}), effort=0.01)
    rows = {line.split("  ")[0]: line.split("  ", 1)[1].split() for line in repr(a).splitlines() if "  " in line}
    assert float(rows["a + b"][0].replace("−", "-")) == pytest.approx(-2.4, abs=float(rows["a + b"][2]))
    assert (rows["a + b"][1], rows["a"][0]) == ("±", "≈0")


def test_a_printed_interval_holds_the_computed_one():
    random = np.random.default_rng(0)
    for value, share in zip(
        random.normal(size=500) * 10.0 ** random.integers(-9, 9, 500), random.random(500) ** 9, strict=True
    ):
        error = abs(value) * share
        written = with_bound(value, error, 0).replace("−", "-").replace(",", "")
        shown, bound = map(float, written.replace(" million", "e6").replace(" billion", "e9").split(" ± "))
        assert abs(shown - value) + error <= bound * (1 + 1e-9) <= 3 * max(error, 1e-5 * abs(value))


def test_a_fit_prints_its_doubts():
    assert "NOT DETERMINED" in repr(ix.fit_capacity([[1, 0, 0]], [0.2]))
    assert "better than a constant" in repr(ix.fit_capacity([[0, 0], [1, 1]], [1, 0], free_scale=True))


@pytest.mark.parametrize(
    ("names", "view", "titles"),
    [
        ("ab", View(), ["How pairs work together (I)", "How much each input counts (I)"]),
        ("a", View(), ["How much each input counts (I)"]),
        ("ab", View(explore_tab="Every subset", normalized=True), ["Every subset, by size (r)"]),
    ],
)
def test_the_snippet_draws_what_was_on_screen(names, view, titles, monkeypatch):
    shown, scenario = [], Scenario(Recipe("minimum", tuple(names)), view=view)
    monkeypatch.setattr(pio, "show", shown.append)
    exec(python_snippet(RecipeStudy(scenario.function), view), {})  # noqa: S102 - our own code
    assert [figure.layout.title.text for figure in shown] == titles


def test_a_distribution_replaces_the_range_that_rows_are_held_against():
    a = ix.analyze(ix.Formula("price*share"), inputs={"price": [9, 12, 15]})
    with warnings.catch_warnings(action="error"):
        assert ix.explain(a, {"price": 13, "share": 0.5}).sum() == pytest.approx(6.5)
    with pytest.warns(UserWarning, match="“price” is 20, outside its range of 9 to 15"):
        ix.rank(a, pd.DataFrame({"price": [20], "share": [0.5]}))
