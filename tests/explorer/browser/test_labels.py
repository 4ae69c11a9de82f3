"""No label is cut, shortened or overprinted, on a laptop, a projector or a phone."""

from pathlib import Path

import numpy as np
import pytest

from interaction.decisions.scores import Column, Table
from interaction.explorer.scenario import storage
from interaction.explorer.scenario.capacity_forms import TwoAdditive
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Recipe, Scenario

SIZES = [(1366, 768), (1920, 1080), (390, 844)]
MEASURE = Path(__file__).with_name("label_faults.js").read_text(encoding="utf-8").replace("export ", "")
COURSE = ("Midterm exam", "Final exam", "Group project", "Participation")
LONG = (
    "Customer complaints",
    "Warehouse_throughput",
    "Maintenance downtime",
    "Internationalisation",
    "Cost of raw material",
    "WorkforceMotivation2",
    "Time to market (EMU)",
    "Brand awareness 2030",
)


def scenario_of(names):
    n, random = len(names), np.random.default_rng(0)

    def recipe(title):
        twists = random.uniform(-1, 1, n * (n - 1) // 2) / n**2
        return Recipe("choquet", names, title, capacity=TwoAdditive((1 / n,) * n, tuple(twists.round(4).tolist())))

    columns = [Column(name, tuple(random.random(14).round(2).tolist())) for name in (*names, "Overall satisfaction")]
    table = Table(
        tuple(f"Northern Warehouse {letter}" for letter in "ABCDEFGHIJKLMN"), tuple(columns[:-1]), columns[-1]
    )
    pins = (Recipe("minimum", names, "The weakest link wins"), recipe("Last year's proposal"))
    return Scenario(recipe("This year"), pins=pins, before=pins[1], table=table).viewing(editor="two_additive")


def faults(app, where):
    assert app.page.locator(".ix-chart").count(), where
    found = []
    for width, height in SIZES:
        app.page.set_viewport_size({"width": width, "height": height})
        own = app.settle().page.evaluate(f"() => {{ {MEASURE}; return labelFaults(); }}")
        found += [f"{where} at {width}: {fault}" for fault in own]
    app.page.set_viewport_size({"width": 1366, "height": 768})
    return found


def tour(app, page, tabs):
    app.settle().go(page)
    return [fault for tab in tabs for fault in faults(app.settle().tab(tab), f"{page}, {tab}")]


def opened(visit, scenario, page=""):
    return visit(f"/{page}?{storage.to_link(scenario).query}")


def test_eight_long_names_fit_on_every_page(visit):
    app = opened(visit, scenario_of(LONG))
    found = tour(app, "Explore", ["Pairs", "Every subset", "Shapley, Banzhaf", "Blind spots"])
    found += tour(app, "Compare", ["Bars", "Heatmap"]) + tour(app, "Data", ["Rank", "Explain"])
    assert found + tour(app, "Surfaces", ["Contours"]) == []


@pytest.mark.parametrize("names", [COURSE, LONG], ids=["course", "long"])
def test_a_presentation_fits(visit, names):
    assert faults(opened(visit, scenario_of(names).viewing(presenting=True), "present"), "Present") == []


@pytest.mark.parametrize(("example", "tabs"), [("suppliers", ["Pairs"]), ("profit", ["Pairs", "Result"])])
def test_ranges_and_large_amounts_fit(visit, example, tabs):
    assert tour(opened(visit, examples()[example].viewing(beside_uniform=True)), "Explore", tabs) == []
