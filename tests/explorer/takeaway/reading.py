"""Reading exported files back, and stories to export."""

import base64
import gzip
import io
import json
import re
import zipfile

import numpy as np

from interaction.decisions.scores import Column, Table
from interaction.explorer.scenario.formula_text import STARTER, Symbol
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.model import Recipe, Scenario, Step
from interaction.explorer.stories.story import Story

STUDENTS = examples()["students"]
AWKWARD = ("</script><b>a</b>", "=cmd|' /C x'!A1", "{=A1}&amp;")


def story_of(*steps):
    return Story.of(STUDENTS.but(story=steps))


def formula(text, *symbols):
    return Scenario(Recipe("formula", ("x",), formula=STARTER.retyped(text).with_symbols(list(symbols))))


def with_parameter(text, value, low, high):
    return Step(formula(text, Symbol("c", low, high, "parameter", value)), sliders=("parameter:c",))


def awkward_step(charts=("importance", "pairs", "scores")):
    table = STUDENTS.table
    columns = tuple(own.but(name=name) for own, name in zip(table.criteria, AWKWARD, strict=True))
    table = table.but(criteria=columns, labels=(*AWKWARD, *table.labels[3:]))
    scenario = Scenario(STUDENTS.function.but(names=AWKWARD, title=AWKWARD[0]), table=table)
    return Step(scenario, AWKWARD[0], "<img src=x onerror=alert(1)> {{ 7 * 7 }}\x00\x07\ufffe", charts)


def school_class(rows=range(30)):
    """Thirty pupils with overall marks, in the order of `rows`."""
    marks = np.random.default_rng(0).random((30, 4)).round(3)[list(rows)]
    marks[:, 3] = marks.mean(axis=1)
    *criteria, overall = map(Column, (*STUDENTS.function.names, "overall"), map(tuple, marks.T.tolist()))
    return Scenario(STUDENTS.function, table=Table(tuple(f"Pupil {row:02}" for row in rows), tuple(criteria), overall))


def frames_of(page):
    """For each step, its frames, as story.js reads them."""
    story = json.loads(gzip.decompress(base64.b64decode(re.search(rb'id="frames">(.*?)<', page)[1])))

    def whole(value):
        if isinstance(value, dict):
            return whole(story["parts"][value["$"]]) if "$" in value else {k: whole(v) for k, v in value.items()}
        return [whole(item) for item in value] if isinstance(value, list) else value

    return whole(story["steps"])


def everything_in(content):
    """All the text of a web page, or of a zip file and those inside it."""
    if content.startswith(b"<!doctype"):
        return re.sub(r'(application/gzip"[^>]*>)[^<]*', r"\1", content.decode()) + str(frames_of(content))
    if not content.startswith(b"PK"):
        return content.decode(errors="replace")
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return "".join(name + everything_in(archive.read(name)) for name in archive.namelist())
