import pytest
from playwright.sync_api import expect


def test_an_input_is_shaped_renamed_and_reloaded(app):
    app.choose("Function", "Formula (type").flip("Shapes and units of the inputs")
    app.type("Formula", "revenue = price*units", "Control+Enter").choose("Shape", "A bell curve")
    expect(app.page.get_by_label("price, from", exact=True)).to_be_disabled()
    app.enter("mean, value", "$12").enter("standard deviation, value", "-1")
    assert "For “price”, the standard deviation must be above 0" in app.text()
    app.enter("standard deviation, value", "1,5").type("Unit (optional)", "$").enter("units, to", "10,000")
    assert "0 to 10,000, evenly" in app.enter("price, name", "tag").text()
    assert "$12 ± $1.5" in app.text()
    app.flip("Compare with uniform").page.reload()
    app.page.locator(".ix-heading").wait_for()
    assert app.settle().trace("importance", "x") == pytest.approx([5000 * 1.5 * 12**0.5, 12 * 10_000])
    assert app.trace("importance", "x", 2) == pytest.approx([5000 * 9, 12 * 10_000])
