"""One user's scenario: the one place where it is edited or replaced, and the messages that result."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from interaction.explorer.scenario import edits, fit_state, gallery, shape_edits
from interaction.explorer.scenario.model import Recipe, Scenario, Step, View
from interaction.explorer.scenario.parts import Packed
from interaction.explorer.scenario.steps import alone, steps_of
from interaction.explorer.scenario.storage import Link, to_link
from interaction.explorer.scenario.studies import RecipeStudy, Studies
from interaction.explorer.stories.story import Story
from interaction.explorer.ui.history import History
from interaction.explorer.ui.shelf import Shelf, same_work
from interaction.explorer.ui.tab import Tab
from interaction.maths.arrays import Floats
from interaction.maths.errors import InputError
from interaction.maths.formula.tokens import FormulaError
from interaction.plots.style import steady_limit

Edit = Callable[[Scenario], Scenario]
Progress = Callable[[float], None]
_SWITCHES = ("dual", "game")  # they ask for what must be drawn again


@dataclass(frozen=True)
class Note:
    text: str
    is_error: bool = False
    pointer: str = ""  # two lines of fixed-width text that show where the fault is

    @classmethod
    def of(cls, error: InputError) -> "Note":
        text, _, pointer = str(error).partition("\n") if isinstance(error, FormulaError) else (str(error), "", "")
        return cls(text, is_error=True, pointer=pointer)


@dataclass
class Session:
    scenario: Scenario
    origin: Scenario  # as it was opened, for Reset
    history: History = field(default_factory=History)
    notes: dict[str, Note] = field(default_factory=dict)  # by the key of the input they stand beside
    drafts: dict[str, Any] = field(default_factory=dict)  # refused input, which stays in its box
    pushed: dict[str, float] = field(default_factory=dict)  # how far the last drag moved the other sliders
    moved_by_hand: tuple[str, ...] = ()  # the sliders moved since any other edit, the latest first
    lock: threading.RLock = field(default_factory=threading.RLock)  # drags are answered on threads of their own
    catch_up: Callable[[], None] = lambda: None  # applies the moves that arrived together with another edit
    shelf: Shelf = field(default_factory=Shelf)
    tab: Tab = field(default_factory=Tab)
    studies: Studies = field(default_factory=Studies)
    _story: tuple[tuple[Step, ...], Story] | None = None
    _lesson: Scenario | None = None  # the last one opened in the explorer
    _rebuilds: int = 0  # changes to the function from outside the fragments
    _link: tuple[Scenario, Link] | None = None
    _gesture: tuple[str, Scenario] | None = None
    _limits: dict[str, float] = field(default_factory=dict)

    @property
    def study(self) -> RecipeStudy:
        return self.studies.shown(self.scenario)

    @property
    def pinned(self) -> dict[str, RecipeStudy]:
        return {title: self.studies.of(pin) for title, pin in self.scenario.numbered_pins.items()}

    @property
    def story(self) -> Story:
        """Kept while its steps stay the same, since it has measured their scales."""
        steps = steps_of(self.scenario)
        if self._story is None or self._story[0] != steps:
            self._story = (steps, Story.of(self.scenario, self.studies))
        return self._story[1]

    @property
    def link(self) -> Link:
        if self._link is None or self._link[0] is not self.scenario:
            self._link = (self.scenario, to_link(self.scenario))
        return self._link[1]

    @property
    def kept(self) -> Packed | None:
        """The scenario, if the address cannot hold it and the browser's tab can."""
        return self.tab.packed(self.scenario) if self.link.shortfall else None

    @property
    def frame(self) -> tuple[object, ...]:
        """Changes whenever the page outside its fragment would, which a drag seldom makes it."""
        notes = [(key, note) for key, note in self.notes.items() if not _is_live(key)]
        view = self.scenario.view
        history = self.can_undo, bool(self.history.future), tuple(self.shelf.offered(self.scenario))
        words = self.link.shortfall, notes, self.scenario.about, self.study.fit_remark
        stored = self.tab.refuses, self.kept and self.kept.texts.keys()
        return self._rebuilds, view.editor, view.presenting, history, words, stored

    @property
    def can_undo(self) -> bool:
        return bool(self.history.past or self.drafts)

    def edit(self, where: str, change: Edit, *, gesture: str = "", draft: object = None, done: str = "") -> bool:
        """Apply a change, or leave everything as it is and put the reason beside the input `where`.

        A refused change keeps `draft` for its box, and an accepted one puts the remark `done` beside the input.

        Changes in a row with the same `gesture` each start from before the first, and are one step to undo.
        So a slider dragged there and back leaves no trace, nor does a variable removed and added again.
        """
        with self.lock:
            self.catch_up()
            accepted = self._edit(where, lambda start: self._tidied(start, change(start)), gesture)
            if accepted and done:
                self.notes[where] = Note(done)
            if not accepted and draft is not None:
                self.drafts[where] = draft
            return accepted

    def _tidied(self, start: Scenario, changed: Scenario) -> Scenario:
        if changed.function == start.function:
            return shape_edits.settled(start, changed)
        self.moved_by_hand = ()
        if self._is_example(self.origin.but(story=())) and changed.function.family != start.function.family:
            changed = gallery.with_example_resumed(start, changed, self.origin)
        changed = shape_edits.settled(start, changed)
        return gallery.without_leftovers(changed, self._lesson.function if self._lesson else None)

    @staticmethod
    def _is_example(scenario: Scenario) -> bool:
        examples = (gallery.BLANK, *gallery.examples().values(), *gallery.example_stories().values())
        return any(same_work(scenario, own) for own in examples)

    def _edit(self, where: str, change: Edit, gesture: str) -> bool:
        start = self.start_of(gesture)
        self.notes = {key: note for key, note in self.notes.items() if key in self.drafts and key != where}
        self.drafts.pop(where, None)
        try:
            changed = change(start)
            if not same_work(changed, start):
                changed = fit_state.dated(changed)
            if notice := changed.notice:
                changed = changed.but(notice="")
            if changed.function != start.function and changed.view is start.view:
                changed = changed.viewing(refinement=0)  # or every step of a drag would take as long as Refine did
            self.studies.steps = len(changed.story)
            self.studies.shown(changed)
        except InputError as error:
            self.notes[where] = Note.of(error)
            return False
        if notice:
            self.notes["address"] = Note(notice)
        self.history.record(start, self.scenario, changed)
        self._gesture = (gesture, start) if gesture else None
        other_inputs = changed.function.names != start.function.names
        if other_inputs or (changed.function != start.function and where in ("family", "formula", "dual")):
            self._limits.clear()
        self._rebuilds += changed.function != self.scenario.function and not (_is_live(where) or where in _SWITCHES)
        self.scenario, self.pushed = changed, {}
        return True

    def move(self, panel: str, offered: edits.Sliders, values: dict[str, float], gesture: str) -> None:
        with self.lock:
            before = {slider.key: slider.value for slider in offered(self.start_of(gesture))}

            def change(scenario: Scenario) -> Scenario:
                keys = self.moved_by_hand
                for key, value in values.items():
                    keys = (key, *(other for other in keys if other != key))
                    scenario = edits.holding(scenario, edits.moved(scenario, {key: value}, offered), keys)
                scenario, self.moved_by_hand = self._tidied(self.start_of(gesture), scenario), keys
                return scenario

            if self._edit(panel, change, gesture):
                shifts = {own.key: own.value - before.get(own.key, own.value) for own in offered(self.scenario)}
                self.pushed = {key: shift for key, shift in shifts.items() if key not in values and abs(shift) > 1e-12}

    def draft_for(self, where: str, subject: object) -> Any:
        """A draft kept as (subject, input). It goes, with its message, once its subject has changed by other means."""
        if where in self.drafts and self.drafts[where][0] != subject:
            del self.drafts[where], self.notes[where]
        return self.drafts[where][1] if where in self.drafts else None

    def start_of(self, gesture: str) -> Scenario:
        return self._gesture[1] if self._gesture and self._gesture[0] == gesture else self.scenario

    def look(self, **view: object) -> None:
        self.edit("view", lambda scenario: scenario.viewing(**view))

    def open(self, where: str, load: Callable[[], Scenario]) -> bool:
        """Replace the whole scenario, as one step that Undo takes back. The user's work goes on the shelf.

        A story that is being built stays, unless what is opened is a file or a link, or brings its own.
        """

        notice, story = "", self.scenario.story
        is_kept = where not in ("address", "scenario") and all(
            story != own.story for own in gallery.example_stories().values()
        )

        def checked(_: Scenario) -> Scenario:
            nonlocal notice
            scenario = load()
            if scenario.function.shapes is self.scenario.function.shapes:  # carried over to another table or family
                scenario = shape_edits.settled(self.scenario, scenario)
            notice = scenario.notice
            for recipe in filter(None, (scenario.before, *scenario.pins)):
                self.studies.of(recipe)
            if story and is_kept and not scenario.story:
                scenario = scenario.but(story=story)
            return scenario.but(notice="") if notice else scenario

        with self.lock:
            self.catch_up()
            replaced = self.scenario
            if opened := self._edit(where, checked, ""):
                if where != "address":
                    # Going back to it later must not bring back an older draft of the same story.
                    self.set_aside(alone(replaced) if story and self.scenario.story == story else replaced)
                self.origin = self.scenario
                self._go_to(self.scenario)
                if notice:
                    self.notes["address"] = Note(notice)  # at the top of every page
        return opened

    def open_example(self, key: str) -> None:
        self.open("example", lambda: gallery.examples()[key])

    def open_function(self, where: str, pin: Recipe) -> None:
        """Another function, with the same pins and the user's own table."""
        pin = shape_edits.following(pin, self.scenario.table)
        self.open(where, lambda: gallery.without_leftovers(edits.with_fitting_editor(self.scenario.but(function=pin))))

    def open_lesson(self, recipe: Recipe) -> None:
        def load() -> Scenario:
            kept = self.scenario
            view = View(lesson=kept.view.lesson, knobs=kept.view.knobs)
            return gallery.without_leftovers(Scenario(recipe, pins=kept.pins, table=kept.table, view=view))

        if self.open("example", load):
            self._lesson = self.scenario

    def set_aside(self, scenario: Scenario) -> None:
        if not self._is_example(scenario) and not (self._lesson and same_work(scenario, self._lesson)):
            self.shelf.put(scenario)

    def reset(self) -> None:
        now = self.scenario
        self.open("reset", lambda: self.origin.but(pins=now.pins, story=now.story).viewing(editing=now.view.editing))

    def undo(self) -> None:
        with self.lock:
            self.catch_up()
            if self.drafts:
                self._go_to(self.scenario)
            elif self.history.past:
                self._go_to(self.history.back(self.scenario))

    def redo(self) -> None:
        with self.lock:
            self.catch_up()
            if self.history.future:
                self._go_to(self.history.forward(self.scenario))

    def limit(self, chart: str, values: Floats) -> float:
        """The end of a chart's scale, held steady from one edit to the next."""
        key = f"{chart}/{self.scenario.view.normalized}"
        self._limits[key] = steady_limit(values, self._limits.get(key))
        return self._limits[key]

    def _go_to(self, scenario: Scenario) -> None:
        if scenario.function.title != self.scenario.function.title or scenario is self.origin:
            self._limits.clear()
        self.scenario, self._gesture, self._rebuilds = scenario, None, self._rebuilds + 1
        self.notes, self.drafts, self.pushed, self.moved_by_hand = {}, {}, {}, ()
        self.studies.steps = len(scenario.story)


def _is_live(where: str) -> bool:
    """Whether the input is in a fragment that redraws all that the input can change."""
    return where == "formula" or where.endswith("-sliders")
