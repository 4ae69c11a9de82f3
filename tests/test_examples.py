"""The docstrings' examples and the tutorial."""

import doctest
import importlib
import re
from pathlib import Path

import pytest

import interaction as ix

ROOT = Path(__file__).parent.parent
WITH_EXAMPLES = sorted(
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for path in (ROOT / "interaction").rglob("*.py")
    if ">>> " in path.read_text(encoding="utf-8")
)


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_docstring_examples_give_what_they_show(module):
    result = doctest.testmod(importlib.import_module(module), optionflags=doctest.NORMALIZE_WHITESPACE)
    assert (result.failed, result.attempted > 0) == (0, True)


def test_the_main_entry_points_have_an_example():
    main = [ix.analyze, ix.Model, ix.SetFunction, ix.fit_capacity, ix.describe, ix.compare, ix.rank, ix.explain]
    main += [ix.load, *(getattr(ix.plots, name) for name in ix.plots.__all__)]
    assert [own.__name__ for own in main if ">>> " not in own.__doc__] == []


@pytest.mark.filterwarnings("error::UserWarning")
def test_the_tutorial_finds_what_it_says():
    made = {}
    for cell in re.findall(r"```python\n(.*?)```", (ROOT / "docs/tutorial.md").read_text("utf-8"), re.DOTALL):
        exec(cell, made)  # noqa: S102 - our own page
    a = made["a"]
    found = [a.index("water"), a.index("fertiliser"), a.index("sun"), a.index("water", "fertiliser")]
    assert found == pytest.approx([20, 10, 8, 20], rel=0.1)
    assert a.converged
    assert made["terms"].sum() == pytest.approx(made["model"].predict(made["fields"]).max())
