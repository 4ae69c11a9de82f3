"""A seeded walk through the whole app. WALK_STEPS and WALK_SEED set a longer or another one."""

import os
import random
from collections import Counter
from itertools import islice

import numpy as np
import pytest

from interaction.explorer.takeaway import page
from tests.explorer.ui.harness import Harness
from tests.explorer.ui.walk import errands, moves
from tests.explorer.ui.walk.checks import CHECKS

REACHED = {
    *("link", "capacity", "number", "shapes", "runs", "fit", "open sign", "words of a fit", "answered question"),
    *("step", "stage-number", "stage-words of a fit", "link refused", "link for others", "link for an audience"),
    *(".pptx", ".html", "undone"),
}


def steps(app, rng, reached):
    """A tour of the errands, and then any of them, with blind moves in between."""
    for errand in errands.TOUR:
        yield from run(errand, app, rng, reached)
    while True:
        yield from run(rng.choice(errands.ERRANDS), app, rng, reached)
        for _ in range(rng.choice([0, 0, 0, 4, 8, 16])):
            move, story = moves.any_move(app, rng), app.session.scenario.story
            move(app, rng)
            assert move is moves.use_a_widget or app.session.scenario.story == story
            yield
        if rng.random() < 0.05 and not app.session.link.shortfall:
            before = app.session.scenario
            yield app.load(s=app.session.link.query[2:])
            assert app.session.scenario == before


def run(errand, app, rng, reached):
    claims = len(app.session.scenario.claims)
    yield from errand(app, rng)
    reached["answered question"] += errand is errands.answer_a_question and len(app.session.scenario.claims) > claims
    reached["undone"] += errand is errands.undo and bool(app.session.history.future)


def make_repeatable(monkeypatch, rng):
    seeded = np.random.default_rng
    monkeypatch.setattr(
        np.random, "default_rng", lambda seed=None: seeded(rng.getrandbits(32) if seed is None else seed)
    )
    monkeypatch.setattr(page, "_affordable", lambda *_: 1)  # the fewest frames, whatever the clock says


@pytest.mark.filterwarnings("ignore:Line")
def test_a_random_walk_breaks_nothing(monkeypatch):
    rng, app, reached = random.Random(int(os.environ.get("WALK_SEED", 0))), Harness(), Counter()
    make_repeatable(monkeypatch, rng)
    for _ in islice(steps(app, rng, reached), int(os.environ.get("WALK_STEPS", 80))):
        reached.update(found for check in CHECKS for found in check(app))
    print(dict(reached))
    assert not REACHED - set(+reached)
