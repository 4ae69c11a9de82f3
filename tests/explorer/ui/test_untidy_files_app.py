"""The files in tests/files/untidy/, as the Data page shows them."""

import pytest

from interaction.decisions.scores import Column
from interaction.explorer.scenario.capacity_editors import capacity_of
from interaction.explorer.ui.data.word_orders import legend
from tests.explorer.ui.harness import Harness
from tests.files.untidy_files import EXPECTED, FOLDER, named


def opened(name, tab="Open a table"):
    app = Harness().go("data").look(data_tab=tab)
    app.test.get("file_uploader")[0].upload(name, (FOLDER / name).read_bytes())
    return app.run()


def use(app):
    return app.click(next(button.label for button in app.test.button if button.label.startswith("Use these")))


@pytest.mark.parametrize("name", named("runs"))
def test_runs(name):
    app = opened(name).set("button_group", "The rows are", True)
    assert ("preamble" in app.text()) == ("header_line" in EXPECTED[name])
    study = use(app).session.study
    assert (list(study.names), study.result.strip("“”")) == (EXPECTED[name]["inputs"], EXPECTED[name]["result"])


@pytest.mark.parametrize(
    ("name", "told"),
    [
        ("runs_with_side_block.xlsx", "standing apart from it: columns G–L"),
        ("survey_three_headers.csv", "holds codes for a program"),
        ("league_tied_ranks.csv", "Not used, being text: “rank”"),
        ("panel_with_year.csv", "“year” looks like a year"),
        ("satisfaction_first.csv", "is named like an overall result"),
        ("direction_in_heading.csv", "lower is better for “Price (min)”"),
        ("ticked_boxes.csv", "kept as text"),
    ],
)
def test_tables(name, told):
    app, expected = opened(name), EXPECTED[name]
    assert told in app.text()
    table = use(app).session.scenario.table
    assert len(table.labels) == len(next(iter(expected["values"].values())))
    facts = {
        "labels": list(table.labels),
        "criteria": [column.name for column in table.criteria],
        "target": table.target and table.target.name,
        "lower_is_better": [column.name for column in table.criteria if column.lower_is_better],
    }
    for fact in facts.keys() & expected.keys():
        assert facts[fact] == expected[fact]


def test_the_words_of_a_form_are_offered_an_order():
    table = use(opened("form_words.csv").click("Use this order")).session.scenario.table
    assert [column.name for column in table.criteria] == EXPECTED["form_words.csv"]["columns"][1:]
    # One scale for all three, though no single column has all five answers.
    assert [column.values for column in table.criteria[:2]] == [(4, 5, 2, 3, 4), (3, 4, 3, 1, 4)]


def test_runs_are_told_nothing_of_directions():
    assert "lower is better" not in opened("direction_in_heading.csv").set("button_group", "The rows are", True).text()


def test_capacities():
    assert "matrix of pairs" in opened("pair_matrix.csv", "Open a capacity").text()
    app = opened("printed_interactions.txt", "Open a capacity").click("Use this capacity")
    assert capacity_of(app.recipe).values == pytest.approx(EXPECTED["printed_interactions.txt"]["values_binary_order"])


def test_a_scale_that_columns_share_is_explained_once():
    columns = [Column(name, (1.0, 2.0), 1, 2, words=("poor", "good")) for name in ("Taste", "Speed")]
    assert legend(columns) == "“Taste” and “Speed”: poor = 1, good = 2."
