"""The `interaction-explorer` command."""

import sys
from pathlib import Path

from streamlit.web import cli

from interaction.explorer.scenario.loading import read_scenario, shown_study
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.explorer.ui import APP_FOLDER, export_command
from interaction.maths.errors import InputError

_USAGE = f"Usage: interaction-explorer [SCENARIO.json] [Streamlit's flags]\n       {export_command.USAGE}"
_FLAGS = "The flags, such as --server.port=8600, are listed by `streamlit run --help`."

first_scenario: Scenario | None = None
"""What a tab without a link of its own opens on, if the command named a file."""


def main() -> None:
    """Run the app from any folder, on a saved scenario if one is named. Every flag goes to `streamlit run`."""
    global first_scenario
    if sys.argv[1:2] == ["export"]:
        export_command.main(sys.argv[2:])
        return
    if "--help" in sys.argv[1:]:  # Streamlit's own runs to thousands of lines, and would push ours off the screen
        print(f"{_USAGE}\n\n{_FLAGS}")
        return
    arguments = [str(APP_FOLDER / "app.py"), *sys.argv[1:]]
    if files := _files_among(arguments):
        if len(files) > 1:
            sys.exit(f"One scenario can be opened, not {len(files)}: {', '.join(files)}.\n{_USAGE}")
        try:
            first_scenario = _checked(read_scenario(Path(files[0])))
        except InputError as error:
            sys.exit(f"Cannot open {files[0]}. {error}")
    cli.main(["run", *arguments], prog_name="streamlit")


def _files_among(arguments: list[str]) -> list[str]:
    """Streamlit's own parser knows which words are the values of its flags. It reports their faults later."""
    found = cli.main_run.make_context("run", list(arguments), resilient_parsing=True).params.get("args")
    return list(found) if isinstance(found, tuple) else []


def _checked(scenario: Scenario) -> Scenario:
    """A function that cannot be analysed is better reported now than in front of an audience."""
    shown_study(scenario)
    for recipe in filter(None, (scenario.before, *scenario.pins)):
        RecipeStudy(recipe)
    return scenario
