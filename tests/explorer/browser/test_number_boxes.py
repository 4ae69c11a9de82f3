"""What the boxes of sliders and tables show, and take back."""

import pytest

from interaction.explorer.scenario import storage
from interaction.explorer.scenario.formula_text import Symbol
from interaction.explorer.takeaway.page import to_html
from tests.explorer.takeaway.reading import formula, story_of, with_parameter

WRITTEN = {
    0: "0", 0.25: "0.25", 1234: "1234", 12_340: "12,340", 12_345: "12345", -250_000: "-250,000", 4e7: "40,000,000",
    123_456_789: "123,456,789", 1.234e9: "1.234 billion", -2.1e11: "-210 billion", 3e12: "3 trillion",
    0.000_002_5: "0.0000025", -0.000_012_34: "-0.00001234", 2e-13: "2e-13", 6e23: "6e23",
}  # fmt: skip
CUT_OFF = "boxes => boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.value)"


def called(page, name, *arguments):
    return page.evaluate("async ([name, all]) => (await import('/typing.js'))[name](...all)", [name, arguments])


@pytest.mark.parametrize(("value", "text"), WRITTEN.items())
def test_a_number_is_written_as_people_write_it_and_reads_back(bare_page, value, text):
    assert called(bare_page, "writeNumber", value, 4, 7) == text
    assert called(bare_page, "readNumber", text) == {"value": value}


def test_amounts_in_words_are_read_as_the_findings_write_them(bare_page):
    typed = {"−$1.1 million": -1.1e6, "2,5 Billion": 2.5e9, "40 million €": 4e7, "7%": 0.07, "million": None}
    assert {text: called(bare_page, "readNumber", text).get("value") for text in typed} == typed


def test_boxes_widen_to_show_their_numbers_whole(visit):
    symbols = Symbol("c", 0, 8e7, "parameter", 4e7), Symbol("x", -123_456_789, 2.1e11)
    app = visit(f"/?{storage.to_link(formula('c*x*y', *symbols)).query}")
    box, boxes = app.page.get_by_label("c, typed value"), app.page.locator(":is(.ix-row, .ix-grid) [type=text]")
    assert (box.input_value(), boxes.evaluate_all(CUT_OFF)) == ("40,000,000", [])
    track = app.slider("c").bounding_box()
    app.hold("c", 0.02).page.mouse.up()
    assert app.settle().slider("c").bounding_box() == track
    for value in (-0.000_012_34, -2.1e11, 123_456_789):
        assert app.set("c", WRITTEN[value]).value("c") == value
        assert (box.input_value(), boxes.evaluate_all(CUT_OFF)) == (WRITTEN[value], [])


def test_only_a_box_that_takes_no_negative_number_asks_for_the_keypad_without_a_minus(app):
    def keypad(label):
        return app.page.get_by_label(f"{label}, typed value", exact=True).get_attribute("inputmode")

    assert keypad("maths") == "decimal"
    app.choose("Function", "Weighted power mean")
    assert keypad("p") == "text"
    app.choose("Function", "Formula (type").click("x3, slider", "checkbox")
    assert keypad("x3") == "text"  # its track starts at 0, but any number can be typed


def test_the_web_page_writes_its_sliders_in_the_same_way(offline):
    steps = with_parameter("c*x", 4e7, 0, 8e7), with_parameter("c*x", 2.5e-6, 0, 1e-5)
    page = offline(to_html(story_of(*steps)))
    assert page.locator("output").all_text_contents() == ["40 million", "0.0000025"]
