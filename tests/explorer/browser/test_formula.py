import math
from pathlib import Path

import pytest
from playwright.sync_api import expect


def write(app, text):
    return app.type("Formula", text, "Control+Enter")


def type_then_tab(app, *texts):
    for text in texts:
        app.page.keyboard.type(text)
        app.page.keyboard.press("Tab")


def test_a_mistyped_formula_stays_and_so_does_the_last_good_result(app):
    write(app.choose("Function", "Formula (type"), "x1*x2")
    assert app.trace("pairs", "z") == [[None, 1], [1, None]]
    text = write(app, "x1*sqr(x2)").text()
    assert "Did you mean sqrt" in text
    assert "last formula that worked" in text
    assert app.trace("pairs", "z") == [[None, 1], [1, None]]
    expect(app.go("Compare").page.get_by_label("Formula", exact=True)).to_have_value("x1*sqr(x2)")


def test_a_formula_refused_for_its_range_works_once_the_range_is_set(app):
    assert "undefined at a" in write(app.choose("Function", "Formula (type"), "sqrt(a - 0.5)*b").text()
    app.enter("a, from", "0.5")
    assert "last formula that worked" not in app.text()
    app.click("b, slider", "checkbox").set("b", 3)
    assert "“a” is the only input" in app.text()
    assert abs(app.trace("importance", "x")[0] - 3 * 0.8 * 0.5**0.5) < 1e-9  # the slope of √x on [0,1] is 0.8


def test_refine_tightens_the_error_bars(app):
    write(app.choose("Function", "Formula (type"), "a + b*c > 0.7")
    before = max(app.trace("importance", "error_x")["array"])
    app.click("Refine")
    assert max(app.trace("importance", "error_x")["array"]) < before / 2


def test_ranges_are_typed_from_the_keyboard_alone_as_engineers_write_them(app):
    write(app.choose("Function", "Formula (type"), "a/b + c").page.get_by_label("a, from", exact=True).select_text()
    for low, high in (("190e9", "2,1e11"), ("1/2", "1"), ("-pi", "3*pi/2")):  # with no wait for the server
        type_then_tab(app, low, high, "", "")
    app.page.keyboard.press("Shift+Tab")
    type_then_tab(app, "idle")
    app.settle().page.keyboard.type("-5")  # the table has grown under the cursor by now
    app.page.keyboard.press("Enter")
    assert app.settle().page.get_by_label("idle, from").input_value() == "-5"
    slopes = app.settle().trace("importance", "x")
    assert [slopes[0], *slopes[2:]] == pytest.approx([2e10 * 2 * math.log(2), 2.5 * math.pi, 0])
    assert "“2 m” is not a number" in app.enter("c, to", "2 m").text()
    assert "two ways" in app.enter("c, to", "1,234").text()
    assert app.trace("importance", "x") == slopes
    app.enter("c, to", "4").type("idle, name", "")
    assert app.trace("importance", "x")[2:] == pytest.approx([4 + math.pi])
    expect(app.click("Undo").click("Undo").page.get_by_label("c, to", exact=True)).to_have_value("4.712389")


def test_ranges_take_money_percentages_and_thousands_and_show_what_was_understood(app):
    box = write(app.choose("Function", "Formula (type"), "a + b").page.get_by_label("a, to", exact=True)
    app.enter("a, from", "-$5")
    understood = {
        "$80": "80", "5%": "0.05", "0,25": "0.25", "2,5": "2.5", "0,125": "0.125", "1.000,5": "1000.5",
        "1 000": "1000", "12,5 €": "12.5", "$1,234": "1234", "1,234,567": "1,234,567", "1,234.5": "1234.5",
        "1.234": "1.234", "12345,67": "12,345.67", "10,000": "10,000",
    }  # fmt: skip
    for typed, shown in understood.items():
        box.fill(typed)
        box.press("Tab")
        expect(box).to_have_value(shown)
    assert app.settle().trace("importance", "x") == pytest.approx([10005, 1])
    assert "two ways" in app.enter("a, to", "10.000 €").text()
    assert "not a number" in app.enter("a, to", "1,23,4").text()


def test_names_that_differ_only_in_case_are_pointed_out(app):
    assert "differ only in case" in write(app.choose("Function", "Formula (type"), "Volume*volume").text()
    assert "differ only in case" not in write(app, "Volume*price").text()


def test_an_old_link_says_that_its_formulas_were_read_differently(visit):
    link = (Path(__file__).parents[1] / "scenario/released/version-1-formulas.link").read_text().strip()
    app = visit("/?" + link.partition("?")[2])
    assert "“Pi” stood for the number π" in app.text()
    assert "earlier version" not in visit(app.page.url).text()
