"""Putting the words of a column in order, so that they count as 1, 2, 3 and so on."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields
from functools import partial
from itertools import pairwise

import pandas as pd
import streamlit as st

from interaction.decisions.scores import Column, Table
from interaction.explorer.ui import prose, widgets
from interaction.explorer.ui.data.opening import OpenedFile
from interaction.files.tables.reader import TableReading
from interaction.files.tables.switches import switch_notes, word_for_each
from interaction.files.tables.word_scales import as_steps, usual_orders, usual_place, word_counts
from interaction.findings.words import quoted
from interaction.maths.summary import counted

Order = tuple[str, ...]
_WORD_COLUMNS = 12
_OFFERED_WORDS = 50


@dataclass(frozen=True)
class OrderedReading(TableReading):
    """A reading whose scales of words have been turned into numbers."""

    orders: dict[str, Order] = field(default_factory=dict)  # by heading; one of fewer than two words has no effect
    counts: dict[str, Counter[str]] = field(default_factory=dict)  # of the words in each column that was turned

    def scale_of(self, heading: str) -> Order:
        return self.orders[heading] if heading in self.counts else ()


def orders_in(table: Table) -> dict[str, Order]:
    return dict(table.file.unused_words) | {column.in_file: column.words for column in table.columns if column.words}


def ordered(reading: TableReading, orders: Mapping[str, Order]) -> OrderedReading:
    frame, counts = reading.frame.copy(deep=False), {}
    for heading, order in orders.items():
        if len(order) > 1 and (cells := _words_under(heading, reading)) is not None:
            counts[heading], frame[heading] = word_counts(cells), as_steps(cells.fillna(""), order)
    words = reading.words | {heading: list(found)[:_OFFERED_WORDS] for heading, found in counts.items()}
    parts = {part.name: getattr(reading, part.name) for part in fields(TableReading)}
    switches = {heading: numbers for heading, numbers in reading.switches.items() if heading not in counts}
    notes = [note for note in reading.notes if note not in switch_notes(reading.switches)]
    parts.update(frame=frame, words=words, switches=switches, notes=[*notes, *switch_notes(switches)])
    return OrderedReading(**parts, orders=dict(orders), counts=counts)


def _words_under(heading: str, reading: TableReading) -> pd.Series | None:
    if heading not in reading.frame:
        return None
    cells = reading.frame[heading]
    if heading in reading.switches:
        return cells.map(word_for_each(reading.switches[heading]))
    return None if pd.api.types.is_numeric_dtype(cells) else cells


def with_words_of(column: Column, read: Column) -> Column:
    """A column's settings, for the words that are now `read`. An end of its scale follows the word that it stood on."""
    old, new = column.words, read.words
    if old == new:
        return column
    if not (old and new):
        return column.but(words=new, low=read.low, high=read.high)
    moves: dict[float, int] = {step: new.index(word) + 1 for step, word in enumerate(old, start=1) if word in new}
    moves |= {1: 1, len(old): len(new)}
    low, high = moves.get(column.low, column.low), moves.get(column.high, column.high)
    if column.high > len(old):
        high = max(high, len(new))
    if low >= high:
        low, high = read.low, read.high
    return column.but(words=new, low=float(low), high=float(high))


def legend(columns: Collection[Column]) -> str:
    """What each word counts as."""
    sharing = _columns_by_order({column.name: column.words for column in columns if column.words})
    return " ".join(
        f"{quoted(names)}: {', '.join(f'{word} = {step}' for step, word in enumerate(order, start=1))}."
        for order, names in sharing.items()
    )


def _columns_by_order(orders: Mapping[str, Order]) -> dict[Order, list[str]]:
    return {order: [name for name in orders if orders[name] == order] for order in orders.values()}


def offer_orders(opened: OpenedFile, reading: TableReading, label: str | None) -> None:
    """Offers the usual order for columns of well-known words, and names the other columns of text."""
    texts = [name for name in reading.frame.select_dtypes(exclude="number").columns if name != label]
    orders = usual_orders({name: reading.words[name] for name in texts if name in reading.words})

    def use() -> None:
        for name, order in orders.items():
            opened.order_words(name, order)

    if orders:
        sharing = _columns_by_order(orders)
        scales = "; ".join(f"{quoted(names)}: {' < '.join(order)}" for order, names in sharing.items())
        with st.container(horizontal=True, vertical_alignment="center"):
            prose.note(f"Words count only once they are put in order. {scales}?")
            st.button("Use this order", on_click=use, type="primary")
    if rest := [f"“{name}”" for name in texts if name not in orders]:
        prose.caption(f"Not used, being text: {', '.join(rest[:8])}. “Not right?” can put a scale of words in order.")


def offer_places(opened: OpenedFile, reading: OrderedReading, used: Collection[str | None]) -> bool:
    """Asks where a word belongs that its column's scale lacks. Returns whether there is any."""
    found = False
    for heading, counts in reading.counts.items():
        order = reading.orders[heading]
        if heading in used and (new := [word for word in counts if word not in order]):
            rows = counted(sum(counts[word] for word in new), "row")
            with st.container(horizontal=True, vertical_alignment="center"):
                prose.note(f"The scale of “{heading}” has no place yet for {quoted(new)}, which leaves out {rows}.")
                _ask_for_a_place(opened, heading, order, new[0])
            found = True
    return found


def _ask_for_a_place(opened: OpenedFile, heading: str, order: Order, word: str) -> None:
    places = [f"below {order[0]}", *(f"between {a} and {b}" for a, b in pairwise(order)), f"above {order[-1]}"]
    options, key = [f"{word}: {place}" for place in places], f"{opened.key}-place-{hash((heading, order, word))}"
    chosen = st.selectbox(
        "Its place",
        options,
        usual_place(word, order),
        key=key,
        placeholder=f"Where does “{word}” stand?",
        label_visibility="collapsed",
        width=330,
    )
    # Not in a callback, whose place would be the one drawn before a choice that arrives with the click.
    if st.button("Put it there", key=f"{key}-put", type="primary", disabled=chosen is None) and chosen:
        place = options.index(chosen)
        opened.order_words(heading, (*order[:place], word, *order[place:]))
        st.rerun()


def editors(opened: OpenedFile, reading: TableReading, labels: list[str]) -> None:
    """A box for each column that could be a scale, in which its words are chosen from least to most."""
    orders = reading.orders if isinstance(reading, OrderedReading) else {}
    names = [name for name in reading.words if reading.frame[name].tolist() != labels]
    for i, name in enumerate(names[:_WORD_COLUMNS], start=1):
        order = orders.get(name, ())
        words = {word: word for word in (*reading.words[name], *order)}
        with st.container(horizontal=True, vertical_alignment="bottom"):
            widgets.several(f"Scale of words {i}, from least to most", words, order, partial(opened.order_words, name))
            with st.container(width=130):
                prose.caption(f"for “{name}”")
