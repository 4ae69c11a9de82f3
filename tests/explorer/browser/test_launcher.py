import sys

import pytest
from playwright.sync_api import expect

from interaction.decisions.scores import Column, Table
from interaction.explorer.scenario import storage
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Recipe, Scenario
from interaction.explorer.ui import launcher
from tests.explorer.browser import driver

ROWS = tuple(i / 5000 for i in range(5000))  # too many for a link
TABLE = Table(tuple(map(str, ROWS)), (Column("tea", ROWS), Column("cake", ROWS)))
TALK = Scenario(Recipe("minimum", ("tea", "cake"), "My talk"), table=TABLE)


@pytest.fixture
def launch(monkeypatch, tmp_path):
    """Runs the command up to the start of the server, and gives what Streamlit was passed."""
    (tmp_path / "talk.json").write_bytes(storage.to_json(TALK))
    (tmp_path / "bad.json").write_text("{}")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(launcher, "first_scenario", None)

    def run(*arguments):
        passed = []
        monkeypatch.setattr(sys, "argv", ["interaction-explorer", *arguments])
        monkeypatch.setattr(launcher.cli, "main", lambda words, **_: passed.extend(words))
        launcher.main()
        return passed[2:]

    return run


@pytest.mark.parametrize(
    ("line", "opened"),
    [
        ("", None),
        ("--server.sslCertFile talk.json", None),
        ("--server.port 8600 talk.json", TALK),
        ("talk.json --theme.base=dark --server.sslKeyFile bad.json", TALK),
    ],
)
def test_flags_pass_through(launch, line, opened):
    assert launch(*line.split()) == line.split()
    assert launcher.first_scenario == opened


def test_help_fits_on_a_screen_and_starts_nothing(launch, capsys):
    assert launch("talk.json", "--help") == []
    said = capsys.readouterr().out
    assert "export SCENARIO.json" in said and "streamlit run --help" in said and said.count("\n") < 10


@pytest.mark.parametrize(
    ("line", "cause"),
    [("gone.json", "gone.json.*cannot be read"), ("bad.json", "not a saved"), ("talk.json bad.json", "One scenario")],
)
def test_a_file_that_cannot_be_opened_stops_the_command(launch, line, cause):
    with pytest.raises(SystemExit, match=cause):
        launch(*line.split())


def test_every_tab_without_its_own_link_opens_on_the_file(visit, tmp_path):
    (tmp_path / "talk.json").write_bytes(storage.to_json(TALK))
    start = f"import sys; sys.path.insert(0, {str(driver.ROOT)!r}); import {launcher.__name__} as own; own.main()"
    with driver.server([sys.executable, "-c", start, "talk.json"], cwd=tmp_path) as (address, _):
        app = visit(address)
        expect(app.page.locator(".ix-heading")).to_contain_text("My talk")
        expect(app.chart("pairs")).to_contain_text("+1.2")
        assert "without=table" in app.page.url
        app.page.reload()
        assert "too large for the link" not in app.settle().text()
        app.page.goto(app.page.url.partition("&tab=")[0])  # as in a browser that stores nothing
        assert "too large for the link" not in app.settle().text()
        app.page.goto(f"{address}/share")
        expect(app.page.locator(".ix-heading")).to_contain_text("My talk")
        app.page.goto(f"{address}/?{storage.to_link(examples()['students']).query}")
        expect(app.chart("pairs")).to_contain_text("−0.54")
        app.page.close()
