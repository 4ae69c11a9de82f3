import pytest
from axe_playwright_python.sync_playwright import Axe

from interaction.explorer.ui.navigation import PAGES

OURS = '[class^="ix-"]:not(body)'


def violations(app):
    """In the markup that this project writes; Streamlit's own is not ours to mend."""
    found = Axe().run(app.page, context={"include": [[OURS]]}).response["violations"]
    return [(violation["id"], node["html"][:120]) for violation in found for node in violation["nodes"]]


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_no_fault_on_any_page(visit, theme):
    app = visit(color_scheme=theme).set("maths", 0.7).set("physics", "oops")
    found = violations(app) + violations(app.tab("Properties"))
    found += violations(app.choose("Edit the capacity as", "Table of values").enter("maths, value", "oops"))
    found += violations(app.choose("Function", "Formula (type"))
    app.click("Undo")
    for title, _ in list(PAGES.values())[1:]:
        found += violations(app.go(title))
    found += violations(app.go("Present").click("Start presenting"))
    assert found == []


def test_axe_does_look_at_our_markup(app):
    app.page.get_by_label("maths, typed value").evaluate("box => box.removeAttribute('aria-label')")
    assert [rule for rule, _ in violations(app)] == ["label"]


def test_the_keyboard_reaches_the_sliders_and_the_chart_downloads(app):
    reached = []
    for _ in range(60):
        app.page.keyboard.press("Tab")
        reached.append(
            app.page.evaluate(
                "() => document.activeElement.labels?.[0]?.textContent ?? document.activeElement.ariaLabel"
            )
        )
    assert {"maths + physics", "maths, typed value", "Download this chart as PNG"} <= set(reached)


def test_the_arrow_keys_choose_a_cell_of_the_heatmap(app):
    app.chart("pairs").focus()
    app.page.keyboard.press("ArrowLeft")  # from maths + physics, over the diagonal
    assert "“physics” and “literature” are complementary" in app.settle().text()
    app.page.keyboard.press("ArrowUp")
    assert "“maths” and “literature” are complementary" in app.settle().text()


def test_a_chart_has_its_numbers_in_words_and_they_follow_a_slider(app):
    assert "maths + physics I = −0.54" in app.chart("pairs").get_attribute("aria-label")
    assert "maths + physics I = −0.54" not in app.set("maths", 0.2).chart("pairs").get_attribute("aria-label")
