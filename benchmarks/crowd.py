"""The part `crowd` of benchmarks.classroom: a hundred users, each holding a slider for 2 s in every 10."""

import asyncio
import random
import time
from bisect import bisect_left
from collections import Counter
from dataclasses import dataclass, field

import numpy as np
import psutil

from benchmarks.client import User
from benchmarks.timing import report
from interaction.explorer.lessons import LESSONS
from interaction.explorer.scenario import edits
from interaction.explorer.scenario.gallery import examples

USERS, ROUNDS = 100, 6
HELD, PERIOD = 2.0, 10.0
FRAME, LEAST_GAP = 1 / 60, 0.016
PAGES = ["explore", "surfaces", "explore", "learn", "compare", "data", "present"]


def seat(address, number, with_slider=False):
    """Every user has a title of their own, and an example and a page that depend on their seat."""
    page = PAGES[number % len(PAGES)]
    suitable = [own for own in examples().values() if edits.sliders(own) or not with_slider]
    suitable = [own for own in suitable if own.table or page != "data"]
    scenario = edits.retitled(suitable[number % len(suitable)], f"Seat {number}").but(about="")
    lesson = list(LESSONS)[number % len(LESSONS)]
    return User(address, page, scenario.viewing(data_tab="Rank", presenting=page == "present", lesson=lesson))


@dataclass
class Record:
    answers: list = field(default_factory=list)  # seconds from sending a move to its answer
    lags: list = field(default_factory=list)  # from each position of a slider to an answer for it or a later one
    rates: list = field(default_factory=list)  # answers a second, in each hold
    runs: Counter = field(default_factory=Counter)  # moves that needed a run of the page, by page
    faults: list = field(default_factory=list)

    def __str__(self):
        answers, lags = (1e3 * np.percentile(own, [50, 95]) for own in (self.answers, self.lags))
        return (
            f"answer in {answers[0]:.1f} ms (p95 {answers[1]:.1f}); lag {lags[0]:.0f} ms (p95 {lags[1]:.0f}); "
            f"{np.median(self.rates):.0f} answers a second (p5 {np.percentile(self.rates, 5):.0f}); "
            f"{self.runs.total()} of {len(self.answers):,} moves ran the page {dict(self.runs)}"
        )


def path_of(row, rng):
    """The moments at which a hand brings the slider to a new step, and those steps. It goes there and back."""
    low, high = max(row["track"][0], row["limits"][0]), min(row["track"][1], row["limits"][1])
    moments = np.arange(0, HELD, FRAME)
    shares = 0.5 + 0.45 * np.sin(2 * np.pi * (rng.random() + moments / HELD))
    steps = np.round((low + (high - low) * shares) / row["step"])
    is_new = np.diff(steps, prepend=np.inf) != 0
    return moments[is_new], steps[is_new] * row["step"]


async def hold(user, rng, record):
    """As channel.js: one move in flight, always the newest, and the last one without a pause."""
    row, gesture = rng.choice(user.data(user.panel)["rows"]), f"hold-{user.count}"
    moments, values = path_of(row, rng)
    start, answered, count, earliest = time.monotonic(), 0, 0, 0
    moments = (start + moments).tolist()
    while answered < len(moments):
        await asyncio.sleep(max(moments[answered], min(earliest, start + HELD)) - time.monotonic())
        sent = time.monotonic()
        reached = max(bisect_left(moments, sent), answered + 1)
        pause = await user.move(row, float(values[reached - 1]), gesture)
        now = time.monotonic()
        record.answers.append(now - sent)
        record.lags += [now - moment for moment in moments[answered:reached]]
        record.runs.update([user.page or "explore"] * (pause is None))
        answered, count, earliest = reached, count + 1, max(sent + LEAST_GAP, now + (pause or 0))
    record.rates.append(count / max(HELD, time.monotonic() - start))


def check(user, number, record):
    record.faults += user.errors
    if user.scenario().function.title != f"Seat {number}":
        record.faults.append(f"seat {number} saw another's scenario")


async def alone(address):
    """Each seat in turn for one hold. A first move, which enables Undo, is made beforehand and not counted."""
    record = Record()
    for number in range(USERS):
        async with seat(address, number, with_slider=True) as user:
            rng = random.Random(number)
            await user.drag(rng)
            await hold(user, rng, record)
            check(user, number, record)
    return record


async def together(address, process):
    """Every move counts, the first too. Also gives the server's largest size, and the cores that both ends used."""
    record, start = Record(), time.monotonic() + USERS / 5 + 3

    async def attend(number):
        rng = random.Random(number)
        await asyncio.sleep(number / 5)
        async with seat(address, number, with_slider=True) as user:
            phase = rng.uniform(0, PERIOD)
            for turn in range(ROUNDS):
                await asyncio.sleep(start + phase + turn * PERIOD - time.monotonic())
                await hold(user, rng, record)
            check(user, number, record)

    everyone, ends = asyncio.gather(*map(attend, range(USERS))), [psutil.Process(process.pid), psutil.Process()]
    await asyncio.sleep(start - time.monotonic())
    before, sizes = [sum(own.cpu_times()[:2]) for own in ends], []
    while not everyone.done():
        sizes.append(ends[0].memory_info().rss / 1e6)
        await asyncio.sleep(0.5)
    await everyone
    cores = (np.array([sum(own.cpu_times()[:2]) for own in ends]) - before) / (time.monotonic() - start)
    return record, max(sizes), cores


async def crowd(address, process):
    single = await alone(address)
    print(f"One user:  {single}", flush=True)
    many, size, cores = await together(address, process)
    print(f"{USERS} users: {many}\nCores used: {cores[0]:.2f} by the server, {cores[1]:.2f} by its users")
    ours, theirs = (1e3 * np.percentile(own.answers, 95) for own in (many, single))
    figure = f"{ours / theirs:.1f} times one user's ({ours:.0f} ms against {theirs:.1f} ms)"
    report(f"95th percentile of an answer with {USERS} users", figure, "5", ours <= 5 * theirs)
    faults = single.faults + many.faults
    report("Faults", f"{len(faults)} {faults[:3]}", "0", not faults)
    report("The server's largest size", f"{size:.0f} MB", "1,000", size < 1000)
