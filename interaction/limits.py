"""Every size limit. docs/methods.md lists them, and a test keeps the two in step."""

VARIABLES = 50
SET_VARIABLES = 20
APP_SET_VARIABLES = 16
SLIDER_VARIABLES = 6
LISTED_SUBSETS = 2**20
NAME_CHARACTERS = 200
MAGNITUDE = 1e150  # squares must stay finite
PINS = 6
FORMULA_CHARACTERS = 10_000
FORMULA_DEPTH = 100
