"""Workbooks as XlsxWriter, openpyxl, xlwt and odfpy write them."""

import io
import zipfile

import openpyxl
import pytest
import xlsxwriter
import xlwt
from odf import opendocument, style, table, text

import interaction as ix
from interaction.files.cells import Percent
from interaction.files.workbooks.workbook import Workbook
from interaction.maths import limits

ROWS = [["name", "a", "b"], ["Zoé", 1.5, 2], ["Bo", 3, 3], ["Cy", 0.1, -6]]
TOTALS = [[*ROWS[0], "both"]] + [[*row, f"=B{line}-C{line}"] for line, row in enumerate(ROWS[1:], start=2)]


def is_formula(value):
    return str(value).startswith("=")


def xlsx(sheets, hidden_row=None, hidden_column=None, hidden_sheet=None, stored=None):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        percent = book.add_format({"num_format": "0.0%"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for i, row in enumerate(rows):
                for j, value in enumerate(row):
                    if is_formula(value):
                        sheet.write_formula(i, j, value, value=(stored or {}).get((i, j), 0))
                    else:
                        sheet.write(i, j, value, percent if isinstance(value, Percent) else None)
            if hidden_row:
                sheet.set_row(hidden_row, options={"hidden": True})
                sheet.set_column(hidden_column, hidden_column, options={"hidden": True})
            sheet.hide() if name == hidden_sheet else sheet.activate()
    return stream.getvalue()


def xls(sheets, hidden_row=None, hidden_column=None, hidden_sheet=None):
    book, stream = xlwt.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        sheet.visibility = int(name == hidden_sheet)
        for i, row in enumerate(rows):
            for j, value in enumerate(row):
                shown = xlwt.easyxf(num_format_str="0%" if isinstance(value, Percent) else '0" %"')
                sheet.write(i, j, xlwt.Formula(value[1:]) if is_formula(value) else value, shown)
        if hidden_row:
            sheet.row(hidden_row).hidden = sheet.col(hidden_column).hidden = True
    book.save(stream)
    return stream.getvalue()


def ods(sheets, hidden_row=None, hidden_column=None, hidden_sheet=None, down=1, across=1):
    book, stream = opendocument.OpenDocumentSpreadsheet(), io.BytesIO()
    hiding = style.Style(name="hiding", family="table")
    hiding.addElement(style.TableProperties(display="false"))
    book.automaticstyles.addElement(hiding)
    for name, rows in sheets.items():
        sheet = table.Table(name=name, **({"stylename": hiding} if name == hidden_sheet else {}))
        if hidden_column:
            sheet.addElement(table.TableColumn(numbercolumnsrepeated=hidden_column))
            sheet.addElement(table.TableColumn(visibility="collapse"))
        for i, row in enumerate(rows):
            line = table.TableRow(visibility="filter" if i == hidden_row else "visible", numberrowsrepeated=down)
            for value in row:
                if is_formula(value):
                    cell = table.TableCell(formula=f"of:{value}")
                elif isinstance(value, str):
                    cell = table.TableCell(valuetype="string")
                    cell.addElement(text.P(text=value))
                else:
                    kind = "percentage" if isinstance(value, Percent) else "float"
                    cell = table.TableCell(valuetype=kind, value=value, numbercolumnsrepeated=across)
                line.addElement(cell)
            sheet.addElement(line)
        padding = table.TableRow(numberrowsrepeated=1_000_000)
        padding.addElement(table.TableCell(numbercolumnsrepeated=16_384))
        sheet.addElement(padding)
        book.spreadsheet.addElement(sheet)
    book.write(stream)
    return stream.getvalue()


def by_openpyxl(sheets):
    book, stream = openpyxl.Workbook(write_only=True), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def with_part(content, part, change):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return stream.getvalue()


def read(content, **options):
    frame = ix.read_table(io.BytesIO(content), **options)
    return [list(frame.columns), *frame.to_numpy().tolist()]


def cells(sheet):
    return [row.cells for row in sheet.rows]


every_format = pytest.mark.parametrize("write", [xlsx, xls, ods])
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


@every_format
def test_the_table_is_found_behind_a_hidden_sheet_and_a_cover(write):
    sheets = {"old": [ROWS[0], ["X", 9, 9], ["Y", 8, 7]], "cover": [["Offers"]], "data": ROWS}
    content = write(sheets, hidden_sheet="old")
    assert read(content) == ROWS
    assert read(content, sheet="old") == sheets["old"]


@every_format
def test_lines_are_numbered_as_the_spreadsheet_shows_them(write):
    sheet = Workbook(write({"s": [[], [], ["", "a"], [], ["", 1]]})).read("s")
    assert [(row.line, row.cells) for row in sheet.rows] == [(3, ["", "a"]), (5, ["", 1])]


@every_format
def test_percentages_are_told_from_plain_numbers(write):
    [row] = cells(Workbook(write({"s": [[Percent(0.45), 60]]})).read("s"))
    assert [(type(cell), cell) for cell in row] == [(Percent, 0.45), (float, 60)]


@every_format
def test_hidden_rows_and_columns_are_read_with_a_warning(write):
    with pytest.warns(UserWarning, match="hidden row 3 and hidden column B"):
        assert read(write({"s": ROWS}, hidden_row=2, hidden_column=1)) == ROWS
    assert read(write({"s": ROWS}, hidden_row=9, hidden_column=7)) == ROWS  # nothing is in those


@pytest.mark.parametrize("write", [xlsx, xls, ods, by_openpyxl])
def test_formulas_that_were_never_calculated_are_not_scores(write):
    content = write({"totals": TOTALS, "plain": ROWS})
    assert cells(Workbook(content).read("totals")) == [TOTALS[0], *ROWS[1:]]
    with pytest.warns(UserWarning, match="column D were never calculated"):
        assert [row[:3] for row in read(content)] == ROWS
    assert read(content, sheet="plain") == ROWS


def test_stored_values_are_read_with_their_zeros_but_not_a_total_without_one():
    content = xlsx({"s": [*TOTALS, ["all", "", "", "=SUM(D2:D4)"]]}, stored={(1, 3): -0.5, (2, 3): 0, (3, 3): 6.1})
    assert [row[3] for row in Workbook(content).read("s").rows] == ["both", -0.5, 0, 6.1, ""]


def test_zeros_that_a_spreadsheet_saved_are_kept_and_doubted():
    content = with_part(xlsx({"s": TOTALS}), "xl/workbook.xml", lambda xml: xml.replace(b'fullCalcOnLoad="1"', b""))
    with pytest.warns(UserWarning, match="Every formula on the sheet gives 0"):
        assert [row[3] for row in read(content)] == ["both", 0, 0, 0]


def test_the_whole_range_of_an_uncalculated_array_formula_is_empty():
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        sheet = book.add_worksheet("s")
        sheet.write_column("A1", [1, 2, 3])
        sheet.write_array_formula("B1:C3", "{=2*A1:A3}")
    assert cells(Workbook(stream.getvalue()).read("s")) == [[1], [2], [3]]


def test_a_sheet_of_nothing_but_uncalculated_formulas_is_refused_with_the_cause():
    with pytest.raises(ix.InputError, match="never calculated"):
        read(xlsx({"s": [["name", "a"], ["Al", "=1+1"], ["Bo", "=2+2"]]}))


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (lambda xml: xml[:99], "damaged"),
        (lambda xml: xml + b" " * limits.FILE_BYTES, "too large"),
        (lambda xml: xml.replace(b"<sheetData>", b"<sheetData>" + b"<row><c><v>1</v></c></row>" * 300_000), "rows"),
    ],
)
def test_a_fault_spoils_only_its_own_sheet(fault, message):
    content = with_part(xlsx({"bad": ROWS, "good": ROWS}), "xl/worksheets/sheet1.xml", fault)
    assert read(content, sheet="good") == ROWS
    with pytest.warns(UserWarning, match=f"“bad” was passed over.*{message}"):
        assert read(content) == ROWS
    with pytest.raises(ix.InputError, match=message):
        read(content, sheet="bad")


def test_a_cell_in_the_far_corner_does_not_fill_the_sheet():
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        book.add_worksheet("s").write("XFD1048576", 1)
    assert [(row.line, len(row.cells)) for row in Workbook(stream.getvalue()).read("s").rows] == [(1_048_576, 16_384)]


def test_repeated_rows_and_cells_are_spelt_out():
    assert cells(Workbook(ods({"s": [["a", 1]]}, down=2, across=3)).read("s")) == [["a", 1, 1, 1]] * 2


@pytest.mark.parametrize(("down", "across"), [(10**9, 1), (1, 10**9), (100_000, 1000)])
def test_repeats_past_the_limits_are_refused(down, across):
    with pytest.raises(ix.InputError, match="too many"):
        read(ods({"s": [[1]]}, down=down, across=across))


@every_format
def test_a_workbook_cut_short_is_refused(write):
    content = write({"s": ROWS})
    with pytest.raises(ix.InputError, match="damaged"):
        read(content[: len(content) // 4])


def test_a_text_document_is_not_taken_for_a_workbook():
    stream = io.BytesIO()
    opendocument.OpenDocumentText().write(stream)
    with pytest.raises(ix.InputError, match="not a spreadsheet"):
        read(stream.getvalue())
