"""What a scenario holds. docs/formats.md describes the same fields for users."""

from typing import Annotated, Literal

from msgspec import Meta

from interaction.decisions.scores import Claim, Table
from interaction.decisions.value import Numbers, Value
from interaction.explorer.scenario.capacity_forms import Capacity
from interaction.explorer.scenario.fitted import Fitted
from interaction.explorer.scenario.formula_text import FormulaText
from interaction.explorer.scenario.runs import Runs
from interaction.explorer.scenario.shapes import MOST_SHAPES, Shape, Unit
from interaction.maths import limits

Title = Annotated[str, Meta(max_length=limits.NAME_CHARACTERS)]
Position = Annotated[int, Meta(ge=0, le=limits.VARIABLES)]
Share = Annotated[float, Meta(ge=0, le=1)]
Editor = Literal["coalitions", "two_additive", "lambda", "vote", "values", "mobius"]
Source = Literal["formula", "runs", "aggregation"]  # each has inputs, and a result, of its own
TABLE_EDITORS: tuple[Editor, ...] = ("values", "mobius")
CHART_KEYS = (
    "importance", "pairs", "subsets", "result", "game", "blind_spots", "unseen", "surface", "fitted_surface",
    "r_squared", "compare_bars", "compare_heatmap", "compare_r_squared", "against_n", "scores", "shares", "slopes",
    "waterfall", "fitted",
)  # fmt: skip
SENTENCE_CHARACTERS = 500


class Recipe(Value, frozen=True):
    """How to build one function. It keeps the settings of other families too, so switching back loses nothing."""

    family: str
    names: tuple[str, ...]
    title: Title = ""
    dual: bool = False
    capacity: Capacity | None = None
    game: bool = False  # the capacity may be any set function
    transforms: tuple[str, ...] = ()
    weights: Numbers = ()
    rank_weights: Numbers = ()
    p: float = 2.0
    gamma: float = 0.0
    log_base: float = -2.0  # of the Frank t-norm, to base 10
    formula: FormulaText | None = None  # it names its own variables
    shapes: Annotated[tuple[Shape, ...], Meta(max_length=MOST_SHAPES)] = ()
    result: Title = ""  # its name, unless the formula gives one
    unit: Unit = ""  # of the result
    runs: Runs | None = None
    fit: Fitted | None = None  # that gave the capacity
    lower_is_better: Annotated[tuple[Title, ...], Meta(max_length=limits.VARIABLES)] = ()  # in a table left behind
    other_results: Annotated[tuple[tuple[Source, Title, Unit], ...], Meta(max_length=2)] = ()  # names and units

    @property
    def heading(self) -> str:
        return self.title or ("Your runs" if self.family == "runs" else "Your function")


class View(Value, frozen=True):
    """What is on screen. Changing it is not an edit, so Undo passes over it."""

    editor: Editor = "coalitions"
    normalized: bool = False
    order: Position = 0  # the largest subsets listed; 0 chooses by the number of variables
    refinement: Annotated[int, Meta(ge=0, le=2)] = 0  # how often Refine was pressed
    explore_tab: Title = ""
    compare_tab: Title = ""
    data_tab: Title = ""
    fit_k: Annotated[int, Meta(ge=1, le=limits.VARIABLES)] = 2
    against: str = ""  # the pinned function that a ranking is compared with
    explained: Annotated[tuple[str, ...], Meta(max_length=2)] = ()
    axes: tuple[Position, Position] = (0, 1)
    k: Position = 1
    held: tuple[Share, ...] = ()  # where the other variables stand, as fractions of their ranges
    contours: bool = False
    lesson: Position | None = None  # its lasting number; 0 is the glossary, and None the start of the course
    knobs: Annotated[tuple[tuple[Title, float], ...], Meta(max_length=100)] = ()  # the lessons' sliders
    presenting: bool = False
    stage_sliders: tuple[str, ...] | None = None  # without a story; None shows the first two
    stage_charts: tuple[str, ...] = ("importance", "pairs")
    threshold: Annotated[float, Meta(ge=-limits.MAGNITUDE, le=limits.MAGNITUDE)] | None = None
    beside_uniform: bool = False
    fit_scores: bool = True  # whether a fit uses the table's overall scores
    pair_chosen: bool = False  # Explore speaks of the pair `axes`, and not of the strongest
    sorted_bars: bool = False
    step: Annotated[int, Meta(ge=0, lt=limits.STEPS)] = 0  # the one being presented
    moves: Annotated[tuple[tuple[str, float], ...], Meta(max_length=100)] = ()  # of its sliders, the latest last
    compared: bool | None = None  # whether its change is shown; None leaves that to the step
    editing: Annotated[int, Meta(ge=0, le=limits.STEPS)] = 0  # the step that is open in the explorer, from 1


class Step(Value, frozen=True):
    scenario: "Scenario"  # with no story of its own
    title: Title = ""  # if empty, the finding, which then follows the numbers
    sentence: Annotated[str, Meta(max_length=SENTENCE_CHARACTERS)] = ""
    charts: tuple[str, ...] = ("importance", "pairs")
    sliders: Annotated[tuple[str, ...], Meta(max_length=limits.STEP_SLIDERS)] = ()
    compared: bool = False  # it shows its change from the previous step
    in_full: bool = False  # it tells every finding, R² among them


class Scenario(Value, frozen=True):
    function: Recipe
    about: Annotated[str, Meta(max_length=2000)] = ""
    pins: Annotated[tuple[Recipe, ...], Meta(max_length=limits.PINS)] = ()
    before: Recipe | None = None  # what a presentation compares the function with
    table: Table | None = None
    claims: Annotated[tuple[Claim, ...], Meta(max_length=limits.STATEMENTS)] = ()
    view: View = View()
    notice: str = ""  # what opening it changed; never saved
    story: Annotated[tuple[Step, ...], Meta(max_length=limits.STEPS)] = ()

    @property
    def numbered_pins(self) -> dict[str, Recipe]:
        """By the title that charts show, and that `view.against` holds."""
        return {f"{i}. {pin.title}": pin for i, pin in enumerate(self.pins, start=1)}

    def viewing(self, **changes: object) -> "Scenario":
        return self.but(view=self.view.but(**changes))
