"""python -m benchmarks.edits: the server's time for one edit, on every page and example, against a bare page."""

import asyncio
import random
import sys

import numpy as np

from benchmarks.client import User, bare_server
from benchmarks.timing import report
from interaction.explorer.lessons import LESSONS
from interaction.explorer.scenario.gallery import examples
from tests.explorer.browser import driver

PLACES = {
    "Explore": ("explore", {}),
    "subsets": ("explore", {"explore_tab": "Every subset"}),
    "table": ("explore", {"explore_tab": "Table"}),
    "blind": ("explore", {"explore_tab": "Blind spots"}),
    "facts": ("explore", {"explore_tab": "Properties"}),
    "Surfaces": ("surfaces", {}),
    "Compare": ("compare", {}),
    "Data": ("data", {"data_tab": "Rank"}),
    "Present": ("present", {"presenting": True}),
    "Share": ("share", {}),
}
EDITS = 15


async def edit(user, rng):
    if user.panel:
        return await user.drag(rng)
    # Formulas without a parameter have no slider, so their text is edited instead.
    if "Formula" not in user.elements:
        return await user.rerun()
    text = user.scenario().function.formula.text.partition(" * 1.0")[0]
    return await user.type("Formula", f"{text} * 1.0{rng.randrange(10**6)}")


async def flip_the_dual(user, rng):
    """The edit before it keeps caches from helping."""
    await edit(user, rng)
    await asyncio.sleep(0.02)
    wanted = not user.scenario().function.dual
    return await user.set("Show the dual, 1 − f(1 − x)", lambda widget: setattr(widget, "bool_value", wanted))


async def timed(action, user, bare, rng):
    """Medians of edits taken in turns, with a pause, so that both find the machine in the same mood."""
    times = []
    for _ in range(EDITS):
        await asyncio.sleep(0.02)
        ours = await action(user, rng)
        await asyncio.sleep(0.02)
        times.append((ours, await bare.drag(rng)))
    assert not user.errors, user.errors
    return np.median(times, axis=0)


async def survey(what, action, scenes, address, bare):
    """`scenes` gives the page and the scenario for each row and column of the table."""
    rng, results = random.Random(0), {}
    print(f"{'times the bare page':20}" + "".join(f"{place:>9}" for place in next(iter(scenes.values()))))
    for name, row in scenes.items():
        for place, (page, scenario) in row.items():
            async with User(address, page, scenario) as user:
                results[name, place] = await timed(action, user, bare, rng)
        print(f"{name:20}" + "".join(f"{np.divide(*results[name, place]):9.1f}" for place in row))
    worst = max(results, key=lambda key: np.divide(*results[key]))
    ours, theirs = results[worst]
    typical = np.median([np.divide(*own) for own in results.values()])
    figure = f"{ours / theirs:.1f} times at worst, on {worst} ({ours * 1e3:.0f} ms against {theirs * 1e3:.1f} ms)"
    report(f"Server time for {what}", f"{figure}; median {typical:.1f}", "10", ours / theirs <= 10)


async def main(address, bare_address, only):
    scenes = {
        name: {place: (page, example.viewing(**view)) for place, (page, view) in PLACES.items()}
        for name, example in examples().items()
        if not only or name in only
    }
    lessons = {i: ("learn", examples()["students"].viewing(lesson=i)) for i in LESSONS}
    async with User(bare_address) as bare:
        await survey("a slider or a retyped formula", edit, scenes | {"lessons": lessons}, address, bare)
        for row in scenes.values():
            del row["Present"]  # it hides the sidebar
        await survey("a switch in the sidebar", flip_the_dual, scenes, address, bare)


if __name__ == "__main__":
    with driver.server() as (address, _), bare_server() as (bare_address, _):
        asyncio.run(main(address, bare_address, sys.argv[1:]))
