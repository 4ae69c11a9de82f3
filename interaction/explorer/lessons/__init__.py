"""The lessons of the Learn page, in order. Every number in them is computed when it is shown."""

from interaction.explorer.lessons import comparing, meaning, shapes, structure

LESSONS = (
    meaning.SLOPE,
    meaning.COMPLEMENTS,
    meaning.GAMES,
    meaning.FOUR_READINGS,
    structure.ZEROS,
    structure.DUALITY,
    comparing.NORMALIZING,
    structure.PRODUCTS,
    comparing.BLIND_SPOT,
    shapes.SHAPES,
)
