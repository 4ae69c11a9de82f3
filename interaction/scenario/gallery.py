"""The built-in examples, which are ordinary scenario files."""

from functools import cache
from pathlib import Path

from interaction.scenario.model import Scenario
from interaction.scenario.storage import from_json


@cache
def examples() -> dict[str, Scenario]:
    """By file name without its leading number, which only sets the order."""
    paths = sorted(Path(__file__).with_name("examples").glob("*.json"))
    return {path.stem.partition("_")[2]: from_json(path.read_bytes()) for path in paths}
