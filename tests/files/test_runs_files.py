from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from interaction import InputError
from interaction.files import runs
from interaction.files.source import Source, load
from interaction.files.tables.reader import TableOptions, table_reading

SALIB = Path(__file__).with_name("salib")
X, Y = (np.loadtxt(SALIB / name) for name in ("X.txt", "Y.txt"))


def joined(lines):
    inputs = runs.named(table_reading(SALIB / "X.txt", TableOptions()), parameters_of(load(SALIB / "parameters.txt")))
    return runs.joined(inputs, runs.read_results(Source("", "\n".join(lines).encode()), TableOptions()))


def test_salib_files_are_read_as_numpy_reads_them():
    reading, results = joined((SALIB / "Y.txt").read_text().splitlines())
    assert list(reading.frame) == ["load", "span", "wear", "y1", "y2"]
    assert (reading.frame.to_numpy() == np.hstack([X, Y])).all()
    roles, _ = runs.likely_run_roles(reading.frame, results)
    assert (roles.criteria, roles.target) == (("load", "span", "wear"), "y1")


def test_parameters_keep_their_distributions():
    found = [(own.name, own.law, own.numbers) for own in parameters_of(load(SALIB / "shaped.csv"))]
    assert found == [("load", "unif", (1, 3)), ("span", "norm", (15, 2)), ("wear", "logunif", (0.1, 1))]
    with pytest.raises(InputError, match="Line 2 should hold"):
        parameters_of(Source("", b"a 0 1\nb 0"))


@pytest.mark.parametrize("columns", [1, 2])
@pytest.mark.parametrize(
    ("row", "mark"), [(0, "nan"), (0, ""), (7, "nan"), (7, ""), (7, "inf"), (7, "failed"), (59, "nan")]
)
def test_a_failed_run_keeps_its_place(row, mark, columns):
    lines = [" ".join(f"{value:.8e}" for value in own[:columns]) for own in Y]
    lines[row] = " ".join([mark] * columns)
    reading, results = joined(lines)
    np.testing.assert_array_equal(reading.frame[results[0]], np.where(np.arange(60) == row, np.nan, Y[:, 0]))


def test_files_of_different_lengths_are_refused():
    with pytest.raises(InputError, match="60 rows but the results have 59"):
        joined(map(str, Y[1:, 0]))


def test_files_whose_run_numbers_disagree_are_refused():
    inputs = table_reading(Source("", b"run,a\n1,0.5\n2,0.7\n3,0.1"), TableOptions())
    in_order, shuffled = (
        runs.read_results(Source("", b"run,cost\n" + rows), TableOptions())
        for rows in (b"1,4.5\n2,6.5\n3,1.5", b"2,6.5\n1,4.5\n3,1.5")
    )
    reading, results = runs.joined(inputs, in_order)
    assert runs.likely_run_roles(reading.frame, results)[0].target == "cost"
    with pytest.raises(InputError, match="“run” differs"):
        runs.joined(inputs, shuffled)


def test_run_numbers_constants_and_other_results_are_no_inputs():
    order = np.random.default_rng(0).permutation(60)
    columns = {"job": order + 100, "Run_ID": order * 7, "x": X[:, 0], "y": X[:, 1], "g": 9.81, "run time": X[:, 2]}
    roles, reasons = runs.likely_run_roles(pd.DataFrame(columns | {"out1": Y[:, 0], "out2": Y[:, 1]}))
    assert (roles.criteria, roles.target) == (("x", "y", "run time"), "out1")
    assert reasons["g"] == "is 9.81 in every run"


def parameters_of(source):
    return runs.parameter_reading(source, TableOptions())[0]


def test_a_parameter_file_in_a_legacy_encoding_is_noted_and_can_be_read_as_chosen():
    source = Source("", "温度 0 1\n压力 2 3\n".encode("gbk"))
    assert runs.parameter_reading(source, TableOptions())[1]
    parameters, notes = runs.parameter_reading(source, TableOptions(encoding="gbk"))
    assert [own.name for own in parameters] == ["温度", "压力"] and not notes


@pytest.mark.parametrize(("last", "names"), [("Total 2 4", ["a", "b"]), ("Total 0 9", ["a", "b", "Total"])])
def test_a_total_is_no_parameter_if_it_is_the_sum(last, names):
    parameters, notes = runs.parameter_reading(Source("", f"a 0 1\nb 2 3\n{last}".encode()), TableOptions())
    assert [own.name for own in parameters] == names and len(notes) == 3 - len(names)
