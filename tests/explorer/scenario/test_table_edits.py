"""How statements and names keep up with a table, and what a saved table may say of its file."""

import json

import pytest

import interaction as ix
from interaction.decisions.scores import Claim, Column, Table
from interaction.explorer.scenario import edits, fits, matching, storage
from interaction.explorer.scenario.fitting import fitted
from interaction.explorer.scenario.model import Recipe, Scenario

SIZE = Column("Size", (1.0, 2.0, 3.0), 1, 3, words=("s", "m", "l"))
TABLE = Table(("A", "B", "C"), (Column("Price", (120.0, 90.0, 150.0), 90, 150), SIZE))
SAID = (Claim("more_important", ("Price", "Size"), 0.1), Claim("beats", ("C", "A")))


def scenario_of(*names):
    return Scenario(Recipe("choquet", names), table=TABLE, claims=SAID)


def test_an_input_with_a_real_name_gives_it_to_its_column_and_the_statements():
    matched = matching.with_matches(scenario_of("cost", "x2"), {"cost": "Price", "x2": "Size"})
    assert matched.table.names == matched.function.names == matched.claims[0].about == ("cost", "Size")
    assert fitted(matched, 2, scores=False)[0].function.names == ("cost", "Size")


def test_statements_follow_an_input_that_is_renamed_with_a_column_in_another_case():
    renamed = edits.renamed(scenario_of("price", "x2"), 0, "cost")
    assert renamed.claims[0].about == renamed.table.names == ("cost", "Size")


def test_statements_take_the_letter_case_of_a_new_table():
    table = TABLE.with_column_renamed("Price", "PRICE")
    assert fits.with_table(scenario_of("a", "b"), table).claims[0].about == ("PRICE", "Size")


def test_leaving_a_row_out_keeps_the_scale_of_words_and_names_the_lost_statement():
    left = fits.without_rows(scenario_of("Price", "Size"), TABLE, ["A"])
    assert (left.table.criteria[1].low, left.claims) == (1, SAID[:1])
    assert "“C” beats “A”" in left.notice


@pytest.mark.parametrize(
    ("file", "words"),
    [
        ({}, ["s", "m"]),
        ({}, ["s", "s", "l"]),
        ({}, ["S", "M", "L"]),
        ({"encoding": "rot13"}, None),
        ({"delimiter": "(a+)+"}, None),
        ({"decimal": ";"}, None),
        ({"header": -1}, None),
        ({"unused_words": [["Colour", ["red"]]]}, None),
    ],
)
def test_a_saved_table_is_refused_if_its_words_or_its_reading_make_no_sense(file, words):
    document = json.loads(storage.to_json(scenario_of("Price", "Size")))
    assert storage.from_json(json.dumps(document).encode()).table == TABLE
    table = document["scenario"]["table"]
    table["file"], table["criteria"][1]["words"] = file, words or SIZE.words
    with pytest.raises(ix.InputError, match="cannot be opened"):
        storage.from_json(json.dumps(document).encode())
