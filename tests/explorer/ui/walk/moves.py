"""Single moves, made blindly on whatever is on screen."""

from interaction.explorer.scenario import edits, storage
from interaction.explorer.ui.navigation import PAGES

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
PRIVATE = "secret"  # in the name of every file and row that the walk brings
SCORES = "who;maths;physics;literature;grade\n" + "\n".join(
    f"{PRIVATE}{i};{i % 7};{i % 5},5;{i % 3};{i % 7 + min(i % 5, 2 * (i % 3)) + i % 2}" for i in range(12)
)
FILES = [
    "a .4\nb .3\na + b 1",
    "0 .1 .2 .3 .4 .6 .7 1",
    "a .9\nb .3\na + b .5",
    "nonsense",
    "x,y\n1,2,3\n",
    "v\n3\n3\n",
    SCORES,
]
KINDS = ["button"] * 4 + ["selectbox"] * 4 + ["button_group"] * 3
KINDS += ["toggle", "toggle", "checkbox", "menu_button"]
KINDS += ["number_input", "text_input", "text_area", "multiselect", "file_uploader"]
_SLOW = ("Refine", "Make the", "Work out")


def use_a_widget(app, rng):
    kind = rng.choice([kind for kind in KINDS if app.test.get(kind)] or ["button"])
    offered = [
        w
        for w in app.test.get(kind)
        if not w.proto.disabled and getattr(w, "options", True) and not w.label.startswith(_SLOW)
    ]
    if not offered:
        return app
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
    elif kind in ("toggle", "checkbox"):
        widget.set_value(not widget.value)
    elif kind == "number_input":
        widget.set_value(
            rng.choice([0, 1, 2, 3, 4, 6, 7, 17]) if isinstance(widget.value, int) else round(rng.random(), 2)
        )
    elif kind == "file_uploader":
        saved = storage.to_json(app.session.origin)
        widget.upload(f"{PRIVATE}.txt", rng.choice([saved, saved[:-9], *(text.encode() for text in FILES)]))
    elif kind == "text_area":
        widget.set_value(rng.choice(FORMULAS if widget.label == "Formula" else FILES))
    else:
        widget.set_value(rng.choice([*TEXTS, f"/?{storage.to_link(app.session.origin).query}"]))
    return app.run()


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


def sliders_of(app):
    return [slider for offered in app.screen.panels.values() for slider in offered(app.session.scenario)]


def drag(app, rng):
    if sliders := sliders_of(app):
        slider = rng.choice(sliders)
        steps = round((slider.track[1] - slider.track[0]) / slider.step)
        app.drag(slider.key, rng.choice([*slider.track, slider.track[0] + slider.step * rng.randint(0, steps)]))


def rename(app, rng):
    position, name = rng.randrange(len(app.recipe.names)), rng.choice(TEXTS)
    app.session.edit("name", lambda scenario: edits.renamed(scenario, position, name))
    app.run()


def turn_the_page(app, rng):
    app.go(rng.choice(["explore", "explore", "data", "present", *PAGES]))


def any_move(app, rng):
    dice = rng.random()
    if dice < 0.2:
        return turn_the_page
    if dice < 0.35 and sliders_of(app):
        return drag
    if dice < 0.45 and app.grids():
        return type_in_a_grid
    return rename if dice > 0.98 else use_a_widget
