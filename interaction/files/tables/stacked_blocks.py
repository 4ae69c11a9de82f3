"""Telling a table from other blocks above or below it that have headings too: a preamble, a summary, a second table."""

from dataclasses import dataclass, field
from itertools import groupby

from interaction.files.cells import is_missing, is_score
from interaction.files.sheets import Row, as_text, has_number
from interaction.files.tables.header import TALLEST_HEADER
from interaction.files.tables.margins import describes_columns, kind_of
from interaction.files.tables.notations import is_shared_rank
from interaction.files.tables.switches import is_switch_word
from interaction.files.tables.word_scales import is_scale_word

_ROWS_COMPARED = 5
_TALLEST_SETTINGS = 3  # rows of numbers under the headings of a preamble


@dataclass
class _Block:
    heading: Row | None
    rows: list[Row] = field(default_factory=list)
    with_numbers: list[Row] = field(default_factory=list)

    @property
    def size(self) -> int:
        return len(self.with_numbers) * len(_numeric(self.with_numbers))

    @property
    def is_table(self) -> bool:
        return len(self.with_numbers) > 2 and len(_numeric(self.with_numbers)) > 1

    @property
    def is_list(self) -> bool:
        """Whether it has a name and a value in each row. Above a table those are settings, however many."""
        return _numeric(self.with_numbers) == [1]


def main_block(rows: list[Row], header_line: int | None) -> tuple[list[Row], list[str]]:
    """The rows of the block that has the header's line, or else the most numbers. With notes on the rest."""
    if header_line == 0:
        return rows, []
    blocks, doubtful = _blocks(rows)
    if header_line:
        at = max((i for i, block in enumerate(blocks) if block.rows and block.rows[0].line <= header_line), default=0)
        return blocks[at].rows, _left_out(blocks[at + 1 :])
    last_table = max((i for i, block in enumerate(blocks) if block.is_table), default=0)
    main = max((block for i, block in enumerate(blocks) if i >= last_table or not block.is_list), key=lambda b: b.size)
    notes = _left_out([block for block in blocks if block is not main])
    for row in [row for row in doubtful if main.rows[0].line <= row.line <= main.rows[-1].line][:1]:
        notes.append(
            f"Line {row.line} ({row.excerpt}) has words in place of numbers, and was left out. "
            "If it is the header, give its line as the header's."
        )
    return main.rows, notes


def _blocks(rows: list[Row]) -> tuple[list[_Block], list[Row]]:
    """Also gives the rows that might start a block, but might as well be an alternative without scores."""
    blocks, doubtful, words = [_Block(None)], list[Row](), list[Row]()
    for is_numbered, group in groupby(rows, has_number):
        run = list(group)
        if not is_numbered:
            words = run
            continue
        block, numeric = blocks[-1], _numeric(run) if words else []
        heading = next((row for row in words[-TALLEST_HEADER:] if _could_head(row, numeric)), None)
        if not block.with_numbers:
            block.heading = heading or next(reversed(words), None)
        elif heading and not _repeats(heading, block.heading, numeric):
            if _starts_a_block(heading, numeric, block):
                blocks.append(_Block(heading))
            elif block.heading and len(numeric) > 1:
                doubtful.append(heading)
        blocks[-1].rows += [*words, *run]
        blocks[-1].with_numbers += run
        words = []
    last = blocks[-1]
    if last.heading and len(last.with_numbers) <= _TALLEST_SETTINGS:  # a preamble, and a header with no rows under it
        doubtful += [row for row in words if row.filled > len(last.heading.cells) > 1]
    last.rows += words
    return blocks, doubtful


def _numeric(rows: list[Row]) -> list[int]:
    """The columns with a number in some of these rows."""
    sample = rows[:: 1 + len(rows) // _ROWS_COMPARED]
    return sorted({j for row in sample for j, cell in enumerate(row.cells) if is_score(cell)})


def _could_head(row: Row, numeric: list[int]) -> bool:
    """Whether it has a different name over each column of numbers. Row numbers need none."""
    names = [row[j] for j in numeric if j or row[j] != ""]
    answers = sum(is_scale_word(name) or is_switch_word(name) for name in names)  # “Average” may be either
    is_named = len(set(names)) == len(names) > 2 * answers and not any(map(is_missing, names))
    return is_named and row.filled > 1 and not describes_columns(row, numeric)


def _repeats(heading: Row, earlier: Row | None, numeric: list[int]) -> bool:
    return earlier is not None and all(
        as_text(heading[j]).casefold() == as_text(earlier[j]).casefold() for j in numeric
    )


def _starts_a_block(heading: Row, numeric: list[int], above: _Block) -> bool:
    """A row of words among numbers may be a failed run or an absent pupil, so something else must set it apart."""
    last = above.with_numbers[-_ROWS_COMPARED:]
    width = max(len(row.cells) for row in (*last, *filter(None, [above.heading])))
    if len(heading.cells) > width or (above.heading and heading.line > last[-1].line + 1):
        return True
    if above.heading is None or any(kind_of(row[0]) == "weights" for row in last):
        return False
    if 0 in numeric and not any(row[0] == "" or is_score(row[0]) or is_shared_rank(row[0]) for row in last):
        return True  # the labels end here
    if len(above.with_numbers) > _TALLEST_SETTINGS:
        return False
    has_title = above.rows[0] is not above.heading
    is_unlike = len(numeric) == width or _numeric(last) != numeric
    return len(numeric) > 2 or len(heading.cells) < width or (has_title and is_unlike)


def _left_out(blocks: list[_Block]) -> list[str]:
    """A title with a year or a count in it needs no note."""
    listed = [
        f"lines {block.rows[0].line}–{block.rows[-1].line} ({block.rows[0].excerpt})"
        for block in blocks
        if block.size > 1
    ]
    if not listed:
        return []
    return [
        f"Left out, as a preamble or another table: {'; '.join(listed[:4])}. "
        "To read one of these instead, give the line of its header."
    ]
