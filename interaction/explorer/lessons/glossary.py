"""What each symbol means."""

GLOSSARY = {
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
