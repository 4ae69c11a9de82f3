import os
import subprocess
import sys
import venv
import zipfile

import pytest
from playwright.sync_api import expect

import interaction as ix
import run
from tests.explorer.browser import driver

DRAW = """
import pathlib, sys
sys.path.insert(0, "site")
import interaction as ix
assert pathlib.Path(ix.__file__).resolve().is_relative_to(pathlib.Path("site").resolve())
a, plots = ix.analyze(ix.Formula("min(a, b)")), ix.plots
figures = [plots.pairs(a), plots.importance(a), plots.subsets(a), plots.surface(a, "a", "b")]
figures.append(plots.compare({"the minimum": a}))
parts = [figure.to_html(full_html=False, include_plotlyjs=i == 0) for i, figure in enumerate(figures)]
pathlib.Path("charts.html").write_text('<meta charset="utf-8">' + "".join(parts), encoding="utf-8")
"""


@pytest.mark.skipif(os.name == "nt", reason="Windows environments copy the interpreter")
def test_the_environment_links_to_its_interpreter(monkeypatch, tmp_path):
    monkeypatch.setattr(run, "ENVIRONMENT", tmp_path)
    monkeypatch.setattr(run, "TOOLS", tmp_path / "bin")
    monkeypatch.setattr(subprocess, "call", lambda command, cwd: 0)  # installing needs the network
    monkeypatch.setattr(venv.EnvBuilder, "_setup_pip", lambda *_: None)
    run.install()
    assert (tmp_path / "bin" / "python").is_symlink()


def test_the_wheel_runs_from_any_folder(browser, visit, tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, driver.ROOT]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {name.split("/")[0] for name in wheel.namelist() if "dist-info" not in name} == {"interaction"}
        wheel.extractall(tmp_path / "site")
    assert next(tmp_path.glob("*.whl")).name.split("-")[1] == ix.__version__
    subprocess.run([sys.executable, "-c", DRAW], check=True, cwd=tmp_path)
    start = (
        "import sys; sys.path.insert(0, 'site'); from interaction.explorer.ui import launcher, APP_FOLDER;"
        "assert APP_FOLDER.name == '_app'; launcher.main()"
    )
    with driver.server([sys.executable, "-c", start], cwd=tmp_path) as (address, _):
        app = visit(f"{address}/compare")  # a link into a server that nobody has visited yet
        expect(app.chart("compare-bars")).to_be_visible()
        expect(app.go("Explore").chart("pairs")).to_contain_text("−0.54")
        app.page.close()
    page = browser.new_page()
    page.goto((tmp_path / "charts.html").as_uri())
    charts = page.locator(".js-plotly-plot")
    for i, text in enumerate(["+1.2", "+0.5", "a + b", "What is left", "the minimum"]):
        expect(charts.nth(i)).to_contain_text(text)
    page.close()
