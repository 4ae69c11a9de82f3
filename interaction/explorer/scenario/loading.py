"""A scenario from a path or from the text of a link. Nothing is ever fetched."""

import os
import re
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

from interaction.explorer.scenario import storage
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.scenario.steps import alone
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.maths import limits
from interaction.maths.errors import InputError

_LINK = re.compile(r"^\s*https?://|(^\s*|[?&])(s|without)=", re.IGNORECASE)


def read_scenario(source: str | os.PathLike[str]) -> Scenario:
    if isinstance(source, str) and _LINK.search(source):
        return from_query(query_of(source))
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"Give the path of a saved scenario, or a link, not a {type(source).__name__}.")
    try:
        with Path(source).expanduser().open("rb") as stream:
            content = stream.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError, RuntimeError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"The file “{os.fspath(source)[:300]}” cannot be read: {reason}.") from None
    return storage.from_json(content)


def query_of(link: str) -> dict[str, str]:
    try:
        return dict(parse_qsl(urlsplit(link.strip()).query or link.strip()))
    except ValueError:
        return {}


def from_query(query: dict[str, str]) -> Scenario:
    if query.get("without") == "all":
        raise InputError("That scenario was too large for a link. Open its saved file on the Share page.")
    if "s" not in query:
        raise InputError("This link holds no scenario.")
    return storage.from_link(query["s"])


def is_part_of(query: dict[str, str], scenario: Scenario) -> bool:
    """Whether the link holds just as much of this scenario as fits, the whole being too large."""
    if "without" not in query or query["without"] != query_of(storage.to_link(scenario).query).get("without"):
        return False
    try:
        part = alone(scenario) if "story" in query["without"] else scenario
        part = storage.without_tables(part) if "table" in query["without"] else part
        return query["without"] == "all" or from_query(query) == part.but(notice="")
    except InputError:
        return False


def shown_study(scenario: Scenario) -> RecipeStudy:
    return RecipeStudy(scenario.function, scenario.view.order, scenario.view.refinement)
