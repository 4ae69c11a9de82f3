import io

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

import interaction as ix
from tests import oracle


def pair_indices(values):
    return oracle.integrate(ix.Choquet(ix.SetFunction(values)), oracle.rule(3))[0][[3, 5, 6]]


def drawn_pairs(app):
    return np.array(app.trace("pairs", "z"), dtype=float)[np.triu_indices(3, 1)]


def shown(app):
    return app.page.locator(".ix-findings").inner_text(), app.trace("pairs", "text"), app.trace("importance", "x")


def test_the_heatmap_follows_a_slider_while_it_is_held(app):
    expect(app.chart("pairs")).to_be_in_viewport(ratio=1)
    expect(app.slider("physics + literature")).to_be_in_viewport(ratio=1)
    expect(app.chart("pairs")).to_contain_text("−0.54")
    element, scale = app.chart("pairs").element_handle(), app.chart("pairs").evaluate("p => p.layout.coloraxis.cmax")

    app.hold("maths", 0.75)
    held = app.value("maths")
    assert 0.7 < held < 0.85
    assert drawn_pairs(app) == pytest.approx(pair_indices([0, held, 0.45, held, 0.3, 0.9, 0.9, 1]))
    expect(app.page.locator(".ix-pushed label")).to_have_text(["maths + physics"])
    assert element.evaluate("p => p.isConnected && p.layout.coloraxis.cmax") == scale

    box = app.slider("maths").bounding_box()
    app.page.mouse.move(box["x"], box["y"] + 5, steps=10)
    app.page.mouse.up()
    assert drawn_pairs(app.settle()) == pytest.approx(pair_indices([0, 0, 0.45, 0.5, 0.3, 0.9, 0.9, 1]))
    assert "“literature” matters most" in app.text()
    assert app.click("Undo").value("maths") == 0.45


def test_what_a_drag_shows_is_what_a_new_visitor_sees(app, visit):
    """A drag takes shortcuts on the server and in the browser. They must leave nothing stale, nor differ in looks."""
    cells = """(plot, layer) => [...plot.querySelectorAll(layer + ' text')].map(label => label.textContent)"""
    app.set("maths", 0.4)
    app.chart("pairs").evaluate(
        f"""plot => new MutationObserver(() => {{
          if (plot.querySelector('.ix-cover')) window.early = ({cells})(plot, '.ix-cover');
        }}).observe(plot, {{ subtree: true, childList: true }})"""
    )
    fresh = visit(app.set("maths + physics", 0.7).page.url)
    assert shown(app) == shown(fresh)
    assert app.page.evaluate("window.early") == fresh.chart("pairs").evaluate(cells, ".heatmap-label")
    assert not app.page.locator(".ix-cover").count()
    # Undo returns to exactly what the page's own elements last held.
    before = visit(app.click("Undo").page.url)
    assert (app.value("maths + physics"), shown(app)) == (0.5, shown(before))
    drawn = app.set("maths + physics", 0.6).tab("Every subset").trace("subsets", "z", 1)
    assert np.ravel(drawn) == pytest.approx(pair_indices([0, 0.4, 0.45, 0.6, 0.3, 0.9, 0.9, 1]))


def test_sliders_take_keys_and_typed_values(app):
    for _ in range(5):
        app.slider("literature").press("ArrowRight")
    assert app.settle().value("literature") == 0.35
    app.set("maths", "1/3").set("physics", "0,25")
    assert drawn_pairs(app) == pytest.approx(pair_indices([0, 1 / 3, 0.25, 0.5, 0.35, 0.9, 0.9, 1]))
    assert "“NaN” is not a number" in app.set("physics", "NaN").text()
    assert app.value("physics") == 0.25
    assert "can only go from 0 to 1" in app.set("physics", "7").text()


def test_a_clicked_cell_chooses_the_surfaces_and_the_camera_survives_edits(app):
    app.set("maths", 0.2)
    box = app.chart("pairs").locator(".nsewdrag").bounding_box()
    app.page.mouse.click(box["x"] + box["width"] * 5 / 6, box["y"] + box["height"] / 2)
    app.settle().go("Surfaces")
    titles = "p => [p.layout.scene.xaxis.title.text, p.layout.scene.yaxis.title.text]"
    assert app.chart("surfaces").evaluate(titles) == ["literature", "physics"]

    eyes = "p => ['scene', 'scene3'].flatMap(s => Object.values(p._fullLayout[s]._scene.getCamera().eye))"
    start = app.chart("surfaces").evaluate(eyes)
    box = app.chart("surfaces").bounding_box()
    app.page.mouse.move(box["x"] + 120, box["y"] + 150)
    app.page.mouse.down()
    app.page.mouse.move(box["x"] + 200, box["y"] + 170, steps=4)
    app.page.mouse.up()
    turned = app.settle().chart("surfaces").evaluate(eyes)
    assert turned != pytest.approx(start, abs=0.1)
    assert turned[:3] == pytest.approx(turned[3:], abs=0.01)
    assert "maths · physics" in app.set("k", 2).text()
    assert app.chart("surfaces").evaluate(eyes) == pytest.approx(turned, abs=0.01)
    assert app.go("Compare").value("maths") == 0.2


def test_the_table_downloads(app):
    app.tab("Table")
    with app.page.expect_download() as download:
        app.click("Download CSV")
    table = pd.read_csv(io.BytesIO(download.value.path().read_bytes()), index_col="subset")
    assert table.loc["maths + physics", ["I", "Shapley", "Banzhaf"]].tolist() == pytest.approx([-0.54, -0.45, -0.45])


def test_mobius_terms_wait_in_the_table_until_they_make_a_capacity(app):
    app.choose("Edit the capacity as", "Table of Möbius terms")
    app.enter("maths, value", "0,7")
    expect(app.page.get_by_text("The terms add up to 1.25")).to_be_visible()
    app.click("Rescale to add up to 1")
    assert drawn_pairs(app) == pytest.approx(pair_indices(np.array([0, 0.7, 0.45, 0.75, 0.3, 1.15, 0.9, 1.25]) / 1.25))


def test_a_column_from_a_spreadsheet_is_pasted_into_the_table_of_values(app):
    paste = """(box, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text", text);
      box.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    }"""
    first = app.choose("Edit the capacity as", "Table of values").page.get_by_label("maths, value", exact=True)
    first.evaluate(paste, "0,1\r\n" * 7)
    assert "Nothing was pasted" in app.text()
    first.evaluate(paste, "0,1\r\n0,2\r\n0,3\r\n0,4\r\n0,5\r\n0,8\r\n")
    assert drawn_pairs(app.settle()) == pytest.approx(pair_indices([0, 0.1, 0.2, 0.4, 0.3, 0.5, 0.8, 1]))


def test_a_slider_shows_a_tiny_value_whole(app):
    app.set("maths", "2.345678e-13").go("Compare")
    expect(app.page.get_by_label("maths, typed value")).to_have_value("2.3e-13")


def test_on_a_phone_the_sliders_open_under_the_charts(visit):
    app = visit(width=390, height=800, has_touch=True, is_mobile=True)
    app.chart("pairs").evaluate("plot => plot.scrollIntoView()")
    app.page.get_by_test_id("stExpandSidebarButton").tap()
    app.settle().slider("maths").scroll_into_view_if_needed()
    chart, sidebar = app.chart("pairs").bounding_box(), app.page.get_by_test_id("stSidebar").bounding_box()
    assert chart["y"] + chart["height"] <= sidebar["y"] < app.slider("maths").bounding_box()["y"] < 800


def test_a_box_follows_its_slider_again_once_typing_is_given_up(app):
    box = app.page.get_by_label("maths, typed value")
    box.press("End")
    for key in ("1", "Backspace", "Tab"):
        app.page.keyboard.press(key)
    app.set("physics", "abc").set("maths + physics", 0.1)
    expect(box).to_have_value("0.1")
    expect(app.page.get_by_label("physics, typed value", exact=True)).to_have_value("0.1")


def test_half_a_number_is_not_entered_when_the_table_turns_its_page(app, visit):
    app.type("Inputs", 9)
    before, cell = app.page.url, app.page.get_by_label("maths, value", exact=True)
    cell.fill("0.")
    app.page.get_by_role("button", name="Page 2").dispatch_event("click")  # the focus stays in the cell
    expect(cell).to_have_count(0)
    assert app.settle().page.url == before


def test_numbers_never_stand_beside_a_value_that_is_not_theirs(app):
    waiting, box = [], app.page.get_by_label("maths, typed value")
    app.page.route("**/_drag", lambda route: waiting.append(route))
    track = app.slider("maths").bounding_box()
    app.page.mouse.move(track["x"] + 0.8 * track["width"], track["y"] + track["height"] / 2)
    app.page.mouse.down()
    expect(app.page.locator(".ix-chart").first).to_have_css("opacity", "0.4")
    assert (box.input_value(), app.value("maths") > 0.7) == ("0.45", True)
    waiting.pop().continue_()
    expect(box).to_have_value(str(app.value("maths")))
    expect(app.page.locator(".ix-chart").first).to_have_css("opacity", "1")
