"""Scenarios as files and as links. Whatever a released version wrote must open in every later one."""

import base64
import binascii
import json
import re
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import msgspec

from interaction.decisions.scores import Table
from interaction.explorer.scenario import pooling
from interaction.explorer.scenario.capacity_editors import capacity_of, check_app_size
from interaction.explorer.scenario.distributions import is_bounded, shapes_in_use
from interaction.explorer.scenario.edits import with_directions
from interaction.explorer.scenario.families import build, runs_of
from interaction.explorer.scenario.fit_state import dated, fit_in_use, parted_from_data
from interaction.explorer.scenario.migration import (
    from_version_1,
    with_released_stage,
    with_spreadsheet_formulas_respelled,
)
from interaction.explorer.scenario.model import Recipe, Scenario
from interaction.explorer.scenario.shape_edits import following
from interaction.explorer.scenario.shapes import Shape
from interaction.explorer.scenario.steps import alone, check_story, long_lists, recipes_in, scenarios_in
from interaction.files.decoding import CODE_PAGES, decode
from interaction.files.sheets import DELIMITER_NAMES
from interaction.files.source import Source
from interaction.findings.characters import writable
from interaction.maths import limits
from interaction.maths.arrays import as_weights
from interaction.maths.errors import InputError
from interaction.maths.summary import counted
from interaction.maths.variables import check_names

FORMAT, VERSION = "interaction-explorer", 2
_UNPACKED_LINK_BYTES = 1_000_000
_MOST_NUMBERS_IN_A_LINK = 2**13  # more than this is not worth trying to compress on every edit
_NUMBER_LIST = re.compile(rb"\[\n[-+\d.e,\s]+\]")


class _Header(msgspec.Struct):
    format: str
    version: int
    scenario: msgspec.Raw = msgspec.Raw(b"null")


@dataclass(frozen=True)
class Link:
    """`query` holds as much of the scenario as fits, and `shortfall` says what it lacks, if anything."""

    query: str
    shortfall: str = ""


def to_json(scenario: Scenario) -> bytes:
    written = _written(_packed(scenario))
    indented = msgspec.json.format(_encoded({"format": FORMAT, "version": VERSION, "scenario": written}))
    return _NUMBER_LIST.sub(lambda match: re.sub(rb"\s", b"", match[0]).replace(b",", b", "), indented) + b"\n"


def from_json(content: bytes) -> Scenario:
    try:
        header = msgspec.json.decode(decode(Source("", content).content)[0], type=_Header)
    except (msgspec.ValidationError, RecursionError):
        header = _Header("", 0)
    except msgspec.DecodeError as error:
        raise InputError(f"The file is damaged, or is not a saved scenario: {error}.") from None
    if header.format != FORMAT:
        raise InputError("This is not a saved scenario. Tables and capacities are opened on the Data page.")
    return from_content(header.version, bytes(header.scenario), "file")


def to_link(scenario: Scenario) -> Link:
    if token := _token(scenario):
        return Link(f"s={token}")
    if scenario.story and (token := _token(alone(scenario))):
        shortfall = "The story is too large for a link, so the address holds everything but the story."
        return Link(f"s={token}&without=story", shortfall)
    if scenario.story and (token := _token(without_tables(alone(scenario)))):
        shortfall = "The table and the story are too large for a link, so the address holds everything else."
        return Link(f"s={token}&without=table-story", shortfall)
    if not scenario.story and (smaller := without_tables(scenario)) != scenario and (token := _token(smaller)):
        shortfall = "The table is too large for a link, so the address holds everything but the table."
        return Link(f"s={token}&without=table", shortfall)
    return Link("without=all", "This scenario is too large for a link, so the address does not hold it.")


def without_tables(scenario: Scenario) -> Scenario:
    """Runs that are in use stay, since nothing would be left to show."""
    recipe = with_directions(scenario, scenario.table).function
    return parted_from_data(scenario.but(table=None, function=recipe.but(runs=runs_of(recipe))))


def from_link(token: str) -> Scenario:
    """`token` is the value of the link's parameter s: the version, a dot, and the compressed JSON."""
    if len(token) > limits.LINK_CHARACTERS:
        raise InputError(f"The link is too long; the limit is {limits.LINK_CHARACTERS:,} characters.")
    return from_content(*from_token(token, _UNPACKED_LINK_BYTES), "link")


def to_token(content: bytes, level: int = zlib.Z_DEFAULT_COMPRESSION) -> str:
    return f"{VERSION}.{base64.urlsafe_b64encode(zlib.compress(content, level)).decode().rstrip('=')}"


def from_token(token: str, most_bytes: int) -> tuple[int, bytes]:
    """The version and the content."""
    damaged = InputError("The link is damaged or was cut short. Ask for it again, or for the scenario's file.")
    # Mail and chat programs tend to take in the punctuation after a link.
    if not (match := re.fullmatch(r"([0-9]{1,6})\.([\w-]*)[.,;)>\]]*", token.strip(), re.ASCII)):
        raise damaged
    _check_version(int(match[1]), "link")
    try:
        unpacker = zlib.decompressobj()
        content = unpacker.decompress(base64.urlsafe_b64decode(match[2] + "=="), most_bytes)
    except (binascii.Error, zlib.error):
        raise damaged from None
    if not unpacker.eof:
        raise InputError("The link unpacks to more than a link may hold.") if unpacker.unconsumed_tail else damaged
    return int(match[1]), content


def _token(scenario: Scenario) -> str | None:
    scenario = _packed(scenario)
    lists = long_lists(scenarios_in(scenario))
    if max(map(len, lists), default=0) > _MOST_NUMBERS_IN_A_LINK:
        return None
    if sum(map(len, set(lists) if scenario.story else lists)) > _MOST_NUMBERS_IN_A_LINK:
        return None
    content = _encoded(_written(scenario))
    token = to_token(content)
    return token if len(token) <= limits.LINK_CHARACTERS and len(content) < _UNPACKED_LINK_BYTES else None


def _packed(scenario: Scenario) -> Scenario:
    """Observed values that the table holds are not written twice."""
    scenario = scenario.but(notice="", story=tuple(own.but(scenario=_packed(own.scenario)) for own in scenario.story))
    return _with_shapes(scenario, lambda own, read: own.but(numbers=()) if own == read else own)


def _written(scenario: Scenario) -> object:
    return pooling.pooled(msgspec.to_builtins(scenario)) if scenario.story else scenario


def _encoded(content: object) -> bytes:
    """JSON keeps any text exactly, except a lone surrogate, which UTF-8 cannot hold."""
    try:
        return msgspec.json.encode(content)
    except UnicodeEncodeError:
        return writable(json.dumps(msgspec.to_builtins(content), ensure_ascii=False)).encode()


def _read(content: bytes) -> Scenario:
    if b'"story"' in content and isinstance(parts := msgspec.json.decode(content), dict) and pooling.KEY in parts:
        return msgspec.convert(pooling.unpooled(parts), Scenario)
    return msgspec.json.decode(content, type=Scenario)


def _opened(scenario: Scenario, seen: dict[Any, Any]) -> Scenario:
    """Equal tables and runs become one object, so that steps share their memory and their fits."""

    def shared(recipe: Recipe) -> Recipe:
        return recipe.but(runs=seen.setdefault(recipe.runs, recipe.runs)) if recipe.runs else recipe

    if table := scenario.table:
        scenario = scenario.but(table=(table := seen.setdefault(table, table)))
        table.check()  # before its columns are read
    scenario = scenario.but(function=shared(scenario.function), pins=tuple(map(shared, scenario.pins)), notice="")
    story = []
    for number, step in enumerate(scenario.story, start=1):
        try:
            story.append(step.but(scenario=_opened(step.scenario, seen)))
        except InputError as error:
            raise InputError(f"In step {number}: {error}") from None
    check_scenario(scenario := _unpacked(scenario.but(story=tuple(story))))
    return dated(scenario)


def _unpacked(scenario: Scenario) -> Scenario:
    scenario = _with_shapes(scenario, lambda own, read: own if own.numbers else read)
    return scenario.but(function=following(scenario.function, scenario.table))


def _with_shapes(scenario: Scenario, change: Callable[[Shape, Shape], Shape]) -> Scenario:
    """`change` is given each shape that the table has a column for, and that shape as read from the table."""

    def changed(recipe: Recipe) -> Recipe:
        if not recipe.shapes:
            return recipe
        pairs = zip(recipe.shapes, following(recipe, scenario.table).shapes, strict=True)
        return recipe.but(shapes=tuple(own if own is read else change(own, read) for own, read in pairs))

    pins, before = tuple(map(changed, scenario.pins)), scenario.before and changed(scenario.before)
    return scenario.but(function=changed(scenario.function), pins=pins, before=before)


def _check_version(version: int, what: str) -> None:
    if version > VERSION:
        raise InputError(f"The {what} is from a newer Interaction Explorer (format {version}). Upgrade to open it.")
    if version < 1:
        raise InputError(f"The {what} is damaged: there is no format {version}.")


def from_content(version: int, content: bytes, what: str) -> Scenario:
    _check_version(version, what)
    try:
        scenario = _read(content).but(notice="")
        check_story(scenario.story)
        if version == 1:
            scenario = from_version_1(scenario)
        scenario = with_spreadsheet_formulas_respelled(scenario)
        scenario = _opened(scenario, {}).but(notice=scenario.notice)
        if version == 1:
            scenario = with_released_stage(scenario)
    except (msgspec.DecodeError, InputError, UnicodeError, RecursionError) as error:
        raise InputError(f"The {what} cannot be opened. {str(error)[:400].partition(chr(10))[0]}") from None
    return scenario


def check_scenario(scenario: Scenario) -> None:
    """For one from outside, including the settings that its current family does not read."""
    for recipe in recipes_in(scenario):
        _check_recipe(recipe)
    if scenario.table:
        scenario.table.check()
        _check_reading(scenario.table)
    if len({pin.title for pin in scenario.pins}) < len(scenario.pins):
        raise InputError("Two pinned functions have the same title.")


def _check_reading(table: Table) -> None:
    """Checks what the table says of its file, which the next file is read by."""
    if table.file.delimiter not in (None, *DELIMITER_NAMES) or table.file.encoding not in (None, "utf-8", *CODE_PAGES):
        raise InputError("The table names a delimiter or an encoding that the app does not offer.")
    worded = [column for column in table.columns if column.words]
    for name, words in (*table.file.unused_words, *((column.name, column.words) for column in worded)):
        if not 1 < len(words) == len(set(words)) or any(word != word.casefold() for word in words):
            raise InputError(f"The scale of “{name}” needs two or more different words, in lower case.")
    for column in worded:
        if not set(column.values) <= set(range(1, len(column.words) + 1)):
            raise InputError(f"“{column.name}” has a score that stands for none of its words.")


def _check_recipe(recipe: Recipe) -> None:
    n = len(check_names(recipe.names, len(recipe.names)))
    for weights in filter(None, (recipe.weights, recipe.rank_weights)):
        if as_weights(weights).size != n:
            raise InputError(f"The file has {counted(len(weights), 'weight')} for {counted(n, 'name')}.")
    if recipe.capacity:
        check_app_size(recipe.capacity.n)
        capacity_of(recipe.but(names=recipe.names[: limits.APP_SET_VARIABLES]))
    if len({shape.name for shape in recipe.shapes}) < len(recipe.shapes):
        raise InputError("An input has two shapes.")
    used = shapes_in_use(recipe)
    for shape in recipe.shapes:
        check_names([shape.name], 1)
        if shape.kind != "observed" or shape.name in used or not shape.numbers:  # an unused column may be constant
            shape.check(bounded=shape.name in used and is_bounded(recipe))
    if fit := fit_in_use(recipe.but(family="choquet")):
        fit.check(recipe.capacity.n if recipe.capacity else n)
    if recipe.formula:
        recipe.formula.build()
    if recipe.runs:
        build(recipe.but(family="runs"))
    build(recipe)
