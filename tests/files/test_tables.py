import io
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import interaction as ix
from interaction.files.export import to_csv, to_xlsx

CLEAN = "élève,maths,physics,income\nZoé Müller,0.5,-0.25,1200.5\nBob,0.125,1,30000\nAnn Lee,1,0,999\n"
EXPECTED = pd.read_csv(io.StringIO(CLEAN), dtype={"income": float})
FRENCH = CLEAN.replace(",", ";").replace(".", ",")


def read(content, **options):
    return ix.read_table(io.BytesIO(content if isinstance(content, bytes) else content.encode()), **options)


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for i, rows in enumerate(sheets):
        sheet = book.create_sheet(f"sheet {i}")
        for row in rows:
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


ROWS = [list(EXPECTED.columns), *EXPECTED.to_numpy().tolist()]
SAVED = {
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252", "mac_roman", "cp850")
    },
    "decomposed accents": CLEAN.replace("é", "e\u0301"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "french": FRENCH.replace("1200", "1\u00a0200").replace("\n", "\r\n").encode("cp1252"),
    "german thousands": FRENCH.replace("1200", "1.200").replace("30000", "30.000"),
    "english thousands": CLEAN.replace("1200.5", '"$1,200.50"').replace("30000", '"$30,000"'),
    "tabs and decimal commas": FRENCH.replace(";", "\t"),
    "announced delimiter": "sep=|\n" + CLEAN.replace(",", "|"),
    "aligned": CLEAN.replace(",", "    "),
    "percent and minus sign": CLEAN.replace("0.125", "12.5 %").replace("-0.25", "−25%"),
    "title and empty rows": "Marks, term 2\nExported,2024\n\n" + CLEAN.replace("\n", "\n,,,\n"),
    "full-width digits": CLEAN.replace("0.125", "０.１２５").replace("0.5,", "５０％,", 1),
    "units row": CLEAN.replace("\nZ", "\n,-,-,-\nZ"),
    "count line": "3\n" + CLEAN,
    "trailing delimiters": CLEAN.replace("\n", ",\n"),
    "margin": "," + CLEAN.replace("\n", "\n,"),
    "total and note": CLEAN + "Total,1.625,0.75,32199.5\n\nSource: made up\n",
    "repeated header": CLEAN.replace("Bob", "élève,maths,physics,income\nBob"),
    "each line in one cell": "".join(f'"{line}"\n' for line in CLEAN.splitlines()),
    "markdown": "".join(
        f"| {line.replace(',', ' | ')} |\n" for line in CLEAN.replace("\nZ", "\n-,-,-,-\nZ").splitlines()
    ),
    "workbook": workbook(ROWS),
    "workbook with a cover": workbook([["Report", 2024]], [["Marks"], [], *([None, *row] for row in ROWS)]),
    "workbook of text": workbook([line.split(";") for line in FRENCH.splitlines()]),
}


@pytest.mark.parametrize("saved", SAVED)
def test_however_it_was_saved(saved):
    pd.testing.assert_frame_equal(read(SAVED[saved]), EXPECTED)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Иван Петров", "cp1251"), ("山田太郎さん", "cp932"), ("Łukasz Żółć", "cp1250"), ("Αθήνα Πάτρα", "cp1253")],
)
def test_other_alphabets(name, encoding):
    with pytest.warns(UserWarning, match=encoding):
        assert read(f"name,a,b\n{name},1,2\nBob,3,4\n".encode(encoding))["name"][0] == name


def test_a_statistical_annex():
    rows = [
        [None, "Table 1"], [], [None, None, "Life", None, "Income"], ["Rank", "Country", "(years)", None, "($)"],
        [None, None, 2022, "a", 2022], [None, "HIGH"], [1, "North", 84.2, "c,d", 6900], [2, "South", 83.4, None, ".."],
        [None, "LOW"], [3, "East", 60.5, None, 1200], [4, "West", 59, "b", 1000], [], [None, "Regions"],
        [None, "World", 72, None, 1700], [None, "a. A footnote"],
    ]  # fmt: skip
    table = read(workbook(rows))
    assert list(table.columns) == ["Rank", "Country", "Life (years) 2022", "Income ($) 2022"]
    assert table["Country"].tolist() == ["North", "South", "East", "West"]
    assert np.isnan(table.iloc[1, 3])
    assert [line for line, _ in table.attrs["left_out"]] == [6, 9, 13, 14, 15]


@pytest.mark.parametrize(
    ("text", "columns", "rows"),
    [
        ("0.1 0.2 0.3\n0.4 0.5 0.6\n", ["column 1", "column 2", "column 3"], 2),
        ("2\nTaste Smell Out\n0.930   0.529  1  \n0.233   0   0.6 ", ["Taste", "Smell", "Out"], 2),
        ("country,2020,2021\nA,1.5,2\nB,3,4\n", ["country", "2020", "2021"], 2),
        ("a,1,2\nb,3,4\n", ["column 1", "column 2", "column 3"], 2),
        ("# a b\n0.5 1\n2 3\n", ["a", "b"], 2),
        ('"a" "b"\n"1" 0.5 1\n"2" 2 3\n', ["column 1", "a", "b"], 2),
        ("name,a,a\nx,1,2\n", ["name", "a", "a (2)"], 1),
        ("name,a,b\nx,1,2\nTotal Recall,n/a,3\ny,,\n", ["name", "a", "b"], 2),
        ("score\n0,5\n0,25\n", ["score"], 2),
    ],
)
def test_headers(text, columns, rows):
    table = read(text)
    assert (list(table.columns), len(table)) == (columns, rows)


def test_text_among_numbers_is_reported():
    with pytest.warns(UserWarning, match="Line 3: “absent” under “maths”"):
        assert np.isnan(read(CLEAN.replace("0.125", "absent"))["maths"][1])


def test_thousands_or_decimals_is_asked_not_guessed():
    text = "name\tprice\na\t1,234\nb\t5,678\n"
    with pytest.raises(ix.InputError, match="decimal=','"):
        read(text)
    assert (read(text, decimal=",")["price"][0], read(text, decimal=".")["price"][0]) == (1.234, 1234)


def test_xmcda_scores_are_matched_by_name():
    def row(name, scores):
        cells = "".join(
            f"<performance><criterionID>{c}</criterionID><value><real>{x}</real></value></performance>"
            for c, x in scores
        )
        return f"<alternativePerformances><alternativeID>{name}</alternativeID>{cells}</alternativePerformances>"

    body = row("p", [("g2", 0.3), ("g1", 0)]) + row("q", [("g1", 1), ("g2", 0.5)])
    table = read(
        f'<?xml version="1.0" encoding="UTF-16"?><XMCDA><performanceTable>{body}</performanceTable></XMCDA>'.encode(
            "utf-16"
        )
    )
    assert table.to_dict("list") == {"alternative": ["p", "q"], "g1": [0, 1], "g2": [0.3, 0.5]}


def swollen():
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        sound = zipfile.ZipFile(io.BytesIO(workbook(ROWS)))
        for name in sound.namelist():
            archive.writestr(name, sound.read(name) + b" " * 50_000_001 * name.endswith("sheet1.xml"))
    return content.getvalue()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b"", "empty"),
        (lambda: CLEAN.encode() + b"L\xe9a,1,1,1", "UTF-8, but line 5 is not"),
        (lambda: "a,b\n", "No numbers"),
        (lambda: CLEAN.replace("0.5,", "0,5,"), "Line 2 has 5 cells"),
        (lambda: CLEAN.replace("Zoé", '"Zoé'), "never closed"),
        (lambda: workbook(ROWS)[:900], "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0 old", "damaged workbook"),
        (lambda: bytes(range(256)), "not text"),
        (lambda: "a,b\n" + "1,2\n" * 300_000, "limit is 200,000"),
        (lambda: b"1" * 50_000_001, "50 MB"),
        (swollen, "50 MB unpacked"),
    ],
)
def test_faults_are_named(make, message):
    with pytest.raises(ix.InputError, match=message):
        read(make())


def test_a_missing_file_is_an_input_error(tmp_path):
    with pytest.raises(ix.InputError, match="No such file"):
        ix.read_table(tmp_path / "absent.csv")


def test_exports_keep_text_as_text_and_numbers_as_numbers():
    table = pd.DataFrame({"=name": ["=1+1", "+a", "-b", "@c"], "score": [-1.5, 2, 3, 4]})
    assert to_csv(table).decode("utf-8-sig").splitlines()[:2] == ["'=name,score", "'=1+1,-1.5"]
    sheet = openpyxl.load_workbook(io.BytesIO(to_xlsx("results", table))).active
    assert [(cell.value, cell.data_type) for cell in sheet[2]] == [("=1+1", "s"), (-1.5, "n")]
    for written in (to_csv(table), to_xlsx("results", table)):
        pd.testing.assert_frame_equal(read(written), table)


@pytest.mark.filterwarnings("ignore:Line")
@given(st.text('012,;.%-"\n\t aé#', max_size=40) | st.binary(max_size=30), st.sampled_from([None, 0, 1, 2]))
def test_any_bytes_give_a_table_or_an_input_error(content, header):
    try:
        assert len(read(content, header=header)) > 0
    except ix.InputError as error:
        assert len(str(error)) > 15


@pytest.mark.parametrize("name", ["littérature", "Müller", "déjà"])
def test_a_few_accents_in_a_chinese_code_page_are_not_read_as_western_signs(name):
    content = f"who,{name},b\nZoé,1,2\nBo,3,4".encode("gbk")
    with pytest.warns(UserWarning, match="Chinese"):
        assert ix.read_table(io.BytesIO(content)).columns[1] == name


def test_a_file_pieced_together_from_two_encodings_is_refused():
    content = "élève,a,b\nBob,1,2\n".encode() + "Léa,3,4\nZoé,5,6".encode("cp1252")
    with pytest.raises(ix.InputError, match="line 3 is not"):
        read(content)
