import doctest
import re
from pathlib import Path

import interaction as ix
from interaction.explorer.scenario import storage
from interaction.maths import limits

ROOT = Path(__file__).parent.parent


def page(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_examples_give_what_they_show():
    result = doctest.testfile(str(ROOT / "docs/api.md"), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 10) == (0, True)


def test_every_public_name_is_documented():
    assert [name for name in ix.__all__ if not re.search(rf"[`.]{name}\b", page("docs/api.md"))] == []


def test_the_scenario_shown_opens():
    shown = re.search(r"```json\n(.*?)```", page("docs/formats.md"), re.DOTALL)[1]
    assert storage.from_json(shown.encode()).function.names == ("a", "b")


def test_every_limit_stands_in_its_own_row():
    rows = re.findall(r"\| (\S+) \| `(\w+)` \|$", page("docs/methods.md").partition("## Limits")[2], re.MULTILINE)
    assert sorted((name, stated) for stated, name in rows) == sorted(
        (name, f"{value:,}") for name, value in vars(limits).items() if name.isupper()
    )


def test_the_files_and_folders_named_exist():
    known = "\n".join(
        f"/{path.relative_to(ROOT).as_posix()}/"
        for top in ("interaction", "tests", "benchmarks", "pages", "docs")
        for path in (ROOT / top).glob("**/*")
    )
    for path in (ROOT / "README.md", *ROOT.glob("docs/*.md")):
        for name in re.findall(r"`(\w[\w/]*/(?:\w+\.(?:py|js))?)`", path.read_text(encoding="utf-8")):
            assert f"/{name.rstrip('/')}/" in known, (path.name, name)


def test_the_table_of_results_names_every_test_of_the_paper():
    listed = set(re.findall(r"`(test_\w+)`", page("docs/methods.md")))
    assert listed == set(re.findall(r"def (test_\w+)", page("tests/maths/test_paper.py")))


def test_links_between_pages_lead_somewhere():
    for path in (ROOT / "README.md", *ROOT.glob("docs/*.md")):
        for target in re.findall(r"\]\(([^)#]+)", path.read_text(encoding="utf-8")):
            assert (path.parent / target).exists(), (path.name, target)
