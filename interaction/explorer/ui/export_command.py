"""`interaction-explorer export`."""

import argparse
import os
import sys
from pathlib import Path

from interaction.explorer.scenario.loading import read_scenario
from interaction.explorer.scenario.steps import steps_of
from interaction.explorer.takeaway import WRITERS, story_for_others
from interaction.explorer.takeaway.row_names import names_remark
from interaction.maths.errors import InputError

USAGE = "interaction-explorer export SCENARIO.json STORY.html|STORY.pptx [--name-dots]"


def main(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser("interaction-explorer export", USAGE, "Write a scenario's story to a file.")
    parser.add_argument("scenario", help="a saved scenario, or a link to one")
    parser.add_argument("target", type=Path, help="a web page that works offline (.html), or slides (.pptx)")
    parser.add_argument(
        "--name-dots", action="store_true", help="in a web page, let a scatter's dots tell their rows' names"
    )
    given = parser.parse_args(arguments)
    named_dots = given.name_dots and given.target.suffix.lower() == ".html"
    try:
        scenario = read_scenario(given.scenario)
        story = story_for_others(scenario, named_dots=named_dots)
        target = _checked(given.target, given.scenario)
        size = _write(target, WRITERS[given.target.suffix.lower()](story, _show_progress))
    except InputError as error:
        sys.exit(f"Nothing was exported. {error}")
    except OSError as error:
        sys.exit(f"Nothing was exported. “{given.target}” cannot be written: {error.strerror or error}.")
    if scenario.notice:
        print(scenario.notice, file=sys.stderr)
    print(f"Wrote {given.target}: {len(story)} step{'s' * (len(story) > 1)}, {size / 1e6:.2g} MB.")
    if remark := names_remark(steps_of(scenario), named_dots=named_dots):
        print(remark, file=sys.stderr)


def _checked(given: Path, source: str) -> Path:
    """What can be known before the long work is said before it."""
    if given.suffix.lower() not in WRITERS:
        raise InputError(f"The name “{given}” must end in {' or '.join(WRITERS)}.")
    target, source = Path(os.path.realpath(given.expanduser())), str(Path(source).expanduser())
    if not target.parent.is_dir():
        raise InputError(f"There is no folder “{given.parent}”.")
    if target.exists() and not target.is_file():
        raise InputError(f"“{given}” exists, and is not a file.")
    if target.exists() and os.path.exists(source) and target.samefile(source):  # noqa: PTH110 - a long link raises there
        raise InputError(f"“{given}” is the scenario itself. Choose another name.")
    return target


def _write(target: Path, content: bytes) -> int:
    """The target is replaced whole or not at all."""
    draft = target.with_name(f".export-{os.getpid()}.part")
    try:
        draft.write_bytes(content)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
    return len(content)


def _show_progress(fraction: float) -> None:
    if sys.stderr.isatty():
        print(f"{fraction:4.0%}", end="\r", file=sys.stderr, flush=True)
