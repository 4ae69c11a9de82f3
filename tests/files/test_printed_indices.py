"""Printed interaction values and matrices of pairs, which must not pass for worths."""

import io
from itertools import combinations

import pytest

import interaction as ix
from tests.files.untidy_files import FOLDER, as_workbook

PRINTOUT = (FOLDER / "printed_interactions.txt").read_text()
TERMS = {(0,): 0.3, (1,): 0.2, (2,): 0.15, (0, 1): 0.12, (0, 2): 0.1, (1, 2): 0.08, (0, 1, 2): 0.05}
WORTHS = [sum(x for players, x in TERMS.items() if all(mask >> i & 1 for i in players)) for mask in range(8)]


def read(content, **options):
    return ix.read_capacity(io.BytesIO(content if isinstance(content, bytes) else content.encode()), **options)


@pytest.mark.parametrize(
    "text",
    [
        PRINTOUT.replace("k-SII", "Moebius"),
        PRINTOUT.replace("k-SII", "STII").replace("\n", "\r\n"),
        ">>> print(values)\n" + PRINTOUT.replace("\n", "\n>> "),
        PRINTOUT.replace("0.3", "np.float64(0.3)").replace("budget=8", "budget=None"),
        " ".join(PRINTOUT.split()),
        f"InteractionValues(index='k-SII', max_order=3, min_order=1, n_players=3, values={TERMS})",
    ],
)
def test_a_whole_printout_gives_its_game(text):
    assert read(text).values == pytest.approx(WORTHS, abs=1e-15)


def test_the_baseline_is_the_empty_sets_worth():
    assert read(PRINTOUT.replace("baseline_value=0.0", "baseline_value=2.5")).values - 2.5 == pytest.approx(WORTHS)


def test_printed_shapley_interactions_are_those_of_the_game():
    v = read(PRINTOUT.replace("k-SII", "SII"))
    assert v.values[7] == pytest.approx(0.3 + 0.2 + 0.15)
    assert ix.shapley(v)["x1", "x2"] == pytest.approx(0.12)


def top_ten():
    subsets = [players for size in range(1, 5) for players in combinations(range(4), size)][:10]
    start = "InteractionValues(\n index=Moebius, max_order=4, min_order=1, n_players=4,\n Top 10 interactions:\n"
    return start + "".join(f"  {players}: 0.1\n" for players in subsets) + ")"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (top_ten(), "10 of the 15 Moebius values: it stops at the largest 10"),
        (PRINTOUT.partition("(1, 2)")[0], "5 of the 7 k-SII values: it may be cut short"),
        (PRINTOUT.replace("max_order=3", "max_order=2").replace("(0, 1, 2): 0.05", ""), "k-SII values of order 1 to 2"),
        (PRINTOUT.replace("k-SII", "BII"), "holds BII values"),
        (PRINTOUT.replace("0.12", "nan"), r"\(0,1\) is not a number"),
        (PRINTOUT.replace("n_players=3,", ""), "lacks “n_players”"),
        (PRINTOUT * 2, "several printouts"),
        (PRINTOUT.partition("\n")[2], "k-SII"),
        ("Interaction values\n(0,): 3\n(1,): 2\n(0, 1): -1\n", "speaks of “Interaction”"),
        ("subset,FSII value\na,0.6\nb,0.5\na+b,-0.2\n", "speaks of FSII"),
        ("Sobol indices\na,0.5\nb,0.3\na+b,0.2\n", "speaks of Sobol"),
        (str(TERMS), "representation='mobius'"),
    ],
)
def test_other_printouts_are_refused_with_the_cause(text, message):
    with pytest.raises(ix.InputError, match=message):
        read(text)


def test_a_printed_dictionary():
    assert read(str(TERMS), representation="mobius").values == pytest.approx(WORTHS)


@pytest.mark.parametrize(
    "content",
    [
        "criterion;a;b;c\na;0,3;0,05;0\nb;0,05;0,2;0,1\nc;0;0,1;0,2\n",
        "Möbius terms\n,a,b,c\na,0.3,0.1,0\nb,,0.2,0.2\nc,,,0.2\n",
        "Möbius terms\n,a,b,c\na,0.3\nb,0.1,0.2\nc,0,0.2,0.2\n",
        ",a,b\na,0.4,0.1\nb,0.1,0.4\n",
        ",a,b,c,Shapley value\na,-,0.1,0,0.4\nb,0.1,-,0.2,0.3\nc,0,0.2,-,0.3\n",
        "    1    2    3\n1  NA  0.1  0.0\n2 0.1   NA  0.2\n3 0.0  0.2   NA\n",
        "     [,1] [,2] [,3]\n[1,]  0.3  0.1  0.0\n[2,]  0.1  0.2  0.2\n[3,]  0.0  0.2  0.2\n",
        ",0,1,2\n0,0.3,0.1,0.2\n1,0.1,0.2,0.5\n2,0.2,0.5,1\n",
        "a,b,c\n0.3,0.05,0\n0.05,0.2,0.1\n0,0.1,0.2\n",
        "0.3 0.1 0.1\n0 0.2 0.1\n0 0 0.2\n",
        "[[0.3  0.05 0.  ]\n [0.05 0.2  0.1 ]\n [0.   0.1  0.2 ]]",
        "array([[0.3, 0.05, 0], [0.05, 0.2, 0.1], [0, 0.1, 0.2]])",
        "criterion,Shapley value\na,0.4\nb,0.3\nc,0.3\n\n,a,b,c\na,0,0.1,0\nb,0.1,0,0.2\nc,0,0.2,0\n",
        pytest.param(
            as_workbook([[], [None, None, "a", "b"], [None, "a", 0.4, 0.1], [None, "b", 0.1, 0.4]]), id="xlsx"
        ),
    ],
)
def test_a_matrix_of_pairs_is_refused(content):
    with pytest.raises(ix.InputError, match="matrix of pairs"):
        read(content)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("subset,a,b,value\na,1,0,0.4\nb,0,1,0.3\na+b,1,1,1\n", [0, 0.4, 0.3, 1]),
        ("1,0,1\n0,1,1\n1,1,1\n", [0, 1, 1, 1]),
        ("1,0.4\n2,0.3\n1,2,1\n", [0, 0.4, 0.3, 1]),
    ],
)
def test_a_list_is_no_matrix(text, values):
    assert read(text).values.tolist() == values


def test_a_matrix_beside_the_whole_list_is_left_out():
    with pytest.warns(UserWarning, match="matrix of pairs on lines 1–3"):
        v = read(",a,b\na,NA,0.3\nb,0.3,NA\nsubset,value\na,0.4\nb,0.3\na+b,1\n")
    assert v.values.tolist() == [0, 0.4, 0.3, 1]
