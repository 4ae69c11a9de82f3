"""A cause and its effect are on screen together."""

import pytest
from playwright.sync_api import expect

from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.storage import to_link

PHONE = {"width": 390, "height": 844, "has_touch": True, "is_mobile": True}


def link(page, example, **view):
    return f"/{page}?{to_link(examples()[example].viewing(**view)).query}"


def edges(locator):
    box = locator.bounding_box()
    return box["y"], box["y"] + box["height"]


@pytest.mark.parametrize(
    ("page", "example", "chart"),
    [
        ("", "students", "pairs"),
        ("", "profit", "pairs"),
        ("surfaces", "students", "surfaces"),
        ("compare", "students", "compare-bars"),
        ("data", "hdi", "scores"),
    ],
)
def test_on_a_phone_a_page_opens_with_a_slider_and_the_chart_it_moves(visit, page, example, chart):
    app = visit(link(page, example, data_tab="Rank", contours=True), **PHONE)
    slider = app.page.get_by_test_id("stSidebar").get_by_role("slider").first
    expect(slider).to_be_in_viewport(ratio=1)
    top, bottom = edges(app.chart(chart))
    if chart == "surfaces":  # the function itself is the first of three panels
        bottom = top + (bottom - top) / 3
    assert 0 <= top < bottom <= edges(app.page.get_by_test_id("stSidebar"))[0]
    before = app.page.url, app.chart(chart).evaluate("plot => JSON.stringify(plot.data)")
    slider.tap(position={"x": 15, "y": 10})
    assert app.settle().page.url != before[0]
    if example != "profit":  # its one slider changes no index
        assert app.chart(chart).evaluate("plot => JSON.stringify(plot.data)") != before[1]


def test_on_a_phone_k_stays_in_view_with_the_fit_that_it_changes(visit):
    app = visit(link("surfaces", "students", contours=True), **PHONE)
    app.page.get_by_test_id("stMain").evaluate("main => main.scrollBy(0, 450)")
    top, bottom = edges(app.settle().chart("surfaces"))
    third, dock = (bottom - top) / 3, edges(app.page.get_by_test_id("stSidebar"))[0]
    assert 0 < edges(app.slider("k"))[0] < edges(app.page.locator(".st-key-slice"))[1] <= top + third
    assert top + 2 * third <= dock


def test_the_next_question_and_the_shares_that_it_changes_fit_a_laptop(visit):
    app = visit(link("data", "suppliers", data_tab="Rank"))
    expect(app.page.locator(".st-key-question")).to_contain_text("price 106")
    before = app.trace("shares", "z")
    for _ in range(2):
        assert 0 < edges(app.page.locator(".st-key-question"))[0] < edges(app.chart("shares"))[1] <= 768
        app.click("The first")
    assert app.trace("shares", "z") != before


def test_a_switch_under_more_shows_when_it_is_on(app):
    dual, more = app.page.get_by_text("Show the dual"), app.page.locator(".st-key-more summary")
    expect(dual).to_be_hidden()
    more.click()
    app.settle().flip("Show the dual")
    expect(dual).to_be_visible()
    more.click()
    expect(dual).to_be_hidden()
    expect(more).to_contain_text("dual on")


def test_the_sentence_follows_a_click_on_a_cell_and_comes_back(visit):
    app = visit(link("", "profit"))
    findings = app.page.locator(".ix-findings")
    strongest = findings.inner_text()
    box = app.chart("pairs").locator(".nsewdrag").bounding_box()
    app.page.mouse.click(box["x"] + box["width"] * 7 / 8, box["y"] + box["height"] / 8)
    expect(findings).to_contain_text("a yes for “rival” tends to lower “profit” more when “price” is high")
    app.settle().click("Back to the strongest pair")
    expect(findings).to_have_text(strongest, use_inner_text=True)
