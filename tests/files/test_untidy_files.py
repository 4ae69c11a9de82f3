"""Each file in untidy/ reads as expected.json says."""

import pytest

import interaction as ix
from interaction.files.runs import likely_run_roles
from interaction.files.tables.selection import likely_roles
from tests.files.untidy_files import EXPECTED, FOLDER, named, reading

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.mark.parametrize("name", named("table") + named("runs"))
def test_columns_values_and_roles(name):
    expected, found = EXPECTED[name], reading((FOLDER / name).read_bytes())
    frame = found.frame
    spellings = expected.get("columns_either") or [expected.get("columns", list(frame))]
    assert list(frame) in spellings
    for column, values in expected.get("values", {}).items():
        switched = [{"True": 1, "False": 0}.get(value, value) for value in values]
        assert frame.iloc[:, spellings[0].index(column)].tolist() == switched
    roles, run_roles = likely_roles(frame, [])[0], likely_run_roles(frame)[0]
    facts = {
        "header_line": found.header_line,
        "delimiter": found.delimiter,
        "label": roles.label,
        "target": roles.target,
        "criteria": list(roles.criteria),
        "inputs": list(run_roles.criteria),
        "result": run_roles.target,
        "lower_is_better": [column for column, lower in found.stated.lower_is_better.items() if lower],
    }
    for fact in facts.keys() & expected.keys():
        assert facts[fact] == expected[fact]
    if name != "form_words.csv":
        assert ix.read_table(FOLDER / name).equals(frame)


def test_python_names_the_words_of_a_form():
    with pytest.raises(ix.InputError, match="“Tasty” has disagree, neutral, agree, strongly agree"):
        ix.read_table(FOLDER / "form_words.csv")


def test_a_switch_goes_into_an_analysis():
    runs = ix.read_table(FOLDER / "switch_input.csv")
    assert ix.analyze_runs(runs.drop(columns="delay"), runs["delay"]).index("bypass_open") > 0


def test_capacities():
    expected = EXPECTED["printed_interactions.txt"]["values_binary_order"]
    assert ix.read_capacity(FOLDER / "printed_interactions.txt").values == pytest.approx(expected, abs=1e-15)
    with pytest.raises(ix.InputError, match=r"matrix of pairs.*whole term or half"):
        ix.read_capacity(FOLDER / "pair_matrix.csv")
