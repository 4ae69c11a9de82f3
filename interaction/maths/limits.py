"""Every size limit. docs/methods.md lists them, and a test keeps the two in step."""

VARIABLES = 50
SET_VARIABLES = 20
APP_SET_VARIABLES = 16
SLIDER_VARIABLES = 6
LISTED_SUBSETS = 2**20
NAME_CHARACTERS = 200
UNIT_CHARACTERS = 20
MAGNITUDE = 1e150  # squares must stay finite
DISCRETE_VALUES = 1_000_000  # a count with more is taken as continuous
RUNS = 1_000_000
PINS = 6
FORMULA_CHARACTERS = 10_000
FORMULA_DEPTH = 100
FILE_BYTES = 50_000_000  # unpacked
FILE_ROWS = 200_000
FILE_CELLS = 10_000_000
TABLE_COLUMNS = 1_000
FIT_CRITERIA = 8
TWO_ADDITIVE_FIT_CRITERIA = 12
OPEN_FIT_TERMS = 100  # for all intervals at once, when the rows do not measure every term
STATEMENTS = 200
DRAWN_VALUES = 2**25
GAP_ROWS = 50
RANK_SHARE_ROWS = 500
STANDINGS_ROWS = 10_000
LINK_CHARACTERS = 7_000  # common proxies refuse a request line of 8 kB
