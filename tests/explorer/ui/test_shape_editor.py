import pytest

from interaction.explorer.scenario import storage
from interaction.explorer.scenario.formula_text import FormulaText, Symbol
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Recipe, Scenario
from interaction.explorer.scenario.shapes import Shape
from tests.explorer.scenario.test_shapes import MEAN, shaped
from tests.explorer.ui.harness import Harness


class WithShapesOpen(Harness):
    def run(self):
        self.test.session_state["shapes"] = True
        return super().run()


def opened(scenario, harness=WithShapesOpen):
    return harness(s=storage.to_link(scenario).query[2:])


def test_the_switch_appears_with_a_shape_and_stays_live():
    app = opened(examples()["students"])
    assert "Compare with uniform" not in [own.label for own in app.test.toggle]
    app.set("selectbox", "Shape", "As in my table").set("toggle", "Compare with uniform", True)
    assert app.figures()["importance"]["data"][-1]["x"] == pytest.approx([0.295, 0.295, 0.42])
    figures = str(app.drag("coalition:1", 0.2).figures())
    assert app.answer["charts"]
    assert ("uniform: " in figures, "was " in figures, "before" in figures) == (True, False, False)


def test_a_kind_whose_first_numbers_are_refused_can_still_be_given_others():
    formula = FormulaText("ln(a)*b", (Symbol("a", 1, 100), Symbol("b")))
    app = opened(Scenario(Recipe("formula", ("a", "b"), formula=formula))).set("selectbox", "Shape", "A bell curve")
    assert (app.recipe.shapes, app.session.notes["shape"].is_error) == ((), True)
    app.enter(next(key for key in app.grids() if "shape-" in key), 1, 1, 2.0)
    assert app.recipe.shapes == (Shape("a", "bell", (50.5, 2.0)),)
    assert next(own for key, own in app.grids().items() if "ranges" in key)["rows"][0] == ["a", None, None, False]
    assert "Each input is uniform" not in app.text()


def test_share_makes_no_link_of_private_values_until_asked():
    app = opened(shaped(MEAN, "a", "observed"), Harness).go("share")
    assert ("There is no link" in app.text(), any("?s=" in own.value for own in app.test.code)) == (True, False)
    app.set("checkbox", "Include the table and statements", True)
    assert ("observed values of 1 input" in app.text(), "?s=" in app.test.code[0].value) == (True, True)


def test_a_classic_takes_the_shapes_and_a_pin_with_others_is_pointed_out():
    app = opened(examples()["hdi"]).go("compare").menu("Pin a classic", "minimum")
    assert app.session.scenario.pins[-1].shapes == app.recipe.shapes
    assert "other shapes" not in app.text()
    assert "other shapes" in app.set("selectbox", "Shape", "A range").text()
