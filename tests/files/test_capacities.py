import io
import json
import random

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import interaction as ix
from tests import oracle

NAMES = ("maths", "physics", "literature")
VALUES = [0, 0.45, 0.4, 0.5, 0.3, 0.9, 0.85, 1]
MOBIUS = [0, 0.45, 0.4, -0.35, 0.3, 0.15, 0.15, -0.1]
BY_SIZE = [0, 1, 2, 4, 3, 5, 6, 7]


def read(text, **options):
    return ix.read_capacity(io.BytesIO(text if isinstance(text, bytes) else text.encode()), **options)


def spelt(mask, items, between):
    return between.join(items[i] for i in oracle.members(mask))


SPELLINGS = {
    "braces": lambda m: "{" + spelt(m, "123", ",") + "}",
    "braces and spaces": lambda m: "{" + spelt(m, "123", ", ") + "}",
    "commas": lambda m: spelt(m, "123", ","),
    "from zero": lambda m: str(tuple(oracle.members(m))),
    "run together": lambda m: spelt(m, "123", "") or "0",
    "letters": lambda m: spelt(m, "abc", "") or "∅",
    "plus": lambda m: spelt(m, "abc", " + ") or "empty",
    "ampersand": lambda m: spelt(m, "abc", "&"),
    "names": lambda m: spelt(m, NAMES, ", "),
    "awkward names": lambda m: spelt(m, ["R&D", "unit cost", "time (h)"], " + "),
    "function": lambda m: "v({" + spelt(m, ["C1", "C2", "C3"], ",") + "})",
    "bitmask": str,
    "binary": lambda m: f"0b{m:03b}",
}


@pytest.mark.parametrize("spelling", SPELLINGS)
@pytest.mark.parametrize("delimiter", [",", ";", "\t", "   "])
@pytest.mark.parametrize(("header", "with_empty"), [(True, True), (True, False), (False, True), (False, False)])
def test_every_spelling_in_any_row_order(spelling, delimiter, header, with_empty):
    masks = list(range(1 - with_empty, 8))
    random.Random(f"{spelling}{delimiter}{header}").shuffle(masks)
    rows = [
        (SPELLINGS[spelling](m), str(VALUES[m]).replace(".", ",") if delimiter == ";" else VALUES[m]) for m in masks
    ]
    quote = '"' if delimiter == "," else ""
    lines = [f"{quote}{label}{quote}{delimiter}{value}" for label, value in [("Subset", "Value")] * header + rows]
    v = read("\r\n".join(lines))
    assert v.values.tolist() == VALUES
    assert spelling != "names" or v.names == NAMES


def table(header, line, masks=BY_SIZE):
    return "\n".join([header, *map(line, masks)])


LAYOUTS = {
    "membership": table("maths,physics,literature,value", lambda m: f"{m & 1},{m >> 1 & 1},{m >> 2},{VALUES[m]}"),
    "crosses": table("a;b;c;mu", lambda m: ";".join("x" * (m >> i & 1) for i in range(3)) + f";{VALUES[m]:.0%}"),
    "membership after the value": table("value,a,b,c,note", lambda m: f"{VALUES[m]},{m & 1},{m >> 1 & 1},{m >> 2},ok"),
    "units and total": table("subset,value\nname,points", lambda m: f"{m},{VALUES[m]}") + "\nTotal,4.4",
    "fenced": table("```csv\nsubset,value", lambda m: f"{m},{VALUES[m]}") + "\n```\n",
    "bit strings": table("mask,value", lambda m: f"{m:03b},{VALUES[m]}"),
    "unquoted commas": table("subset,value", lambda m: f"{spelt(m, '123', ',')},{VALUES[m]}"),
    "single spaces": table("", lambda m: f"{spelt(m, 'abc', ' + ')} {VALUES[m]}", BY_SIZE[1:]),
    "value first": table("value,subset", lambda m: f'{VALUES[m]},"{spelt(m, "123", ",")}"'),
    "both forms": table(
        "coalition,size,Möbius,value", lambda m: f"{spelt(m, 'abc', '+')},{m.bit_count()},{MOBIUS[m]},{VALUES[m]}"
    ),
    "with a comment": table(
        "subset,value,comment", lambda m: f"{spelt(m, 'abc', '+')},{VALUES[m]},{'agreed' * (m % 2)}"
    ),
    "mobius": table("subset;Moebius", lambda m: f"{spelt(m, 'abc', '+')};{MOBIUS[m]}"),
    "kappalab": table("\t\tcapacity", lambda m: f"{SPELLINGS['braces'](m)}\t\t{VALUES[m]:f}"),
    "kappalab's mobius": table("\t\tMobius.capacity", lambda m: f"{SPELLINGS['braces'](m)}\t\t{MOBIUS[m]:f}"),
    "after statistics": table(
        "RMSE 0.1\ni Shapley i\n1 0.3\n2 0.3\n3 0.4\nbinary number fm.weights",
        lambda m: f"{m} {VALUES[m]}",
        range(1, 8),
    ),
    "counted": table("8\nA B C\nMASK | SET | VALUE", lambda m: f"{m} u({{{spelt(m, 'ABC', ',')}}}) {VALUES[m]}"),
    "titled": table("Our capacity, 2024\n\nsubset,value", lambda m: f"{m},{VALUES[m]}\n") + "\nSource: the jury",
    "wide": ";".join(SPELLINGS["braces"](m) for m in range(8)) + "\n" + ";".join(map(str, VALUES)),
    "json": json.dumps({spelt(m, NAMES, ","): VALUES[m] for m in BY_SIZE}),
    "json records": json.dumps(
        [{"subset": [NAMES[i] for i in oracle.members(m)], "mobius": MOBIUS[m]} for m in BY_SIZE]
    ),
    "json vector": json.dumps({"names": NAMES, "order": "size", "values": [VALUES[m] for m in BY_SIZE]}),
    "shapiq": json.dumps(
        {
            "data_type": "game",
            "metadata": {"player_names": NAMES},
            "data": {spelt(m, "012", ",") or "Empty": VALUES[m] for m in BY_SIZE},
        }
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(layout):
    v = read(LAYOUTS[layout])
    assert_allclose(v.values, VALUES, atol=1e-15)
    assert layout not in ("membership", "json", "json records", "shapiq") or v.names == NAMES


def xmcda(entries):
    def one(members, value):
        elements = "".join(f"<element><criterionID>{name}</criterionID></element>" for name in members.split())
        return f"<criterionValue><criteriaSet>{elements}</criteriaSet><value>{value}</value></criterionValue>"

    body = "".join(one(*entry) for entry in entries.items())
    return f'<x:XMCDA xmlns:x="urn:x"><criteriaValues mcdaConcept="capacityMoebius">{body}</criteriaValues></x:XMCDA>'


def test_xmcda_with_unsorted_members_rationals_and_no_triple():
    quarter = "<rational><numerator>1</numerator><denominator>4</denominator></rational>"
    zero = "<integer>0</integer>"
    v = read(
        xmcda({"g3": quarter, "g1": "<real>5e-1</real>", "g2": zero, "g2 g1": quarter, "g1 g3": zero, "g3 g2": zero})
    )
    assert (v.names, v.values.tolist()) == (("g1", "g2", "g3"), [0, 0.5, 0, 0.75, 0.25, 0.75, 0.25, 1])


@pytest.mark.parametrize(
    "text",
    [
        "0 .1 .2 .3 .4 .6 .7 1",
        "0,.1,.2,.3,.4,.6,.7,1",
        "c(0, .1, .2, .3, .4, .6, .7, 1)",
        "[1] 0 .1 .2 .3\n[5] .4 .6 .7 1",
        "[0.1, 0.2, 0.3, 0.4, 0.6, 0.7, 1]",
        "value\n0\n0,1\n0,2\n0,3\n0,4\n0,6\n0,7\n1",
        "0;0,1;0,2;0,3;0,4;0,6;0,7;1",
    ],
)
def test_a_bare_vector_needs_its_order(text):
    with pytest.raises(ix.InputError, match=r"order='binary'.*order='size'"):
        read(text)
    assert (read(text, order="binary")["x3"], read(text, order="size")["x3"]) == (0.4, 0.3)


def test_a_voting_game_in_columns_of_zeros_and_ones():
    majority = [int(m.bit_count() > 1) for m in range(8)]
    for header in ("a,b,c,wins", ""):
        text = table(header, lambda m: f"{m & 1},{m >> 1 & 1},{m >> 2},{majority[m]}")
        assert read(text).values.tolist() == majority


def test_size_order_puts_14_before_23():
    v = read(" ".join(map(str, range(16))), order="size")
    assert (v["x1", "x4"], v["x2", "x3"]) == (7, 8)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("subset,value\na,.4\nb,.4\nc,.1\na+b,.9\na+b+c,1", r"No value is given for \{a, c\}, \{b, c\}"),
        ("subset,value\na,.4\nb,.4\na+b,1\nb+a,1", r"more than once: \{a, b\}"),
        ('{"a": 0.4, "a": 0.5}', "more than once"),
        ("subset,mobius\na,.4\nb,.4\nc,.1\na+b,.1", r"\{a, c\}, \{b, c\}.*missing='zero'"),
        (table("", lambda m: f"{m},{MOBIUS[m]}"), "representation='mobius'"),
        (table("", lambda m: f"{m:03b}"[::-1] + f",{VALUES[m]}"), "first_bit='left'"),
        (table("", lambda m: f"{m},{VALUES[m] if m < 4 else ''}", range(8)), "Line 6"),
        (table("", lambda m: f"{m},{'n/a' if m == 4 else VALUES[m]}", range(7, -1, -1)), "Line 5"),
        (table("", lambda m: f"{spelt(m, 'abc', '+')},{'oops' if m == 4 else VALUES[m]}", range(7, 0, -1)), "Line 5"),
        ("0 .1 .2 .3 1", "5 numbers"),
        ("1099511627776,1\n1,0", "at most 20"),
        ("just words", "No numbers"),
        ('{"data_type": "interaction_values", "metadata": {"index": "k-SII"}, "data": {"0": 1}}', "k-SII"),
        ('<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "entities"),
        (xmcda({"g1": "<real>1</real>"})[:-9], "not well formed"),
    ],
    ids=lambda value: value[:30],
)
def test_faults_are_named(text, message):
    with pytest.raises(ix.InputError, match=message):
        read(text)


def test_a_capacity_is_read_as_written():
    assert read("a,.5\nb,.5\na+b,1.000000000006").is_normalized
    assert not read("subset,value\na,.7\nb,.5\na+b,.6").is_monotone


def test_a_workbook_with_a_cover_sheet_and_subsets_turned_into_numbers():
    book = openpyxl.Workbook()
    book.active.append(["Made by the jury"])
    sheet = book.create_sheet("v")
    for row in [("subset", "value"), *zip([1, 2, 1.2, 3, 1.3, 2.3, "1,2,3"], VALUES[1:], strict=True)]:
        sheet.append(row)
    book.save(content := io.BytesIO())
    assert read(content.getvalue()).values.tolist() == VALUES


@pytest.mark.parametrize("form", ["csv", "xmcda", "binary", "size"])
@pytest.mark.parametrize(
    "names", [("=A1", "-b, c", "<é> & 50%", "1"), ("value", "Möbius", "subset", "{x}"), ("only",), ("2", "1")]
)
def test_what_is_written_reads_back(form, names, tmp_path):
    v = ix.SetFunction(oracle.game(np.random.default_rng(0), len(names)).values, names)
    ix.write_capacity(v, tmp_path / "v", form)
    again = ix.read_capacity(tmp_path / "v", form if form in ("binary", "size") else None)
    assert_allclose(again.values, v.values, atol=1e-14)
    assert form in ("binary", "size") or again.names == names


@given(
    st.sampled_from(sorted(LAYOUTS)), st.integers(0, 400), st.integers(0, 30), st.text('01,;.{}"\n\t ab[', max_size=4)
)
def test_a_damaged_file_gives_a_capacity_or_an_input_error(layout, start, length, junk):
    text = LAYOUTS[layout]
    start %= len(text)
    try:
        assert np.isfinite(read(text[:start] + junk + text[start + length :], order="binary").values).all()
    except ix.InputError as error:
        assert len(str(error)) > 15


@pytest.mark.parametrize("text", ["Total,1", "# note,3", "# a,1\nsum,1"])
def test_a_file_of_nothing_but_totals_and_comments_is_refused(text):
    with pytest.raises(ix.InputError, match="No numbers"):
        ix.read_capacity(io.StringIO(text))
