"""What must hold after every step. Each check yields the names of what it found to check."""

import base64
import html
import re
import zlib
from functools import lru_cache
from itertools import combinations

import msgspec
import numpy as np
import pytest

import interaction as ix
from interaction.explorer.scenario import exports, storage
from interaction.explorer.scenario.capacity_editors import capacity_of
from interaction.explorer.scenario.distributions import shaped_inputs
from interaction.explorer.scenario.families import build, family_of, runs_of
from interaction.explorer.scenario.fit_state import fit_in_use
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.steps import recipes_in, scenarios_in, steps_of
from interaction.explorer.scenario.studies import Studies
from interaction.explorer.stories import playing
from interaction.explorer.stories.saved import SavedStep
from interaction.findings.ranges import EDITED
from tests.explorer.takeaway.reading import everything_in
from tests.explorer.ui.walk.moves import PRIVATE

_STUDIES = Studies()  # not the session's, so that what it keeps cannot hide a fault


def round_trips(app):
    scenario, link = app.session.scenario, app.session.link
    assert storage.from_json(storage.to_json(scenario)) == scenario
    if "s=" in link.query:
        opened = storage.from_link(link.query[2:].partition("&")[0])
        assert link.shortfall or opened == scenario
        yield "link"


def capacity_is_monotone(app):
    if family_of(recipe := app.recipe).has_capacity and not recipe.game:
        values = capacity_of(recipe).values
        assert values[[0, -1]] == pytest.approx([0, 1], abs=1e-9)
        masks = np.arange(values.size)
        assert all((values[masks | 1 << i] >= values - 1e-9).all() for i in range(len(recipe.names)))
        yield "capacity"


def _drawn(app):
    """The scenario that the page speaks of, its study, and the prefix of its charts."""
    session, scenario = app.session, app.session.scenario
    if not any(own.label == "QR code" for own in app.test.toggle):
        return scenario, session.study, ""
    moved = session.story.moved(playing.position(session.story, scenario), dict(scenario.view.moves))
    return moved, session.studies.shown(moved), "stage-"


@lru_cache(64)
def _from_the_library(recipe, order, effort):
    if runs := runs_of(recipe):
        return ix.analyze_runs(runs.frame, np.array(runs.results), inputs=shaped_inputs(recipe))
    return ix.analyze(build(recipe), inputs=shaped_inputs(recipe), max_order=order, effort=effort)


def _signed_pairs(recipe):
    """Those to which a fit gives a sign, from its stored ranges; None if it is no fit."""
    if (fit := fit_in_use(recipe)) is None:
        return None
    if fit.outdated or not fit.ends or recipe.family != "choquet" or recipe.dual or shaped_inputs(recipe):
        return set()
    ranges = zip(combinations(recipe.names, 2), fit.ends[len(recipe.names) :], strict=True)
    return {pair for pair, (low, high) in ranges if low > 5e-6 or high < -5e-6}


def numbers_are_the_librarys(app):
    (scenario, study, prefix), figures = _drawn(app), app.figures()
    bars, cells = (figures.get(prefix + key) for key in ("importance", "pairs"))
    if not (bars or cells):
        return
    recipe = scenario.function
    analysis, signed = _from_the_library(recipe, study.order, study.effort), _signed_pairs(recipe)
    normalized = scenario.view.normalized and analysis.std
    tolerance = 1e-9 * (1 if normalized else analysis.std)

    def check(drawn, *names):
        index = analysis.index(*names)
        if np.isnan(index):
            assert drawn is None
            return "untold term"
        if signed is not None and len(names) == 2 and names not in signed:
            assert drawn == 0
            return "open sign"
        lost_in_noise = drawn == 0 and abs(index) <= 2 * analysis.error(*names)
        expected = analysis.normalized(*names) if normalized else index
        assert lost_in_noise or drawn == pytest.approx(expected, abs=tolerance), (names, drawn, expected)
        return "number"

    found = set()
    if bars:
        trace, labels = bars["data"][0], bars["layout"]["yaxis"]["ticktext"]
        for name, drawn, row in zip(analysis.names, trace["x"], trace["y"], strict=True):
            assert len(name) > 8 or html.unescape(labels[row]) == name, (labels, row, name)
            found.add(check(drawn, name))
    for (i, first), (j, second) in combinations(enumerate(analysis.names), 2) if cells else ():
        found.add(check(cells["data"][0]["z"][j][i], first, second))
    kinds = {"runs": runs_of(recipe), "shapes": shaped_inputs(recipe), "fit": signed is not None}
    yield from (prefix + kind for kind in (*found, *filter(kinds.get, kinds)))


def _check_words(text, recipe):
    signed = _signed_pairs(recipe)
    worded = re.compile("(complementary|redundant)(?! by at least)")  # which is a statement of the user's
    claims = list(filter(worded.search, re.split(r"\. |\n", text)))
    for first, second in combinations(recipe.names, 2):
        forms = [f"“{a}{link}{b}”" for a, b in ((first, second), (second, first)) for link in (" + ", "” and “")]
        said = [claim for claim in claims if any(form in claim for form in forms)]
        assert (first, second) in signed or not said, said


def open_signs_are_not_named(app):
    scenario, _, prefix = _drawn(app)
    if app.page != "learn" and _signed_pairs(scenario.function) is not None:
        # The list of steps speaks of other functions.
        bodies = [own.proto.body for own in app.test.get("html") if "ix-step" not in own.proto.body]
        _check_words(html.unescape(re.sub(r"</(li|p|h1)>", "\n", "\n".join(bodies))), scenario.function)
        yield prefix + "words of a fit"


def _told(step, studies):
    try:
        scene = SavedStep(step, studies).scene(step.scenario, None)
    except ix.InputError as error:
        return str(error)
    if not step.title and _signed_pairs(step.scenario.function) is not None:
        _check_words("\n".join([scene.title, *scene.findings]), step.scenario.function)
    findings = [own for own in scene.findings if own != EDITED]  # news only to whoever saw the fit
    told = scene.title, findings, scene.figures, list(scene.missing), [own.value for own in scene.sliders]
    return msgspec.to_builtins(told, enc_hook=lambda own: own.tolist())


@lru_cache(256)
def _first_told(step):
    return _told(step, _STUDIES)


def steps_stay_as_saved(app):
    if story := app.session.scenario.story:
        step = story[len(app.session.history.past) % len(story)]
        assert _told(step, app.session.studies) == _first_told(step)
        yield "step"


@lru_cache(1)
def _public():
    tables = [own.table for own in examples().values() if own.table]
    columns = [column for table in tables for column in table.columns]
    return {value for own in columns for value in (*own.values, *own.rescaled.clip(0, 1).tolist())}


def _received(shared, *, with_data):
    if (link := storage.to_link(shared)).shortfall:
        return None
    opened = storage.from_link(link.query[2:])
    if not with_data:
        assert PRIVATE.encode() not in zlib.decompress(base64.urlsafe_b64decode(link.query[4:] + "=="))
        for own in scenarios_in(opened):
            assert not own.claims
            for recipe in recipes_in(own):
                assert recipe.runs in {None, *(example.function.runs for example in examples().values())}
                assert all(set(shape.numbers) <= _public() for shape in recipe.shapes if shape.kind == "observed")
    return opened


def _readings(study):
    readings = study.read(study.listed)
    return study.names, np.nan_to_num([readings.values, readings.open, *readings.extremes.T]).tolist()


def links_for_others_show_the_same(app):
    scenario = app.session.scenario
    for with_data in (False, True):
        try:
            shared = exports.for_others(scenario, pins=True, table=with_data)
        except ix.InputError:
            assert not with_data
            yield "link refused"
            continue
        if opened := _received(shared, with_data=with_data):
            assert _readings(_STUDIES.shown(opened)) == _readings(app.session.study)
            for sent, kept in zip(opened.pins, scenario.pins, strict=True):
                assert _readings(_STUDIES.of(sent)) == _readings(_STUDIES.of(kept))
            yield "link for others"


def an_audience_sees_the_same(app):
    scenario = app.session.scenario
    if app.page in ("present", "share"):
        with_data = exports.audience_needs_data(scenario)
        if opened := _received(exports.for_an_audience(scenario, table=with_data), with_data=with_data):
            for sent, kept in zip(steps_of(opened), steps_of(scenario), strict=True):
                assert _first_told(sent) == _first_told(kept)
            yield "link for an audience"


@lru_cache(4)
def _check_export(content):
    text = everything_in(content)
    assert f"{PRIVATE}.txt" not in text
    assert not re.search(r"\b(nan|NaN)\b", text)


def exports_can_be_read(app):
    if app.page == "share":
        for suffix, (_, content) in app.test.session_state["made"].items():
            _check_export(content)
            yield suffix


CHECKS = [
    round_trips,
    capacity_is_monotone,
    numbers_are_the_librarys,
    open_signs_are_not_named,
    steps_stay_as_saved,
    links_for_others_show_the_same,
    an_audience_sees_the_same,
    exports_can_be_read,
]
