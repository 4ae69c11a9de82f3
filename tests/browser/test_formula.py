from playwright.sync_api import expect


def write(app, text):
    return app.type("Formula", text, "Control+Enter")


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
    app.edit_cell(0.45, 0, "0.5")
    assert "last formula that worked" not in app.text()
    app.click_cell(0.9, 1)
    app.set("b", 3)
    assert "“a” is the only input" in app.text()
    assert abs(app.trace("importance", "x")[0] - 3 * 0.8 * 0.5**0.5) < 1e-9  # the slope of √x on [0,1] is 0.8


def test_refine_tightens_the_error_bars(app):
    write(app.choose("Function", "Formula (type"), "a + b*c > 0.7")
    before = max(app.trace("importance", "error_x")["array"])
    app.click("Refine")
    assert max(app.trace("importance", "error_x")["array"]) < before / 2
