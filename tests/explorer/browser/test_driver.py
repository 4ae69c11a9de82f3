"""What every other browser test relies on."""

SEND_LATE = """() => {
  const send = WebSocket.prototype.send;
  WebSocket.prototype.send = function (message) { setTimeout(() => send.call(this, message), 1500); };
  delete window.isAtRest;  // so that the next watch sees a message set out before it is held up
}"""


def test_settle_waits_for_a_server_that_is_slow_to_begin(app):
    app.page.evaluate(SEND_LATE)
    assert "Pin the current function" in app.settle().go("Compare").text()


def test_a_visit_leaves_nothing_for_the_next_test(visit, warm_browser):
    visit().page.evaluate("document.cookie = 'left=1'; localStorage.left = sessionStorage.left = 1")
    warm_browser.clear()
    assert "left" not in visit().page.evaluate("document.cookie + Object.keys({ ...localStorage, ...sessionStorage })")
