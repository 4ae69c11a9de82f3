"""Rows of moves that blind ones would seldom make. Each starts from whatever is open, and yields after every step."""

from interaction.explorer.scenario.gallery import example_stories, examples
from interaction.explorer.scenario.model import CHART_KEYS
from interaction.explorer.scenario.shapes import KINDS
from interaction.explorer.stories import editing
from interaction.explorer.ui.views import indices
from tests import designs_of_runs
from tests.explorer.ui.walk import moves

_PASTE = "Or paste it, then press Ctrl+Enter"


def press(app, *labels):
    """The first button that starts so, if there is one."""
    for button in app.test.button:
        if button.label.startswith(labels) and not button.proto.disabled:
            button.click()
            app.run()
            return True
    return False


def offer(app, kind, label, rng):
    """Any of its options, if it is on screen."""
    for widget in app.test.get(kind):
        if widget.label == label and widget.options:
            several = rng.sample(widget.options, min(len(widget.options), rng.randint(1, 4)))
            app.set(kind, label, several if kind == "multiselect" else several[0])
            return


def visit(app, page, **view):
    app.session.look(presenting=False, **view)
    app.go(page)


def open_an_example(app, rng):
    yield visit(app, "explore", explore_tab="Pairs")
    yield app.menu("Examples", rng.choice(list(examples())))


def shape_an_input(app, rng):
    yield visit(app, "explore", explore_tab="Pairs")
    for kind in rng.sample(list(KINDS), 2):
        app.test.session_state["shapes"] = True  # AppTest cannot click an expander
        yield app.run().set("selectbox", "Shape", KINDS[kind][0])


def _paste(app, text, *, as_runs):
    yield visit(app, "data", data_tab="Open a table")
    yield app.set("text_area", _PASTE, text + "\n" * (app.find("text_area", _PASTE).value == text))
    if any(own.label == "The rows are" and own.value != as_runs for own in app.test.get("button_group")):
        yield app.set("button_group", "The rows are", as_runs)
    yield press(app, "Use these")


def open_runs(app, rng):
    table = designs_of_runs.runs_table(rng.choice(list(designs_of_runs.DESIGNS)), rows=40, noise=rng.choice([0, 0.3]))
    if rng.random() < 0.5:
        table.columns = ["maths", "physics", "literature", *table.columns[3:]]
    yield from _paste(app, table.round(3).to_csv(index=False), as_runs=True)
    yield visit(app, "explore", explore_tab="Pairs")


def fit_to_scores(app, rng):
    yield from _paste(app, moves.SCORES, as_runs=False)
    yield press(app, "Fit to")
    yield visit(app, "explore", explore_tab="Pairs")


def fit_to_statements(app, rng):
    if not app.session.scenario.table or app.session.study.n > 5:
        app.session.open_example("students")
    yield visit(app, "data", data_tab="Fit", fit_scores=False, fit_k=2)
    for label in ("Statement", "First"):
        yield offer(app, "selectbox", label, rng)
    yield app.click("Add")
    yield press(app, "Fit to")


def answer_a_question(app, rng):
    if not app.session.study.ranges:
        app.session.open_example("suppliers")
    yield visit(app, "data", data_tab="Rank")
    yield press(app, rng.choice(["The first", "The second"]))


def add_a_step(app, rng):
    tab = rng.choice(["Pairs", rng.choice(list(indices.views(app.session)))])
    page = rng.choice(["explore", "explore", "explore", "compare", "surfaces", "data"])
    yield visit(app, page, explore_tab=tab, data_tab=rng.choice(["Fit", "Rank", "Explain"]))
    yield press(app, "Add this as a step")
    yield moves.drag(app, rng)


def edit_a_step(app, rng):
    yield visit(app, "present", step=rng.randrange(len(app.session.scenario.story) or 1))
    yield offer(app, "multiselect", "Charts", rng)
    if press(app, "Open in the explorer"):
        yield visit(app, "explore")
        yield moves.drag(app, rng)
        yield press(app, "Put back")


def present(app, rng):
    yield visit(app, "present", step=rng.randrange(len(app.session.scenario.story) or 1))
    yield press(app, "Present from here") or press(app, "Start presenting")
    yield app.set("toggle", "Show the change", True)
    yield moves.drag(app, rng)
    yield press(app, rng.choice(["Next", "Back"]))


def present_any_charts(app, rng):
    charts = ["importance", *rng.sample(CHART_KEYS[1:], 5)]
    app.session.edit("story", lambda scenario: editing.added(scenario, charts, app.session.studies))
    yield visit(app, "present", step=max(len(app.session.scenario.story) - 1, 0))
    yield press(app, "Present from here") or press(app, "Start presenting")
    yield app.set("toggle", "Show the change", True)
    for _ in range(2):
        yield moves.drag(app, rng)


def play_an_example(app, rng):
    yield visit(app, "examples")
    app.test.button(key=f"play-{rng.choice(list(example_stories()))}").click()
    yield app.run()
    yield app.go("present")
    yield press(app, "Next")


def pin(app, rng):
    yield visit(app, "compare")
    yield press(app, "Pin")


def undo(app, rng):
    yield visit(app, "explore", explore_tab="Pairs")
    yield press(app, "Undo")


def export(app, rng):
    if len(story := app.session.scenario.story) > 2:
        app.session.edit("steps", lambda scenario: scenario.but(story=tuple(rng.sample(story, 2))).viewing(editing=0))
    yield visit(app, "share")
    yield press(app, "Make the slides")
    yield press(app, "Make the web page")


TOUR = [
    *(open_an_example, shape_an_input, open_runs, add_a_step, fit_to_scores, present, fit_to_statements),
    *(answer_a_question, add_a_step, edit_a_step, undo, export),
]
ERRANDS = [*TOUR, open_an_example, shape_an_input, open_runs, add_a_step, present, undo, play_an_example, pin]
ERRANDS += [present_any_charts] * 3
