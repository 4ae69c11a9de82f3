"""What the browser's tab keeps comes back whole, and only to the address that it belongs to."""

import json

import pytest

from interaction.explorer.scenario import edits, loading, parts, storage
from interaction.explorer.scenario.capacity_forms import Coalitions
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Recipe, Scenario, Step
from interaction.explorer.scenario.steps import alone
from interaction.explorer.ui import relay, sharing, tab
from interaction.explorer.ui.session import Session
from interaction.maths import limits
from tests.explorer.stories.test_story import private_table
from tests.explorer.ui.harness import Harness
from tests.explorer.ui.test_runs_app import scenario_of

STUDENTS = alone(examples()["students"])
MARKED = edits.retitled(STUDENTS, '{"part":"0"}').but(table=private_table(600))
OTHER = MARKED.but(table=private_table(601))  # with the same link
RUNS = scenario_of()
WIDE = Scenario(Recipe("choquet", tuple("abcdefghijklmn"), capacity=Coalitions(tuple(i / 16383 for i in range(16384)))))
STORY = STUDENTS.but(story=(Step(MARKED), Step(STUDENTS.but(pins=(RUNS.function,))), Step(MARKED, "Again")))
WARNING = "Save it as a file, or a reload will lose it."


class Browser:
    """Keeps what a session sends, as tab.js does."""

    def __init__(self, *works):
        self.session, self.parts = Session(STUDENTS, STUDENTS), {}
        for work in works:
            assert self.session.open("scenario", lambda work=work: work)
            self.listen()

    def listen(self):
        """Returns how many characters came."""
        news = self.session.tab.news(self.session.kept, self.session.shelf)
        self.shelf = news["shelf"]
        self.parts = {name: text or self.parts[name] for name, text in news["parts"].items()}
        self.address, _, self.outline = sharing.query_for_address(self.session).partition("#")
        return len(json.dumps(news)) + len(self.outline)

    def reloaded(self, **changes):
        session = Session(STUDENTS, STUDENTS)
        sent = {"query": self.address, "outline": self.outline, "shelf": self.shelf, "parts": [*self.parts.values()]}
        sharing.take_back(session, tab.Given.of(sent | changes))
        return session


@pytest.mark.parametrize("work", [MARKED, RUNS, WIDE, STORY.viewing(presenting=True, step=2, moves=(("k", 2),))])
def test_large_work_comes_back_whole_with_the_shelf(work):
    browser = Browser(OTHER, work)
    assert "without=" in browser.address
    session = browser.reloaded()
    assert (session.scenario, list(session.shelf.works)) == (browser.session.scenario, [OTHER])
    assert (session.notes, session.can_undo) == ({}, False)


def test_a_large_part_is_sent_once_and_again_only_if_the_tab_lacks_it():
    browser = Browser(RUNS, STORY.but(table=OTHER.table))
    browser.session.move("function-sliders", edits.sliders, {"coalition:1": 0.2}, "drag")
    assert browser.listen() < 1000
    assert browser.reloaded().scenario.function.capacity.values[1] == 0.2
    browser.parts.clear()
    browser.session.tab.failed(refuses=False)
    assert browser.listen() > 30_000
    assert browser.reloaded().scenario == browser.session.scenario


def test_another_link_never_gets_the_tab_s_table():
    browser, link = Browser(MARKED), storage.to_link(OTHER).query
    assert browser.address.startswith(link)
    moved = storage.to_link(edits.moved(MARKED, {"coalition:1": 0.2})).query
    for query in (link, Browser(OTHER).address, browser.address.replace(link, moved)):
        session = browser.reloaded(query=query)
        assert (session.scenario.table, list(session.shelf.works)) == (None, [MARKED])
        assert "too large for the link" in session.notes["address"].text
    assert "is an example" in Browser(RUNS).reloaded(query=Browser(WIDE).address).notes["address"].text


@pytest.mark.parametrize("damage", [{"parts": []}, {"parts": ["2.x"]}, {"outline": 3}, {"shelf": [""] * 99}])
def test_damaged_storage_leaves_what_the_address_holds(damage):
    session = Browser(MARKED).reloaded(**damage)
    assert session.scenario == MARKED.but(table=None)
    assert "table was too large" in session.notes["address"].text


def test_what_comes_back_is_checked_and_bounded_like_a_file(monkeypatch):
    unsound = MARKED.but(table=MARKED.table.but(labels=("only one",)))
    packed = parts.pack(unsound, {})
    assert tab.read(tab.Given(outline=packed.text, parts=[*packed.texts.values()]), {}) == (None, [])
    browser = Browser(STORY)
    monkeypatch.setattr(limits, "FILE_BYTES", len(storage.to_json(MARKED)))  # its table counts for every step
    assert browser.reloaded().scenario.story == ()


def test_the_warning_is_for_work_that_the_tab_does_not_keep(monkeypatch):
    app = Harness()
    for work in (OTHER, MARKED):
        app.session.open("scenario", lambda work=work: work)
    assert "reload" not in app.run().drag("coalition:1", 0.2).drag("coalition:1", 0.3).text()
    monkeypatch.setattr(limits, "TAB_CHARACTERS", 30_000)  # room for one table
    assert WARNING not in app.run().text() and "earlier work will not outlast" in app.text()
    monkeypatch.setattr(limits, "TAB_CHARACTERS", 5_000)
    assert WARNING in app.run().text()
    assert sharing.query_for_address(app.session) == app.session.link.query


def test_nothing_is_shown_in_place_of_work_that_is_on_its_way(monkeypatch):
    monkeypatch.setattr(relay, "HOLD_SECONDS", 0)
    app = Harness(**loading.query_of(Browser(RUNS).address))
    assert "Bringing back" in app.text()
    assert "Grading students" not in app.text() and not app.figures()
