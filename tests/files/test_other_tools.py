"""Capacities as shapiq and kappalab write them, and lists of Shapley values."""

import io
import itertools
import json
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import interaction as ix
from interaction.files.capacities.reader import CapacityOptions, capacity_reading

SHAPIQ = Path(__file__).parent / "shapiq"
OFFERS = np.array([2, 2.5, 2.25, 3, 2.125, 2.625, 2.25, 3.5])
SHAPLEY = "cost,0.4\nquality,0.35\nspeed,0.25\n"
PAIRS = "cost+quality,0.1\ncost+speed,-0.05\nquality+speed,0\n"
TWO_ADDITIVE = [0, 0.375, 0.3, 0.775, 0.275, 0.6, 0.575, 1]


def reading(file, **options):
    return capacity_reading(io.StringIO(file) if isinstance(file, str) else file, CapacityOptions(**options))


@pytest.mark.parametrize(
    ("name", "values"),
    [
        *((name, OFFERS) for name in ("game", "Moebius_3", "SII_3", "k-SII_3", "STII_3")),
        ("centred_game", OFFERS - 2),
        ("without_player_0", [0, 0, 0.25, 0.25, 0.25, 0.25, 1, 1]),
        ("trailing_dummies", [0, 0.5, 0, 1] * 4),
        ("baseline", [7, 7, 7, 7, 8, 7.5, 8, 7.5]),
    ],
)
def test_what_shapiq_saved(name, values):
    v = reading(SHAPIQ / f"{name}.json").capacity
    assert_allclose(v.values, values, atol=1e-14)
    assert name != "game" or v.names == ("cost", "quality", "speed")


def test_shapiq_interactions_up_to_pairs_give_the_two_additive_game_that_has_them():
    with pytest.warns(UserWarning, match="to 2 only"):
        v = ix.read_capacity(SHAPIQ / "SII_2.json")
    # The triple's 0.5 goes half to each pair, which takes 1/12 from each player.
    assert_allclose(ix.mobius(v).values, [2, 5 / 12, 2 / 12, 0.5, 1 / 24, 0.25, 0.125, 0], atol=1e-14)


@pytest.mark.parametrize("name", ["SV_1", "k-SII_2", "BII_3"])
def test_other_shapiq_indices_are_refused_by_name(name):
    with pytest.raises(ix.InputError, match=f"holds {name[:-2]} values"):
        reading(SHAPIQ / f"{name}.json")


@pytest.mark.parametrize(("n", "message"), [(2, "states 2 players"), (10**9, "at most 20"), (None, "not a number")])
def test_a_wrong_count_of_players(n, message):
    content = json.loads((SHAPIQ / "baseline.json").read_text())
    content["metadata"]["n_players"] = n
    with pytest.raises(ix.InputError, match=message):
        reading(json.dumps(content))


@pytest.mark.parametrize(
    "text",
    [
        "criteria,Shapley interaction index\n" + SHAPLEY + PAIRS,
        "Shapley values and interactions\nsubset,value\n" + SHAPLEY + PAIRS,
        "criterion,Shapley value\n" + SHAPLEY + "\npair,interaction\n" + PAIRS,
        "criteria,Shapley value,interaction\n" + SHAPLEY + PAIRS.replace(",", ",,"),
    ],
)
def test_shapley_values_and_pairs_open_as_their_capacity(text):
    assert_allclose(ix.read_capacity(io.StringIO(text)).values, TWO_ADDITIVE, atol=1e-15)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SHAPLEY + PAIRS, "representation='shapley'"),
        ("subset,interaction index\n" + SHAPLEY + PAIRS, "representation='shapley'"),
        ("criterion,Shapley value\n" + SHAPLEY, r"\{cost, quality\}.*missing='zero'"),
        ("subset,Banzhaf value\n" + SHAPLEY + PAIRS, "Banzhaf"),
    ],
)
def test_indices_are_never_taken_for_worths(text, message):
    with pytest.raises(ix.InputError, match=message):
        reading(text)


@pytest.mark.parametrize(
    "text",
    [
        "criterion,Shapley value\na,.55\nb,.45\nsubset,capacity\na,.4\nb,.3\na+b,1",
        "subset,value,Shapley value\na,.4,.55\nb,.3,.45\na+b,1,.3",
    ],
)
def test_worths_are_preferred_to_the_shapley_values_that_come_with_them(text):
    assert reading(text).capacity.values.tolist() == [0, 0.4, 0.3, 1]


def test_a_whole_game_is_not_taken_for_shapley_values():
    assert reading("a,.5\nb,.5\na+b,2").capacity.values.tolist() == [0, 0.5, 0.5, 2]


def within(n):
    """Entry (S, T) is 1 if T is a subset of S."""
    every = np.arange(1 << n)
    return (every[:, None] & every == every).astype(float)


def tight_capacity(rng, n, k):
    """A mix of minimums and maximums of up to k criteria: k-additive, and with many ties, as a fitted one has."""
    every, v = np.arange(1 << n), np.zeros(1 << n)
    for weight in rng.dirichlet(np.ones(n + 2)):
        group = sum(1 << int(i) for i in rng.choice(n, rng.integers(1, k + 1), replace=False))
        v += weight * (every & group == group if rng.random() < 0.3 else every & group != 0)
    return v


def printout(title, numbers, n, k, decimals):
    groups = [group for size in range(k + 1) for group in itertools.combinations(range(n), size)]
    rows = [f"{{{','.join(str(i + 1) for i in g)}}}\t\t{numbers[sum(1 << i for i in g)]:.{decimals}f}" for g in groups]
    return "\n".join([f"\t\t{title}", *rows])


@pytest.mark.parametrize(("title", "decimals"), [("capacity", 6), ("Mobius.capacity", 6), ("Mobius.capacity", 2)])
def test_printed_capacities_come_back_valid_and_within_their_rounding(title, decimals):
    rng = np.random.default_rng(0)
    for _ in range(100):
        k = rng.integers(1, (n := int(rng.integers(2, 7))) + 1)
        to_mobius = np.linalg.inv(within(n))
        to_numbers = np.eye(1 << n) if title == "capacity" else to_mobius
        numbers = to_numbers @ tight_capacity(rng, n, k)
        shown = n if title == "capacity" or rng.random() < 0.5 else k
        v = reading(printout(title, numbers, n, shown, decimals)).capacity
        assert v.is_monotone
        assert v.is_normalized
        assert np.abs(to_numbers @ v.values - numbers.round(decimals)).max() <= 0.50001 * 10.0**-decimals
        assert np.abs((to_mobius @ v.values)[np.bitwise_count(np.arange(1 << n)) > k]).max(initial=0) < 1e-9


@pytest.mark.parametrize(
    "text",
    [
        "subset,mobius\na,0.33\nb,0.33\nc,0.33",
        "subset;mobius\na;33%\nb;33%\nc;33%",
        "subset,mobius\na,3.3e-1\nb,3.3e-1\nc,3.3e-1",
        "subset,Shapley\na,0.33\nb,0.33\nc,0.33\na+b,0\na+c,0\nb+c,0",
    ],
)
def test_rounded_thirds_are_thirds_and_the_reader_says_so(text):
    with pytest.warns(UserWarning, match=r"2 decimals.*0\.005"):
        v = ix.read_capacity(io.StringIO(text))
    assert_allclose(v.values * 3, [0, 1, 1, 2, 1, 2, 2, 3], atol=1e-9)


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("subset,value\na,0.50\nb,0.10\nc,0.10\na+b,0.40\na+c,0.60\nb+c,0.30\na+b+c,1.00", 1),
        ("subset,value\na,0.500000\nb,0.200000\na+b,0.999990", 0.99999),
        ("subset,mobius\na,0.330000\nb,0.330000\nc,0.330000", 0.99),
        ("subset,mobius\na,0.3\nb,0.3\nc,0.3", 0.9),
        ("subset,mobius\na,1.10\nb,0.20\na+b,-0.30", 1),
    ],
)
def test_a_fault_larger_than_the_rounding_stays(text, last):
    found = reading(text)
    assert not (found.capacity.is_monotone and found.capacity.is_normalized)
    assert (found.capacity.values[-1], found.notes) == (pytest.approx(last, abs=1e-15), [])
