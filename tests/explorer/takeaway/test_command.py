import errno
import sys
from pathlib import Path

import pytest

from interaction.explorer.scenario import storage
from interaction.explorer.scenario.model import Step
from interaction.explorer.ui import launcher
from tests.explorer.takeaway.reading import STUDENTS, everything_in, formula, school_class


@pytest.fixture
def export(monkeypatch, tmp_path, coarse):
    monkeypatch.chdir(tmp_path)
    Path("PRIVATE.json").write_bytes(storage.to_json(STUDENTS))

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["interaction-explorer", "export", *arguments])
        launcher.main()

    return run


def files():
    return {path.name: path.read_bytes() for path in Path().iterdir() if path.is_file()}


@pytest.mark.parametrize("target", ["talk.html", "talk.PPTX"])
def test_the_command_writes_either_file(export, capsys, target):
    export("PRIVATE.json", target)
    assert f"Wrote {target}: 1 step," in capsys.readouterr().out
    assert set(files()) == {"PRIVATE.json", target}
    held = everything_in(Path(target).read_bytes())
    assert ("−0.54" in held, "PRIVATE" in held) == (True, False)


@pytest.mark.parametrize(
    ("source", "target", "reason"),
    [
        ("PRIVATE.json", "PRIVATE.json", "must end in .html or .pptx"),
        ("PRIVATE.json", "nowhere/talk.html", "no folder"),
        ("PRIVATE.json", "folder.html", "not a file"),
        ("PRIVATE.json", "linked.html", "the scenario itself"),
        ("linked.html", "./linked.html", "the scenario itself"),
        ("absent.json", "old.html", "cannot be read"),
        ("old.html", "talk.html", "Nothing was exported"),
        ("faulty.json", "old.html", "Step 2 cannot be shown"),
    ],
)
def test_a_refusal_gives_its_reason_and_changes_no_file(export, source, target, reason):
    Path("folder.html").mkdir()
    Path("linked.html").hardlink_to("PRIVATE.json")
    Path("old.html").write_text("earlier work")
    faulty = STUDENTS.but(story=(Step(STUDENTS), Step(formula("log(x - 2)"))))
    Path("faulty.json").write_bytes(storage.to_json(faulty))
    before = files()
    with pytest.raises(SystemExit, match=reason):
        export(source, target)
    assert files() == before


def test_a_full_disk_leaves_the_earlier_export(export, monkeypatch):
    def half(path, content):
        path.write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")

    Path("talk.pptx").write_text("earlier work")
    before = files()
    monkeypatch.setattr(Path, "write_bytes", half)
    with pytest.raises(SystemExit, match="No space left"):
        export("PRIVATE.json", "talk.pptx")
    assert files() == before


def test_dots_are_named_only_on_request_and_the_command_says_which(export, capsys):
    Path("class.json").write_bytes(storage.to_json(STUDENTS.but(story=(Step(school_class(), charts=("fitted",)),))))
    export("class.json", "talk.html")
    assert "No row of the table is named" in capsys.readouterr().err
    assert "Pupil" not in everything_in(Path("talk.html").read_bytes())
    export("class.json", "talk.html", "--name-dots")
    assert "the name of every dot in step 1" in capsys.readouterr().err
    assert "Pupil 29" in everything_in(Path("talk.html").read_bytes())
