import io

import numpy as np
import openpyxl
import pandas as pd
import pytest

import interaction as ix
from interaction.files.source import Source
from interaction.files.tables.reader import TableOptions, table_reading
from interaction.files.tables.selection import likely_roles
from interaction.files.tables.shapes import Spread
from tests.files import loose_tables as loose

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
HEAD, BODY = "name,a,b\n", "Ann,12,7\nBob,15,3\nCy,9,8\n"
SCORES = {"name": ["Ann", "Bob", "Cy"], "a": [12, 15, 9], "b": [7, 3, 8]}


def read(text, warning=None, **options):
    if warning is None:
        return ix.read_table(io.StringIO(text), **options)
    with pytest.warns(UserWarning, match=warning):
        return ix.read_table(io.StringIO(text), **options)


def reading(text, **options):
    return table_reading(Source("", text.encode()), TableOptions(**options))


def test_flags_do_not_shift_columns():
    table = read(loose.FLAGGED_VALUES, "“b” under “2021”; “e”, “p” under “2022”")
    assert table.shape == (5, 4) and table.iloc[0].tolist() == ["A,PC,AA", 71.2, 72.0, 73.1]
    assert np.isnan(table["2020"][2])


@pytest.mark.parametrize("delimiter", ["\t", ",", ";", ", "])
@pytest.mark.parametrize("unit", [" kg", "kg", " km/h", " m²", "*", " (est.)", " zł"])
def test_units_are_reported(delimiter, unit):
    text = f"name,a,b\nAnn,12{unit},7\nBob,15{unit},3\nCy,9{unit},8\n".replace(",", delimiter)
    assert read(text, "flags or units").to_dict("list") == SCORES


def test_headings_and_codes_that_start_with_a_number_stay_text():
    table = read("who,class,100m,400m\n3M,3a,11,50\n7Up,4b,12,51\n")
    assert table.to_dict("list") == {"who": ["3M", "7Up"], "class": ["3a", "4b"], "100m": [11, 12], "400m": [50, 51]}


def test_weights_and_directions_are_handed_over():
    table = read(loose.WEIGHTS_AND_TYPE_ROWS, "holds weights.*holds directions")
    assert table["Supplier"].tolist() == ["North", "South", "East", "West"]
    assert table.attrs["weights"] == {"Quality": 0.5, "Price": 0.3, "Delivery": 0.2}
    assert table.attrs["lower_is_better"] == ["Price"]
    table = read(loose.DIRECTION_ROW, "holds directions")
    assert (list(table.columns), len(table)) == (["Offer", "Quality", "Price"], 3)
    assert table.attrs["lower_is_better"] == ["Price"]


@pytest.mark.parametrize("at_the_top", [True, False])
@pytest.mark.parametrize(
    "rows",
    [
        "Weight (%),60,40", "w,0.6,0.4", ",max,min", "Impact,+,-", "Type,Benefit,Cost", "Unit,kg,m", "SD,3,2.65",
        "Max,15,8", "n,3,3", "Min,0,0\nMax,20,10", "Mean,12,6\nStd. Dev.,3,2.6\nMedian,12,7", "Class average,12,6",
    ],
)  # fmt: skip
def test_rows_about_the_columns_are_no_alternatives(rows, at_the_top):
    text = f"{HEAD}{rows}\n{BODY}" if at_the_top else f"{HEAD}{BODY}{rows}\n"
    assert read(text, "Not read as alternatives").to_dict("list") == SCORES


@pytest.mark.parametrize("name", ["Max", "Min", "SD", "N", "W", "Weight Watchers", "Mean Girls", "Type"])
def test_an_alternative_may_have_such_a_name(name):
    assert read(f"{HEAD}{name},11,5\n{BODY}")["name"][0] == name
    assert read(f"{HEAD}{BODY}{name},11,5\nMean,11.75,5.75\n")["name"].tolist()[-1] == name


def test_a_row_taken_for_weights_can_be_kept():
    assert len(reading(f"{HEAD}{BODY}Weight,70,80\n", every_row=True).frame) == 4


@pytest.mark.parametrize(
    ("cells", "values"),
    [(":,:,7", [np.nan, np.nan, 7]), (",,7", [np.nan, np.nan, 7]), ("..,..,..", [np.nan] * 3),
     ("(120),(5),7", [-120, -5, 7]), ('"(1,200.5)",($5),(7)', [-1200.5, -5, -7])],
)  # fmt: skip
def test_a_first_row_with_gaps_or_brackets_is_data(cells, values):
    table = read(loose.GAPS_IN_FIRST_ROW.replace(":,:,7", cells))
    assert (list(table.columns), len(table)) == (["Country", "Health", "Income", "School"], 4)
    np.testing.assert_array_equal(table.iloc[0, 1:].astype(float), values)


def test_mixed_percentages_and_currencies_are_warned_of():
    assert read("name,a\nx,45%\ny,60\n", "45% is read as a fraction of 1, and 60")["a"].tolist() == [0.45, 60]
    read("name,a\nx,$45\ny,€60\n", r"mixes \$ and €")
    assert read("name,a\nx,45%\ny,0\n")["a"].tolist() == [0.45, 0]
    book = openpyxl.Workbook()
    for row in (["name", "a"], ["x", 0.45], ["y", 60]):
        book.active.append(row)
    book.active["B2"].number_format = "0%"
    book.save(content := io.BytesIO())
    with pytest.warns(UserWarning, match="45% is read as a fraction of 1, and 60"):
        ix.read_table(io.BytesIO(content.getvalue()))


def test_the_delimiter_can_be_given():
    assert read((HEAD + BODY).replace(",", "~"), delimiter="~").to_dict("list") == SCORES
    with pytest.raises(ix.InputError, match="one character"):
        read(HEAD + BODY, delimiter="ab")


def test_other_shapes_are_warned_of():
    assert read(loose.LONG_FORMAT, "columns='Indicator', values='Value'").shape == (6, 3)
    assert read(loose.CRITERIA_IN_ROWS, "criteria seem to be in rows").shape == (3, 5)
    assert read("laptop,Weight,Price\nA,1.2,900\nB,2.1,700\n").shape == (2, 3)
    assert read(loose.VERBAL_SCALE)["Quality"].tolist() == ["good", "very good", "poor"]


def test_directions_in_a_column_follow_a_swap():
    text = "What,Goal,Weight,A,B\nPrice,min,3,900,700\nLife,max,1,5,4\n"
    assert reading(text).criteria_in_rows
    swapped = reading(text, swap=True)
    assert swapped.frame.to_dict("list") == {"alternative": ["A", "B"], "Price": [900, 700], "Life": [5, 4]}
    assert swapped.stated.lower_is_better == {"Price": True, "Life": False}
    assert swapped.stated.weights == {"Price": 3, "Life": 1}


def test_what_pandas_melts_is_spread_again():
    wide = pd.DataFrame({"land": ["A", "A", "B", "B"], "year": [2020, 2021] * 2, "p": [1, 2, 3, 4], "q": [8, 7, 6, 5]})
    text = wide.melt(["land", "year"]).to_csv(index=False)
    spread = reading(text, spread=reading(text).long).frame
    assert spread["land year"].tolist() == ["A 2020", "A 2021", "B 2020", "B 2021"]
    assert spread[["p", "q"]].to_numpy().tolist() == wide[["p", "q"]].to_numpy().tolist()
    with pytest.raises(ix.InputError, match="“Aland” has more than one value for “Health”"):
        reading(loose.LONG_FORMAT + "Aland,Health,1\n", spread=Spread("Indicator", "Value"))


@pytest.mark.parametrize(
    ("extra", "target"),
    [
        (lambda t: t.assign(z=t.sum(axis=1)), "z"),
        (lambda t: t.assign(z=t.mean(axis=1).round(1)), "z"),
        (lambda t: t.assign(z=t @ [0.5, 0.3, 0.2]), "z"),
        (lambda t: t.assign(z=t.sum(axis=1).rank(ascending=False, method="min")), None),
        (lambda t: t.assign(s=t.sum(axis=1), z=t.mean(axis=1).round(2), Ranking=range(8, 0, -1)), "z"),
        (lambda t: t.assign(Average=t.max(axis=1)), "Average"),
        (lambda t: t, None),
    ],
)
def test_a_result_is_not_made_a_criterion(extra, target):
    table = extra(pd.DataFrame(np.random.default_rng(0).integers(0, 21, (8, 3)), columns=list("abc"), dtype=float))
    roles, reasons = likely_roles(table, [])
    assert (roles.criteria, roles.target, set(reasons)) == (tuple("abc"), target, set(table.columns[3:]))


@pytest.mark.parametrize("move", [lambda cells: cells[::-1], lambda cells: ["", *cells]])
@pytest.mark.parametrize("text", [loose.WEIGHTS_AND_TYPE_ROWS, loose.DIRECTION_ROW, loose.GAPS_IN_FIRST_ROW])
def test_the_labels_need_not_come_first(text, move):
    moved, plain = reading("\n".join(",".join(move(line.split(","))) for line in text.splitlines())), reading(text)
    pd.testing.assert_frame_equal(moved.frame, plain.frame, check_like=True)
    assert moved.stated == plain.stated
