import numpy as np
import pytest

from tests.explorer.browser import driver, firefox
from tests.explorer.browser.firefox import CONTROL, ENTER
from tests.explorer.browser.test_explore import pair_indices

MATHS = 'input[type=range][aria-label="maths"]'
# Without a display Firefox has no WebGL.
SURFACES_OR_ADVICE = """e.querySelector('.no-webgl')
  ? getComputedStyle(e.querySelector('.no-webgl'), '::after').content.includes('choose Contours')
  : e.querySelectorAll('[id^=scene] canvas').length === 3 || null"""


@pytest.fixture
def tab(tmp_path):
    driver.require(firefox.FIREFOX, "Firefox", "firefox-esr")
    with firefox.launch(tmp_path / "profile") as tab:
        yield tab
    assert not tab.errors


def go(tab, page):
    tab.click('[data-testid="stTopNavLink"]', page)


def trace(tab, chart, field, showing=""):
    return tab.read(f".st-key-{chart} .js-plotly-plot", f"e.data?.[0].{field}", text=showing)


def test_the_main_journey(tab, address, tmp_path):
    tab.open(address.replace("localhost", "127.0.0.1"))
    assert trace(tab, "pairs", "z", "−0.54")[0][1] == pytest.approx(-0.54)

    tab.point(MATHS)
    tab.button("Down")
    tab.point(MATHS, 0.75)
    held = float(tab.read(MATHS, "e.value"))
    assert 0.7 < held < 0.85
    expected = pair_indices([0, held, 0.45, held, 0.3, 0.9, 0.9, 1])
    printed = f"{expected[0]:.2f}".rstrip("0").replace("-", "−")
    assert "“maths” matters most" in tab.read(".ix-findings", text=printed)
    drawn = tab.read(".st-key-pairs .js-plotly-plot", "e.querySelector('.ix-cover') ? null : e.data[0].z", text=printed)
    assert np.array(drawn, dtype=float)[np.triu_indices(3, 1)] == pytest.approx(expected)
    tab.button("Up")

    tab.click('input[role=combobox][aria-label*="Function"]')
    tab.press(CONTROL + "a", *"Formula")
    tab.click("[role=option]", "Formula (type")
    tab.click('textarea[aria-label="Formula"]')
    tab.press(CONTROL + "a", *"3*price*size + view", CONTROL + ENTER)
    assert trace(tab, "importance", "x", "price") == pytest.approx([1.5, 1.5, 1])

    (tmp_path / "flats.csv").write_text("flat,price,size,view\nLoft,1,1,0\nAttic,0,1,0.5\nStudio,0.5,0,1\n")
    go(tab, "Data")
    tab.click("button", "Open a table")
    tab.upload(tmp_path / "flats.csv")
    tab.click("button", "Use these 3 rows")
    assert trace(tab, "scores", "x", "Loft") == pytest.approx([3, 1, 0.5])

    go(tab, "Surfaces")
    assert tab.read(".st-key-surfaces .gl-container", SURFACES_OR_ADVICE)
    tab.click("button", "Contours")
    assert tab.read(".st-key-surfaces .contourlabels", "e.textContent")
    heights = tab.read(".st-key-surfaces .js-plotly-plot", "e.calcdata[0][0].z.map((row) => [...row])")
    assert [np.min(heights), np.max(heights)] == pytest.approx([0.5, 3.5])  # “view” is held at a half
    assert not tab.read("body", "e.querySelectorAll('.no-webgl').length")

    go(tab, "Share")
    link = tab.read('[data-testid="stCode"]', text="?s=").strip()
    tab.open(link)
    assert trace(tab, "pairs", "z", "price")[0][1:] == pytest.approx([3, 0])
