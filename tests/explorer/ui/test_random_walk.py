"""A seeded walk through the whole app. WALK_STEPS and WALK_SEED set a longer or another one."""

import os
import random

import numpy as np
import pytest

import interaction as ix
from interaction.explorer.scenario import edits, storage
from interaction.explorer.scenario.capacity_editors import capacity_of
from interaction.explorer.scenario.distributions import shaped_inputs
from interaction.explorer.scenario.families import build, family_of
from interaction.explorer.ui.navigation import PAGES
from tests.explorer.ui.harness import Harness

TEXTS = ["maths", "<b>a</b>", "$a_b$", "", " ", "n" * 300, "x1", "x^2", "1/x", "é", "=1+1", "(none)"]
FORMULAS = [
    "a*b",
    "min(x1,x2) + k*x3",
    "sqrt(x - 2)",
    "3",
    "x +",
    "a + b > 1",
    "1/(a + b)",
    "ln(maths)*physics + literature",
    "x",
]
FILES = [
    "a .4\nb .3\na + b 1",
    "0 .1 .2 .3 .4 .6 .7 1",
    "a .9\nb .3\na + b .5",
    "nonsense",
    "x,y\n1,2,3\n",
    "v\n3\n3\n",
    "who;maths;physics;literature;grade\n" + "\n".join(f"p{i};{i % 7};{i % 5},5;{i % 3};{i % 4}" for i in range(12)),
]
KINDS = ["button"] * 4 + ["selectbox"] * 4 + ["button_group"] * 3
KINDS += ["toggle", "menu_button", "number_input", "text_input", "text_area", "multiselect", "file_uploader"]


def use_a_widget(app, rng):
    kind = rng.choice([kind for kind in KINDS if app.test.get(kind)] or ["button"])
    offered = [w for w in app.test.get(kind) if not w.proto.disabled and not w.label.startswith(("Refine", "Open"))]
    if not offered:
        return
    widget = rng.choice(offered)
    if kind == "button":
        widget.click()
    elif kind == "menu_button":
        widget.click_index(rng.randrange(len(widget.options)))
    elif kind == "selectbox":
        widget.select_index(rng.randrange(len(widget.options)))
    elif kind == "button_group":
        candidates = [*widget.options, False, True, *range(10)]
        widget.set_value(rng.choice([value for value in candidates if is_option(widget, value)]))
    elif kind == "multiselect":
        widget.set_value(rng.sample(widget.options, rng.randint(0, min(3, len(widget.options)))))
    elif kind == "toggle":
        widget.set_value(not widget.value)
    elif kind == "number_input":
        widget.set_value(
            rng.choice([0, 1, 2, 3, 4, 6, 7, 17]) if isinstance(widget.value, int) else round(rng.random(), 2)
        )
    elif kind == "file_uploader":
        saved = storage.to_json(app.session.origin)
        widget.upload("file.txt", rng.choice([saved, saved[:-9], *(text.encode() for text in FILES)]))
    elif kind == "text_area":
        widget.set_value(rng.choice(FORMULAS if widget.label == "Formula" else FILES))
    else:
        widget.set_value(rng.choice([*TEXTS, f"/?{storage.to_link(app.session.origin).query}"]))


def is_option(widget, value):
    try:
        return type(value) is type(widget.value) and widget.format_func(value) in widget.options
    except KeyError:
        return False


def type_in_a_grid(app, rng):
    widget, grid = rng.choice(list(app.grids().items()))
    offered = {"text": TEXTS, "number": [0, 1, -1, 0.3, 0.75, 20, 1e200], "check": [False, True]}
    cells = [
        (row, column, kind)
        for row in range(len(grid["rows"]))
        for column, (_, kind) in enumerate(grid["columns"])
        if kind in offered
    ]
    if not cells:
        return app
    row, column, kind = rng.choice(cells)
    return app.enter(widget, row, column, rng.choice(offered[kind]))


def act(app, rng):
    dice = rng.random()
    sliders = [slider for offered in app.screen.panels.values() for slider in offered(app.session.scenario)]
    if dice < 0.15:
        return app.go(rng.choice(["explore", "data", *PAGES]))
    if dice < 0.4 and sliders:
        slider = rng.choice(sliders)
        return app.drag(slider.key, rng.choice([*slider.track, round(rng.uniform(*slider.track), 2)]))
    if dice < 0.55 and app.grids():
        return type_in_a_grid(app, rng)
    if dice > 0.97:
        position, name = rng.randrange(len(app.recipe.names)), rng.choice(TEXTS)
        app.session.edit("name", lambda scenario: edits.renamed(scenario, position, name))
    else:
        use_a_widget(app, rng)
    return app.run()


def check(app):
    scenario, recipe = app.session.scenario, app.recipe
    assert storage.from_json(storage.to_json(scenario)) == scenario
    if family_of(recipe).has_capacity and not recipe.game:
        values = capacity_of(recipe).values
        assert values[[0, -1]] == pytest.approx([0, 1], abs=1e-9)
        masks = np.arange(values.size)
        assert all((values[masks | 1 << i] >= values - 1e-9).all() for i in range(len(recipe.names)))
    figures = app.figures()
    if "importance" in figures:
        study = app.session.study
        analysis = ix.analyze(build(recipe), inputs=shaped_inputs(recipe), max_order=study.order, effort=study.effort)
        normalized = scenario.view.normalized and analysis.std
        scale = 1 if normalized else analysis.std

        def agrees(drawn, *names):
            expected = analysis.normalized(*names) if normalized else analysis.index(*names)
            lost_in_noise = drawn == 0 and abs(analysis.index(*names)) <= 2 * analysis.error(*names)
            return lost_in_noise or drawn == pytest.approx(expected, abs=1e-9 * scale)

        assert all(map(agrees, figures["importance"]["data"][0]["x"], analysis.names))
        for i, j in zip(*np.triu_indices(len(analysis.names), 1), strict=True):
            assert agrees(figures["pairs"]["data"][0]["z"][j][i], analysis.names[i], analysis.names[j])
    if not app.session.link.shortfall:
        assert storage.from_link(app.session.link.query[2:]) == scenario


@pytest.mark.filterwarnings("ignore:Line")
def test_a_random_walk_breaks_nothing():
    rng, app, seen = random.Random(int(os.environ.get("WALK_SEED", 0))), Harness(), set()
    for _ in range(int(os.environ.get("WALK_STEPS", 200))):
        check(act(app, rng))
        seen.add(app.recipe.family)
        if rng.random() < 0.01 and not app.session.link.shortfall:
            before, app = app.session.scenario, Harness(s=app.session.link.query[2:])
            assert app.session.scenario == before
    assert len(seen) > 2
