"""What each word and symbol means."""

WORDS = {
    "interaction": "what one input brings depends on another. A weighted average has none",
    "complementary": "two inputs whose index is positive: raising one tends to do more when the other is high",
    "redundant": "two inputs whose index is negative: raising one tends to do less when the other is high",
    "capacity": "a weight for every group of inputs, and not only for each alone: 0 for none, 1 for all, and never "
    "less for a group than for a part of it. Without those rules it is called a game",
    "Choquet integral": "an average that uses a capacity. Start at 0 and climb through the scores from the lowest up; "
    "each rise counts by the weight of the group of inputs that reach that high",
    "Sugeno integral": "a score from a capacity that only compares and never adds: the highest level such that the "
    "inputs that reach it have, as a group, at least that weight. It suits grades such as poor, fair and good",
    "multilinear extension": "the smooth way to make a function of a capacity: the average weight of a random group, "
    "which each input joins independently, with its score as the chance",
    "Shapley value": "what an input adds to the group before it, averaged over every order in which the inputs could "
    "join. For a capacity these add up to 1, so they can be read as shares",
    "Banzhaf index": "what an input adds to a group of the others, averaged over all such groups alike. These need not "
    "add up to 1. In a vote, it is the chance of deciding the outcome if the others toss coins",
    "Möbius coefficient": "what a group is worth beyond all that its smaller parts bring. For a pair in a capacity, "
    "its weight less the weights of its two members",
    "dual": "the same rule with good and bad exchanged, in the inputs and in the result. The dual of “all must be "
    "good” (the minimum) is “one is enough” (the maximum)",
    "t-norm": "a way to say “and” for scores from 0 to 1, such as the minimum or the product. Order and grouping do "
    "not matter, a higher score never lowers it, and a score of 1 changes nothing. Its dual, a t-conorm, says “or”",
}

SYMBOLS = {
    "f": "the function: it turns the inputs into one result",
    "xᵢ": "input number i, rescaled to run from 0 to 1",
    "n": "the number of inputs",
    "S, T": "subsets of the inputs, or coalitions; |S| is how many inputs S holds",
    "I(f,S)": "the index: a slope for one input, a twist for a pair, and the mean of f for the empty set ∅",
    "σ": "the standard deviation of f: how much the result varies",
    "r(f,S)": "the index on a scale from −1 to 1: a correlation, free of the units of f; I/(12σ) for a pair",
    "fₖ": "the best fit to f that uses groups of at most k inputs and is straight along each input",
    "R²ₖ": "the share of the variation of f that fₖ explains",
    "v(S)": "the capacity, or game: the result when the inputs in S are at 1 and the rest at 0",
    "a(T)": "a Möbius coefficient: what T adds beyond everything that its parts bring",
    "Dᵤ(S)": "the slope, or twist, in S of the multilinear extension where every input equals u",
    "E": "the average over random points or boxes",
    "∂ₛf": "the derivative of f, once in each input of S",
    "Δₛf": "the f-volume of a box: f at its corners, added and subtracted in turn",
    "fᵈ": "the dual of f: the same rule with good and bad exchanged",
    "φᵢ": "a transform of input i alone, such as a power",
    "Tᵢ": "the total Sobol index: the share of the variation that involves input i in any way",
}

GLOSSARY = WORDS | SYMBOLS
