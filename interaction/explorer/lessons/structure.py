"""Lessons on what a function's form says about its indices."""

import numpy as np

import interaction as ix
from interaction.explorer.lessons.lesson import Knob, Lesson, Picture, formula_recipe, shown
from interaction.explorer.scenario.capacity_forms import Coalitions
from interaction.explorer.scenario.model import Recipe
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.plots import sketches
from interaction.plots.indices import subset_heatmap
from interaction.plots.sketches import STEPS


def _zeros(pair: float, triple: float) -> Picture:
    parameters = {"c": (pair, -1.0, 1.0), "d": (triple, -1.0, 1.0)}
    recipe = formula_recipe("Zeros and signs", "c*x1*x2 + x3^2 + d*x1*x2*x3", ("x1", "x2", "x3", "x4"), **parameters)
    study = RecipeStudy(recipe)
    index = study.analysis.index
    if triple:
        split = f"The term in d ties x3 to the pair, so the triple's index is {shown(index('x1', 'x2', 'x3'))}."
    else:
        split = "With d = 0, {x1, x2} is a dummy subset and f is 2-additive, so every index that mixes it with x3 is 0."
    # The pair's mixed derivative is c + d·x3, which is extreme at the two ends of x3.
    signs = {int(np.sign(round(pair + triple * x3, 12))) for x3 in (0, 1)} - {0}
    twist = shown(index("x1", "x2"))
    if signs == {1}:
        sign = f"f is {{x1, x2}}-increasing, so that index cannot be negative: it is {twist}."
    elif signs == {1, -1}:
        sign = f"The pair's twist changes sign with x3, and its index is the average, {twist}."
    else:
        sign = f"The pair's twist is nowhere positive, and its index is {twist}."
    heatmap = subset_heatmap(study, normalized=False, limit=1.5)
    return Picture(
        [heatmap], f"x4 is ineffective, so every index with it is {shown(index('x4'))}. {split} {sign}", recipe
    )


ZEROS = Lesson(
    "Zeros and signs",
    "Which indices can be told without computing?",
    "Here f = c·x1·x2 + x3² + d·x1·x2·x3, and there is a fourth input, x4. Guess which cells will stay at zero and "
    "which will change sign, then move c and d.",
    "An input that f ignores is ineffective, and puts a zero on every subset that holds it. If f is a sum of two parts "
    "with no input in common, each part's inputs form a dummy subset, and no index spans the two. If no term has more "
    "than k inputs, f is k-additive and larger subsets get 0. And if every box in S has an f-volume of at least 0, f "
    "is S-increasing and the index is at least 0. The Explore page checks your own function for all of these.",
    r"f(x_1,x_2,x_3,x_4) = c\,x_1 x_2 + x_3^2 + d\,x_1 x_2 x_3",
    ("xᵢ", "S, T", "Δₛf"),
    (Knob("pair", "c", 0.6, -1, 1, 0.05), Knob("triple", "d", 0, -1, 1, 0.05)),
    _zeros,
)


def _duality(worth: float) -> Picture:
    names = ("a", "b", "c")
    values = (0, 0.1, 0.1, worth, 0.1, worth, worth, 1)
    v = ix.SetFunction(values, names)
    mirrored = ix.dual(v).values
    games = {
        "f": v.values,
        "its dual": mirrored,
        "self-dual part": (v.values + mirrored) / 2,
        "anti-self-dual part": (v.values - mirrored) / 2,
    }
    analyses = {name: ix.analyze(ix.Choquet(ix.SetFunction(game, names))) for name, game in games.items()}
    series = {name: [own.index(*names[:size]) for size in (1, 2, 3)] for name, own in analyses.items()}
    sizes, (own, dual, *_) = ["one input", "a pair", "all three"], series.values()
    halves = [dict(list(series.items())[start : start + 2]) for start in (0, 2)]
    if abs(own[1]) < 1e-12:
        answer = "Here f is its own dual, so the pairs' indices are 0 and its anti-self-dual part vanishes."
    else:
        answer = (
            f"A pair has {shown(own[1])} in f and {shown(dual[1])} in its dual. One input has {shown(own[0])} in both, "
            f"and the triple {shown(own[2])}. Can you make f its own dual?"
        )
    return Picture(
        [
            sketches.bars(title, sizes, half, (-2.8, 2.2))
            for title, half in zip(("f and its dual", "The two parts of f"), halves, strict=True)
        ],
        answer,
        Recipe("choquet", names, "Duality", capacity=Coalitions(values)),
    )


DUALITY = Lesson(
    "Duality",
    "What if good and bad change places?",
    "Turn every input upside down, and the result too: that is the dual. Compare the indices of f with those of its "
    "dual as you change what a pair is worth.",
    "The dual makes “all must be good” into “one is enough”, and the minimum into the maximum. Subsets of odd size "
    "keep their index, and those of even size change its sign. So f splits into a self-dual part, which holds the odd "
    "sizes, and an anti-self-dual part, which holds the even ones. This f is its own dual when each pair is worth "
    "0.9.",
    r"\begin{aligned} f^d(x) &= 1 - f(1 - x) \qquad f = \tfrac{f + f^d}{2} + \tfrac{f - f^d}{2} \\"
    r"I(f^d,S) &= (-1)^{|S|+1}\, I(f,S) \quad \text{for } S \ne \emptyset \end{aligned}",
    ("fᵈ", "S, T", "I(f,S)"),
    (Knob("pairs", "Worth of each pair", 0.3, 0.1, 1),),
    _duality,
)


def _products(weight: float, product: float) -> Picture:
    exponents, single = (weight, round(1 - weight, 12)), (1 - product) / 2
    transforms = tuple(f"x^{exponent!r}" for exponent in exponents)
    recipe = Recipe(
        "pseudo_multilinear",
        ("x1", "x2"),
        "Products",
        capacity=Coalitions((0, single, single, 1)),
        transforms=transforms,
    )
    factors = [ix.analyze(ix.Formula(text)) for text in transforms]
    means, slopes = [own.mean for own in factors], [own.index(own.names[0]) for own in factors]
    by_hand = [
        slopes[0] * (single + product * means[1]),
        slopes[1] * (single + product * means[0]),
        product * slopes[0] * slopes[1],
    ]
    first, second = (text.replace("x", name) for text, name in zip(transforms, recipe.names, strict=True))
    f = ix.Formula(f"{single!r} * ({first} + {second}) + {product!r} * {first} * {second}")
    direct = ix.analyze(f, effort=0.1, use_structure=False)
    series = {
        "from the two curves": by_hand,
        "by integrating f": [direct.index("x1"), direct.index("x2"), direct.index("x1", "x2")],
    }
    curves = {
        f"φ{index} = x^{shown(exponent)}": STEPS**exponent for index, exponent in zip("₁₂", exponents, strict=True)
    }
    kind = "a weighted geometric mean" if product == 1 else "a pseudo-multilinear polynomial"
    return Picture(
        [
            sketches.lines("The two transforms", STEPS, curves, "x", (0, 1.02)),
            sketches.bars("The indices, two ways", ["x1", "x2", "the pair"], series, (-0.7, 1.1)),
        ],
        f"This is {kind}. The transforms' best slopes are {shown(slopes[0])} and {shown(slopes[1])}, so the "
        f"pair's index is {shown(product)} × {shown(slopes[0])} × {shown(slopes[1])} = {shown(by_hand[2])}.",
        recipe,
    )


PRODUCTS = Lesson(
    "Products",
    "Why are products so easy?",
    "Each input is bent by a power, and f mixes the product of the two with their sum. Change the powers and the "
    "share of the product, a({1,2}). How little must you know of the two curves to get every index?",
    "In a product of one-input factors, each factor brings just two numbers: its mean and its best slope. A subset's "
    "index is the slopes of its members times the means of the rest. A geometric mean is such a product, of rising "
    "factors, so all its pairs are complementary. A sum of such products is a pseudo-multilinear polynomial, and its "
    "indices are the sum of theirs.",
    r"\begin{aligned} f &= \textstyle\sum_T a(T) \prod_{i \in T} \varphi_i(x_i) \\"
    r"I(f,S) &= \textstyle\sum_{T \supseteq S} a(T) \prod_{i \in S} \text{slope}(\varphi_i)"
    r"\prod_{i \in T \setminus S} \text{mean}(\varphi_i) \end{aligned}",
    ("S, T", "a(T)", "φᵢ", "I(f,S)"),
    (Knob("weight", "Exponent of x1", 0.7, 0.1, 0.9), Knob("product", "a({1,2})", 1, -1, 1, 0.05)),
    _products,
)
