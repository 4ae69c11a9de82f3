from interaction.explorer.scenario import storage
from interaction.explorer.scenario.gallery import examples


def test_a_few_answers_settle_the_supplier_and_outlast_a_reload(app):
    address = app.page.url.partition("?")[0]
    app.page.goto(f"{address}?{storage.to_link(examples()['suppliers']).query}")
    assert "?" in app.settle().trace("pairs", "text")[0][1]
    assert "The winner is open" in app.go("Data").text()
    for _ in range(4):
        if "Next question" in app.text():
            app.click("The first")
    app.page.reload()
    assert "The winner is settled" in app.settle().text()
    assert max(row[0] for row in app.trace("shares", "z")) == 1
