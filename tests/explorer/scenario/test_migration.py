import math
from pathlib import Path

import pytest

from interaction.explorer.scenario import storage
from interaction.explorer.scenario.capacity_forms import LambdaMeasure
from interaction.explorer.scenario.families import build
from interaction.explorer.scenario.formula_text import FormulaText, Symbol
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Recipe, Scenario
from interaction.explorer.ui.session import Session
from interaction.maths.errors import InputError

RELEASED = Path(__file__).with_name("released")
FILE = (RELEASED / "version-1-formulas.json").read_bytes()
TOKEN = (RELEASED / "version-1-formulas.link").read_text().strip().partition("s=")[2]

pytestmark = pytest.mark.filterwarnings("ignore:“Pi” is read as the number")


@pytest.mark.parametrize("load", [lambda: storage.from_json(FILE), lambda: storage.from_link(TOKEN)])
def test_formulas_of_version_1_keep_their_meaning_and_say_what_changed(load):
    opened = load()
    functions = map(build, (opened.function, opened.before, *opened.pins))
    assert [f([0.6, 0.7, 0.8][: f.n]) for f in functions] == pytest.approx(
        [0.6 - math.pi, 0.6**0.7**0.8, 0.7, -0.36, 1, 1.56 + math.sin(0.6 * math.pi), 0.5938381630355155]
    )
    for part in ("“Pi”", "“before”", "“truth”", "“square”", "“vote”, decimals", "transform 1", "transform 2"):
        assert part in opened.notice
    assert "“same”" not in opened.notice


def test_the_notice_is_shown_and_not_saved_again():
    opened, session = storage.from_json(FILE), Session(examples()["students"], examples()["students"])
    assert session.open("scenario", lambda: opened)
    assert session.notes["address"].text == opened.notice
    assert storage.from_json(storage.to_json(opened)) == session.scenario == opened.but(notice="")
    assert storage.from_link(storage.to_link(opened).query[2:]) == session.scenario


def test_formulas_that_are_read_as_before_get_no_notice():
    assert not storage.from_json((RELEASED / "version-1.json").read_bytes()).notice
    assert not any(example.notice for example in examples().values())


def test_a_constant_given_a_range_stays_a_variable_while_the_text_is_edited():
    formula = FormulaText("").retyped("Pi*V")
    assert "the number π" in formula.doubts[0]
    formula = formula.with_symbols([*formula.present, Symbol("Pi", 1, 5)]).retyped("2*Pi*V")
    assert (formula.build().ranges["Pi"], formula.doubts) == ((1, 5), [])


def test_clearing_a_saved_truth_value_makes_it_a_constant():
    formula = storage.from_json(FILE).pins[0].formula.with_name_rewritten("TRUE", "")
    assert formula.with_symbols([Symbol("x")]).build()([[0.2], [0.7]]).tolist() == [0, 1]


def test_formulas_that_a_spreadsheet_reads_otherwise_keep_their_meaning():
    opened = storage.from_json((RELEASED / "version-2-formulas.json").read_bytes())
    recipes = opened.function, *opened.pins, opened.story[0].scenario.function
    angle = math.log(2.6) - 3 + math.atan2(0.123456789012, 0.6)
    assert [float(build(recipe)([0.6, 0.7])) for recipe in recipes] == pytest.approx(
        [0.7 * math.log(1.6), 1, angle, 0.7 * math.log(1.6), 0.7 * math.log(3.6)], rel=1e-13
    )
    assert all(part in opened.notice for part in ("“chain”", "“angle”", "step 1")) and "“same”" not in opened.notice
    assert storage.from_json(storage.to_json(opened)) == opened.but(notice="")


def test_a_capacity_of_too_many_variables_is_refused_for_that():
    recipe = Recipe("choquet", tuple(f"x{i}" for i in range(17)), capacity=LambdaMeasure((1 / 17,) * 17))
    with pytest.raises(InputError, match="at most 16 variables, not 17"):
        storage.from_json(storage.to_json(Scenario(recipe)))
