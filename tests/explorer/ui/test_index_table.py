"""The Table tab of the Explore page."""

import re

from tests.explorer.ui.harness import Harness


def rows(app):
    """By subset, as {heading: cell}."""
    table = next(own.proto.body for own in app.test.get("html") if "index-table" in own.proto.body)
    head, *body = (re.findall(r"<t[hd][^>]*>([^<]*)</t[hd]>", row) for row in re.findall("<tr>(.*?)</tr>", table))
    return {cells[1]: dict(zip(head, cells, strict=True)) for cells in body}


def test_numbers_are_written_as_elsewhere_and_can_be_sorted_by_their_size():
    app = Harness().look(explore_tab="Table")
    pair = rows(app)["maths + physics"]
    assert (pair["size"], pair["I"], pair["Shapley"]) == ("2", "−0.54", "−0.45")
    app.set("selectbox", "Order of the rows", "Largest |I| first")
    sizes = [abs(float(row["I"].replace("−", "-"))) for row in rows(app).values()]
    assert len(sizes) == 7 and sizes == sorted(sizes, reverse=True)


def test_a_long_table_is_shown_a_page_at_a_time_and_names_stay_text():
    app = Harness().set("number_input", "Inputs", 5).look(explore_tab="Table")
    app.session.edit("test", lambda s: s.but(function=s.function.but(names=("<b>", *s.function.names[1:]))))
    first = rows(app.run())
    assert len(first) == 12 and "&lt;b&gt;" in first and "1 to 12 of 31 subsets" in app.text()
    app.test.session_state["index-page--3"] = 3
    assert [row["size"] for row in rows(app.run()).values()] == list("3444445")
