"""python -m benchmarks.classroom [crowd] [formula] [fit] [memory]: many users on one server, on loopback."""

import asyncio
import random
import sys
import time

import numpy as np
import psutil

from benchmarks.client import User
from benchmarks.crowd import crowd, seat
from benchmarks.edits import edit
from benchmarks.timing import report
from interaction.decisions.scores import Column, Table
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.storage import to_json
from tests.explorer.browser import driver

USERS = 30
# 50 variables, a kink in every term and nothing to take apart, at the limit of 10,000 characters.
HEAVIEST = "sqrt(" + "+".join(f"abs(x{i % 50 + 1}*x{(7 * i + 3) % 50 + 1}-.{i + 100})" for i in range(555)) + ")"


async def work(address, number, seconds, times, faults, pause=(1, 3)):
    rng = random.Random(number)
    async with seat(address, number) as user:
        await asyncio.sleep(rng.uniform(*pause))
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            times.append((time.monotonic(), await edit(user, rng)))
            if user.scenario().function.title != f"Seat {number}":
                faults.append(f"seat {number} saw another's scenario")
            await asyncio.sleep(rng.uniform(*pause))
        faults += user.errors


def p95(times, since=0):
    return 1e3 * np.percentile([seconds for when, seconds in times if when > since], 95)


async def alone(address):
    """The same seats, one at a time, after a first round that warms the server up."""
    for seconds in (0.01, 0.8):
        times, faults = [], []
        for number in range(USERS):
            await work(address, number, seconds, times, faults, pause=(0.1, 0.2))
        assert not faults, faults
    return p95(times)


async def together(address, users, seconds):
    times, faults = [], []

    async def arrive(number):
        await asyncio.sleep(number / 4)
        await work(address, number, seconds + (users - number) / 4, times, faults)

    everyone_in = time.monotonic() + users / 4 + 2
    await asyncio.gather(*map(arrive, range(users)))
    return p95(times, everyone_in), faults


async def refine_the_heaviest_formula(address, stop):
    async with User(address, "explore", examples()["ishigami"]) as user:
        while not stop.is_set():
            await user.type("Formula", f"{HEAVIEST}+{random.random():.4f}")
            for _ in range(2):
                await user.click("Refine")


async def fit_the_largest_table(address, stop):
    rng = np.random.default_rng(0)
    scores = rng.random((200_000, 8)).round(3)
    columns = [Column(name, tuple(column)) for name, column in zip("abcdefgh", scores.T.tolist(), strict=True)]
    target = Column("overall", tuple(np.median(scores, axis=1).round(3).tolist()))
    table = Table(tuple(map(str, range(len(scores)))), tuple(columns), target)
    content = to_json(examples()["students"].but(table=table).viewing(data_tab="Fit", fit_k=8))
    while not stop.is_set():
        async with User(address, "share") as user:
            await user.upload("A scenario file", content)
            await user.go("data")
            await user.click("Fit to the overall scores")
            assert user.scenario().function.title.startswith("Fitted"), user.errors


async def beside(what, job, address):
    single, stop = await alone(address), asyncio.Event()
    running = asyncio.create_task(job(address, stop))
    slow, faults = await together(address, USERS - 1, 45)
    stop.set()
    await running
    figure = f"{slow / single:.1f} times one user's ({slow:.0f} ms against {single:.0f} ms), {len(faults)} faults"
    report(f"The others' 95th percentile beside the heaviest {what}", figure, "10", slow <= 10 * single and not faults)


async def formula(address, process):
    await beside("formula", refine_the_heaviest_formula, address)


async def fit(address, process):
    await beside("fit", fit_the_largest_table, address)


async def memory(address, process, minutes=10):
    """Each seat is taken over by a newcomer every minute or so."""
    end, faults, sizes = time.monotonic() + 60 * minutes, [], []

    async def take_turns(number):
        await asyncio.sleep(number / 2)
        while (left := end - time.monotonic()) > 0:
            await work(address, number, min(left, random.Random(number).uniform(30, 90)), [], faults)
            number += USERS

    seats = asyncio.gather(*map(take_turns, range(USERS)))
    for _ in range(minutes):
        await asyncio.sleep(60)
        sizes.append(round(psutil.Process(process.pid).memory_info().rss / 1e6))
    await seats
    level = max(sizes) < 1000 and sizes[-1] <= 1.05 * sizes[-4]
    report(
        "Memory in MB, each minute", f"{sizes}, {len(faults)} faults", "levels off under 1,000", level and not faults
    )


async def main(parts):
    for part in parts:
        with driver.server() as (address, process):
            await part(address, process)


if __name__ == "__main__":
    offered = {part.__name__: part for part in (crowd, formula, fit, memory)}
    asyncio.run(main([offered[name] for name in sys.argv[1:] or offered]))
