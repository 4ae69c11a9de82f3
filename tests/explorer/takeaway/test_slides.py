import io
import os
import shutil
import subprocess
import zipfile

import numpy as np
import openpyxl
import pptx
import pytest
from PIL import Image

from interaction.explorer.charts import CHARTS
from interaction.explorer.scenario import fits
from interaction.explorer.scenario.gallery import BLANK, examples
from interaction.explorer.scenario.model import Recipe, Scenario, Step
from interaction.explorer.scenario.runs import Runs
from interaction.explorer.stories.story import Story
from interaction.explorer.takeaway.slides import to_slides
from interaction.files.slides.deck import Slide, to_pptx
from interaction.findings.explanation import Waterfall
from interaction.maths.errors import InputError
from interaction.plots import ranking, style
from tests import designs_of_runs
from tests.explorer.takeaway.reading import AWKWARD, STUDENTS, awkward_step, formula, story_of

LONG = Scenario(Recipe("geometric", tuple(f"Examination number {i}" for i in range(8)), weights=(1, 2) * 4))
ROWS = {"yaxis": style.label_axis(["a", "b<br>c"], downwards=True), "xaxis": style.axis()}


def slides_of(content):
    return list(pptx.Presentation(io.BytesIO(content)).slides)


def charts_on(slide):
    return [shape.chart for shape in slide.shapes if getattr(shape, "has_chart", False)]


def text_on(slide):
    return "\n".join(shape.text_frame.text for shape in slide.shapes if shape.has_text_frame)


def drawn(figure):
    return slides_of(to_pptx("", [Slide("", "", (), (), [figure], "", ())]))[0]


def spans(chart):
    """Where the coloured parts of each stack begin and end, as PowerPoint stacks them."""
    found = []
    for i in range(len(chart.plots[0].categories)):
        levels, ends = {True: 0.0, False: 0.0}, []
        for series in chart.plots[0].series:
            height = series.values[i]
            ends += [levels[height > 0], levels[height > 0] + height] * bool(height and series.name != "Starts at")
            levels[height > 0] += height
        found.append((min(ends), max(ends)))
    return found


def test_a_slide_has_the_finding_as_its_title_native_charts_and_notes():
    [slide] = slides_of(to_slides(story_of(Step(STUDENTS, "My title", "My words.", ("pairs", "importance")))))
    assert "“maths” and “physics”" in slide.shapes.title.text
    assert {"My title", "My words."} <= set(text_on(slide).split("\n"))
    [chart] = charts_on(slide)
    assert list(chart.plots[0].categories) == ["maths", "physics", "literature"]
    assert chart.plots[0].series[0].values == pytest.approx((0.295, 0.295, 0.42))
    [table] = [shape.table for shape in slide.shapes if getattr(shape, "has_table", False)]
    assert [cell.text.strip() for cell in table.rows[1].cells] == ["maths", "", "−0.54", "+0.12"]
    (red, _, blue), (other_red, _, other_blue) = (table.cell(1, j).fill.fore_color.rgb for j in (2, 3))
    assert (red > blue, other_red > other_blue) == (True, False)
    for words in ("Marichal", "taken as independent", "maths + physics  |  −0.54"):
        assert words in slide.notes_slide.notes_text_frame.text


def test_a_log_axis_is_refused_and_not_drawn_as_linear():
    line = {"type": "scatter", "x": [1, 10, 100], "y": [1, 2, 3]}
    with pytest.raises(InputError, match="logarithmic"):
        drawn(style.figure("", [line], xaxis=style.axis(type="log"), yaxis=style.axis()))


def test_a_bar_takes_its_length_from_the_data_and_not_from_its_label():
    bars = {"type": "bar", "orientation": "h", "x": [51_234_567, 13_049], "text": ["51 million", "13,000"]}
    [series] = charts_on(drawn(style.figure("", [bars], **ROWS)))[0].plots[0].series
    assert series.values == (51_234_567, 13_049)
    assert [point.data_label.text_frame.text for point in series.points] == bars["text"]


@pytest.mark.parametrize("key", CHARTS)
def test_every_chart_is_native_unless_it_is_a_surface_and_stays_on_the_slide(key):
    *columns, results = map(tuple, designs_of_runs.runs_table("random").to_numpy().T.tolist())
    runs = fits.with_runs(BLANK, Runs(tuple("abcd"), tuple(columns), results), "y", ())
    subjects = [STUDENTS, STUDENTS.but(function=STUDENTS.function.but(family="minimum")), LONG, runs, formula("3*x")]
    subjects.append(examples()["suppliers"])
    story = story_of(*(Step(own, charts=(key,), compared=i == 1) for i, own in enumerate(subjects)))
    figures = [story.scene(i).figures.get(key) for i in range(len(story))]
    assert any(figures)
    for slide, figure in zip(slides_of(to_slides(story)), figures, strict=True):
        kinds = {shape.shape_type.name for shape in slide.shapes} & {"CHART", "TABLE", "PICTURE"}
        expected = {"heatmap": "TABLE", "surface": "PICTURE"}.get(figure["data"][0]["type"], "CHART") if figure else ""
        assert kinds == {expected} - {""}
        assert ("A chart is missing" in text_on(slide)) == (figure is None)
        for shape in slide.shapes:
            assert 0 <= shape.left.pt <= 960 - shape.width.pt
            assert 0 <= shape.top.pt <= 540 - shape.height.pt


def test_a_waterfall_may_cross_zero():
    trace = ranking.waterfall_chart(Waterfall(("mean", 2.0), [("a", -5.0), ("b", 1.0)], ("end", -2.0), [0.0, 0.0]))
    [chart] = charts_on(drawn(trace))
    assert spans(chart) == [(0, 2), (-3, 2), (-3, -2), (-2, 0)]
    assert chart.plots[0].categories[1].split() == ["a:", "−5"]


def test_ranges_float_where_they_should_under_their_points():
    bars = [
        style.row_bars(np.array([3.0, 2.0]), style.GRID, base=[-1, 1], name="before"),
        style.row_bars(np.array([1.0, 0.5]), style.POSITIVE, base=[-0.75, 2], width=0.4),
        {"type": "scatter", "mode": "markers", "x": [0.1, 2.2], "y": [0, 1]},
    ]
    before, now, points = charts_on(drawn(style.figure("", bars, barmode="overlay", **ROWS)))
    assert (spans(before), spans(now)) == ([(-1, 2), (1, 3)], [(-0.75, 0.25), (2, 2.5)])
    scales = (before.value_axis, now.value_axis, points.category_axis)
    assert len({(axis.minimum_scale, axis.maximum_scale) for axis in scales}) == 1


def test_stacks_and_uneven_error_bars_are_kept():
    whiskers = style.error_bars(np.array([0.1, 0.2])) | {"arrayminus": [0.3, 0.4]}
    bars = [style.row_bars(np.array([0.25, 0.5]), style.POSITIVE, error_x=whiskers)] * 2
    [chart] = charts_on(drawn(style.figure("", bars, barmode="stack", **ROWS)))
    assert spans(chart) == [(0, 0.5), (0, 1)]
    sides = [chart.plots[0].series[0]._element.xpath(f"c:errBars/c:{side}//c:v/text()") for side in ("plus", "minus")]
    assert sides == [["0.1", "0.2"], ["0.3", "0.4"]]


def test_a_surface_is_pictured_the_right_way_up():
    [slide] = slides_of(to_slides(story_of(Step(formula("x + 3*y"), charts=("surface",)))))
    [picture] = [Image.open(io.BytesIO(own.image.blob)) for own in slide.shapes if own.shape_type.name == "PICTURE"]
    corners = [(9, -9), (-9, -9), (9, 9), (-9, 9)]  # f is 0, 1, 3 and 4 there, and Viridis grows lighter
    lightness = [picture.convert("L").getpixel(corner) for corner in corners]
    assert lightness == sorted(set(lightness))


def test_doubt_is_on_the_slide_itself():
    [slide] = slides_of(to_slides(Story.of(formula("1/(x + y) + z"))))
    assert "in doubt" in slide.shapes.title.text
    assert "in doubt, because" in text_on(slide)


def test_users_text_stays_text_in_slides_and_their_workbooks():
    step = awkward_step()
    pinned = step.scenario.but(function=step.scenario.function.but(title=AWKWARD[1]), pins=(STUDENTS.function,))
    content = to_slides(story_of(step, Step(pinned, charts=("compare_r_squared",))))
    slide = slides_of(content)[0]
    assert "<img src=x onerror=alert(1)> {{ 7 * 7 }}" in text_on(slide)
    assert list(charts_on(slide)[0].plots[0].categories)[1:] == [AWKWARD[1], "{=A1}&amp;"]
    assert "</script><b>a</b>" in "".join(charts_on(slide)[1].plots[0].categories)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        books = [openpyxl.load_workbook(archive.open(name)) for name in archive.namelist() if name.endswith(".xlsx")]
    cells = [cell for book in books for row in book.active for cell in row]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert sum(cell.value == AWKWARD[1] for cell in cells) == 2


def test_the_notes_master_is_listed_where_the_schema_wants_it():
    deck = pptx.Presentation(io.BytesIO(to_slides(story_of(Step(STUDENTS), Step(STUDENTS)))))
    tags = [child.tag.rpartition("}")[2] for child in deck.element]
    assert tags[:5] == ["sldMasterIdLst", "notesMasterIdLst", "sldIdLst", "sldSz", "notesSz"]
    [relationship] = deck.element.xpath("p:notesMasterIdLst/p:notesMasterId/@r:id")
    masters = {slide.notes_slide.part.notes_master.part for slide in deck.slides}
    assert masters == {deck.part.related_part(relationship)}


def test_each_series_refers_to_its_own_cells():
    pinned = STUDENTS.but(pins=(STUDENTS.function.but(family="minimum"),))
    [slide] = slides_of(to_slides(story_of(Step(pinned, charts=("compare_bars", "compare_r_squared", "slopes")))))
    for chart in charts_on(slide):
        sheet = openpyxl.load_workbook(io.BytesIO(chart.part.chart_workbook.xlsx_part.blob)).active
        for reference in chart._chartSpace.xpath("//c:numRef"):
            cells = sheet[reference[0].text.partition("!")[2].replace("$", "")]
            cached = [float(point.text) for point in reference.iterfind(".//{*}v")]
            assert [cell.value for [cell] in cells if cell.value is not None] == pytest.approx(cached)


def test_libreoffice_shows_every_label(tmp_path):
    if not (shutil.which("soffice") and shutil.which("pdftotext")):
        advice = "This test needs LibreOffice: `apt-get install libreoffice-impress poppler-utils`."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(advice)
    steps = Step(STUDENTS), Step(STUDENTS, charts=("slopes", "surface")), Step(LONG)
    (tmp_path / "talk.pptx").write_bytes(to_slides(story_of(*steps)))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(["soffice", profile, "--headless", "--convert-to", "pdf", "talk.pptx"], cwd=tmp_path, check=True)
    text = subprocess.check_output(["pdftotext", "-raw", "talk.pdf", "-"], cwd=tmp_path, encoding="utf-8")
    first, second, third = text.split("\f")[:3]
    assert first.count("+0.295") == first.count("+0.12") / 2 == 2
    assert all(second.count(label) >= 2 for label in STUDENTS.table.labels)
    assert sum(word.startswith("+0.") and len(word) > 4 for word in third.split()) >= 8 + 56  # none broken in two
