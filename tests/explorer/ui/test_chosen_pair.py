"""The outlined cell, the sentence, the Shapley tab and Surfaces keep to one pair."""

from interaction.explorer.scenario.slicing import chosen_axes
from tests.explorer.ui.harness import Harness

BACK = "Back to the strongest pair"


def outlined(app):
    shapes = app.figures()["pairs"]["layout"]["shapes"]
    return {round((own["x0"] + own["x1"]) / 2) for own in shapes}


def test_the_outline_follows_the_sentence_under_a_drag():
    app = Harness()
    assert outlined(app) == {0, 1} and "“maths” and “physics” are" in app.text()
    app.drag("coalition:3", 0.9).drag("coalition:6", 0.45)
    assert outlined(app) == {1, 2} and "“physics” and “literature” are" in app.text()
    assert "Three measures of “physics” and “literature”" in app.look(explore_tab="Shapley, Banzhaf").text()


def test_a_chosen_pair_stays_until_the_user_goes_back():
    app = Harness().look(axes=(2, 0), pair_chosen=True).drag("coalition:1", 0.4)
    assert outlined(app) == {0, 2} and "“maths” and “literature” are complementary" in app.text()
    assert outlined(app.click(BACK)) == {0, 1} and "“maths” and “physics” are redundant" in app.text()
    assert BACK not in [button.label for button in app.test.button]


def test_axes_alone_as_in_a_released_link_set_the_surface_and_not_the_sentence():
    app = Harness().look(axes=(2, 0))
    assert outlined(app) == {0, 1} and chosen_axes(app.go("surfaces").session.scenario.view, 3) == (2, 0)
