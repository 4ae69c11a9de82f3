"""Every export opens, whatever characters the user's text holds."""

import io
import zipfile
from xml.etree import ElementTree

import openpyxl
import pandas as pd
import pytest

import interaction as ix
from interaction.explorer.scenario import storage
from interaction.explorer.scenario.model import CHART_KEYS, Scenario, Step
from interaction.explorer.takeaway import WRITERS, story_for_others
from interaction.files.export import to_csv, to_latex, to_xlsx
from interaction.findings.characters import writable
from interaction.plots import style
from tests.explorer.takeaway.reading import STUDENTS, everything_in, school_class

TEXT, SPELT = "a\x00\x1b\x9f\ud800\ufffe\uffff\x0bz", "a[U+0000][U+001B][U+009F][U+D800][U+FFFE][U+FFFF] z"
NAMES = ("x\ufffe", "x\uffff", "x")


def parse_all_xml(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        for name in archive.namelist():
            if name.endswith(".xlsx"):
                parse_all_xml(archive.read(name))
            elif name.endswith((".xml", ".rels")):
                ElementTree.fromstring(archive.read(name))


def test_any_character_comes_out_as_xml_keeps_it_and_ordinary_ones_are_left_alone():
    every = writable("".join(map(chr, range(0x110000)))).replace("<", "").replace("&", "")
    assert ElementTree.fromstring(f"<a>{every}</a>".encode()).text == every
    ordinary = "Peña\t数学\n👩\u200d🏫\u00a0\ufffd"
    assert (writable(ordinary), writable(TEXT), style.text(TEXT)) == (ordinary, SPELT, SPELT)


def test_tables_spell_them_out_in_headings_and_cells():
    table = pd.DataFrame([[TEXT], ["\x0b=1+1"]], columns=pd.Index([TEXT], dtype=object), dtype=object)
    assert to_csv(table).decode("utf-8-sig").splitlines() == [SPELT, SPELT, "' =1+1"]
    assert list(openpyxl.load_workbook(io.BytesIO(to_xlsx("t", table))).active.values)[:2] == [(SPELT,), (SPELT,)]
    assert to_latex(table).decode().count("U+D800") == 2


@pytest.mark.parametrize("form", ["csv", "xmcda"])
def test_a_capacity_reads_back_with_its_names_apart(tmp_path, form):
    v = ix.SetFunction([0, 0.1, 0.2, 0.4, 0.3, 0.5, 0.8, 1], NAMES)
    ix.write_capacity(v, tmp_path / "v", form)
    read = ix.read_capacity(tmp_path / "v")
    assert read.names == ("x[U+FFFE]", "x[U+FFFF]", "x")
    assert read.values == pytest.approx(v.values)


@pytest.mark.parametrize("suffix", WRITERS)
def test_a_story_spells_them_out_wherever_its_author_can_write(suffix):
    table = school_class().table
    columns = tuple(column.but(name=name) for column, name in zip(table.criteria, NAMES, strict=True))
    table = table.but(criteria=columns, labels=tuple(label + TEXT for label in table.labels))
    function = STUDENTS.function.but(names=NAMES, title=TEXT, result=NAMES[0], unit=TEXT)
    scenario = Scenario(function, TEXT, pins=(function.but(family="minimum"),), table=table)
    steps = tuple(Step(scenario, TEXT, TEXT, CHART_KEYS[i : i + 4]) for i in range(0, len(CHART_KEYS), 4))
    content = WRITERS[suffix](story_for_others(scenario.but(story=steps), named_dots=True))
    if suffix == ".pptx":
        parse_all_xml(content)
    held = everything_in(content)
    assert SPELT in held
    assert not [raw for raw in ("\ufffe", r"\ufffe", "_x0000_", "_xFFFE_") if raw in held]


@pytest.mark.parametrize(("text", "kept"), [("a\x00\ufffe\r", "a\x00\ufffe\r"), ("a\ud800", "a[U+D800]")])
def test_saved_work_keeps_all_but_a_lone_surrogate(text, kept):
    scenario, expected = STUDENTS.but(about=text), STUDENTS.but(about=kept)
    assert storage.from_json(storage.to_json(scenario)) == expected
    assert storage.from_link(storage.to_link(scenario).query.removeprefix("s=")) == expected
