"""The files in released/ were written by released versions. They must never be edited or regenerated."""

import base64
import json
import runpy
import zlib
from pathlib import Path

import msgspec
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import interaction as ix
from interaction.decisions.ranking import Ranking
from interaction.decisions.scores import Column, Table
from interaction.explorer.scenario import edits, storage
from interaction.explorer.scenario.capacity_forms import Coalitions
from interaction.explorer.scenario.families import FAMILIES, build
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import View
from interaction.explorer.scenario.snippet import python_snippet
from interaction.explorer.scenario.studies import RecipeStudy

RELEASED = Path(__file__).with_name("released")
FILE = (RELEASED / "version-1.json").read_bytes()
TOKEN = (RELEASED / "version-1.link").read_text().strip().partition("s=")[2]


def holds(whole, part):
    if isinstance(part, dict):
        return all(holds(getattr(whole, key), value) for key, value in part.items() if key != "form")
    if isinstance(part, list):
        return len(whole) == len(part) and all(map(holds, whole, part))
    return whole == part


@pytest.mark.parametrize("scenario", [lambda: storage.from_json(FILE), lambda: storage.from_link(TOKEN)])
def test_version_1_opens_whole(scenario):
    opened = scenario()
    assert holds(opened, json.loads(FILE)["scenario"])
    assert ix.analyze(build(opened.function)).index("coût", "<b>size</b>") == pytest.approx(-0.54)
    assert Ranking(RecipeStudy(opened.function).function, opened.table).scores[0] == pytest.approx(0.695)
    assert build(opened.function.but(family="formula"))([2, 0.5]) == 2


def test_what_version_1_left_out_keeps_its_meaning():
    power, hamacher, frank, formula = (build(pin)([0.3, 0.6, 0.9]) for pin in storage.from_json(FILE).pins[2:])
    assert (power, hamacher, formula) == pytest.approx((0.42**0.5, 9 / 37, 0.72))
    assert frank == pytest.approx(ix.Frank(3, 0.01)([0.3, 0.6, 0.9]))
    defaults = (
        "coalitions",
        False,
        0,
        0,
        "",
        "",
        "",
        2,
        "",
        (),
        (0, 1),
        1,
        (),
        False,
        1,
        (),
        False,
        None,
        ("importance", "pairs"),
    )
    bare = b'{"function": {"family": "minimum", "names": ["a"]}}'
    view = storage.from_json(b'{"format": "interaction-explorer", "version": 1, "scenario": %b}' % bare).view
    assert msgspec.structs.astuple(view)[: len(defaults)] == defaults


@pytest.mark.parametrize("example", examples())
def test_examples_survive_a_file_and_a_link(example):
    scenario = examples()[example]
    assert storage.from_json(storage.to_json(scenario)) == scenario
    assert storage.from_link(storage.to_link(scenario).query.removeprefix("s=") + ").") == scenario


def test_text_that_looks_like_a_list_is_saved_as_it_is():
    scenario = examples()["students"].but(about="[\n 1,  2 ]")
    assert storage.from_json(storage.to_json(scenario).decode().encode("utf-16")) == scenario


def test_a_link_says_what_it_could_not_hold():
    numbers = np.random.default_rng(0).random(4096)
    table = Table(tuple(map(str, range(4096))), (Column("maths", tuple(numbers.tolist())),))
    link = storage.to_link(examples()["students"].but(table=table))
    assert "table is too large" in link.shortfall
    assert storage.from_link(link.query[2:].partition("&")[0]) == examples()["students"].but(table=None)
    large = edits.with_function(
        edits.resized(examples()["eec"], 12), capacity=Coalitions(tuple(numbers.tolist())), game=True
    )
    assert storage.to_link(large).query == "without=all"
    assert storage.from_json(storage.to_json(large)) == large


def packed(content):
    return "1." + base64.urlsafe_b64encode(zlib.compress(content)).decode().rstrip("=")


@pytest.mark.parametrize(
    ("token", "message"),
    [
        (TOKEN[:-20], "cut short"),
        (TOKEN[:100] + "AA" + TOKEN[102:], "damaged"),
        ("hello", "damaged"),
        ("99" + TOKEN[1:], "newer"),
        ("1." + "A" * 8000, "too long"),
        (packed(b" " * 4_000_000), "unpacks to more"),
        (packed(b'{"function": {"family": "spline", "names": ["a"]}}'), "no family"),
        (packed(b"[" * 100_000), "cannot be opened"),
    ],
    ids=lambda value: value[:12],
)
def test_bad_links_get_a_plain_message(token, message):
    with pytest.raises(ix.InputError, match=message):
        storage.from_link(token)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (FILE[:-40], "damaged"),
        (FILE.replace(b'"version": 1', b'"version": 99'), "newer"),
        (b'{"a": 1}', "not a saved"),
        (b" " * 50_000_001, "50 MB"),
    ],
    ids=lambda value: value[:9],
)
def test_bad_files_get_a_plain_message(content, message):
    with pytest.raises(ix.InputError, match=message):
        storage.from_json(content)


def places(node):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        yield node, key
        if isinstance(value, dict | list):
            yield from places(value)


@given(st.integers(0, 10**6), st.sampled_from([None, -1, 0, 7, 1e300, "", "x", [], [1], {}, True, "drop"]))
def test_a_tampered_file_is_refused_or_works(place, junk):
    document = json.loads(FILE)
    every = list(places(document))
    parent, key = every[place % len(every)]
    if junk == "drop":
        del parent[key]
    else:
        parent[key] = junk
    try:
        scenario = storage.from_json(json.dumps(document).encode())
    except ix.InputError as error:
        assert len(str(error)) > 15
    else:
        assert storage.from_json(storage.to_json(scenario)) == scenario
        assert all(np.isfinite(slider.value) for slider in edits.sliders(scenario.viewing(editor="coalitions")))


RECIPES = {
    **{name: example.function for name, example in examples().items()},
    **{family: storage.from_json(FILE).function.but(family=family, dual=len(family) % 2 == 0) for family in FAMILIES},
    **{pin.title: pin.but(names=("'); print('", '"""', "\\")) for pin in storage.from_json(FILE).pins[:2]},
}


@pytest.mark.parametrize("name", RECIPES)
def test_the_python_snippet_reproduces_the_numbers(name, tmp_path, capsys, monkeypatch):
    shown = []
    monkeypatch.setattr("plotly.io.show", shown.append)
    study = RecipeStudy(RECIPES[name])
    (tmp_path / "reproduce.py").write_text(python_snippet(study, View()), encoding="utf-8")
    again = runpy.run_path(str(tmp_path / "reproduce.py"))["a"]
    assert shown[-1].data[0].x.tolist() == pytest.approx([again.index(own) for own in again.names], abs=1e-9)
    assert again.to_frame().equals(study.analysis.to_frame())
    assert f"std {study.analysis.std}" in capsys.readouterr().out


def test_version_2_opens_whole():
    content = (RELEASED / "version-2.json").read_bytes()
    opened = storage.from_json(content)
    assert storage.from_link((RELEASED / "version-2.link").read_text().strip().partition("s=")[2]) == opened
    profit, suppliers, runs = (step.scenario for step in opened.story)
    assert holds(opened.function, json.loads(content)["scenario"]["function"])
    assert [own.kind for own in profit.function.shapes if own.numbers] and profit.function.unit == "$"
    assert RecipeStudy(suppliers.function).ranges.ends and suppliers.table.labels and suppliers.claims
    assert RecipeStudy(runs.function).analysis.slope("a") == pytest.approx(2)
