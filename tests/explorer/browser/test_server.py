import os
import signal
import subprocess
import sys
import time

import pytest

from interaction.explorer.scenario import storage
from tests.explorer.browser import driver

LAUNCHER = [sys.executable, "-c", "from interaction.explorer.ui.launcher import main; main()"]


def statuses_of_drags(app):
    statuses = []
    app.page.on("response", lambda response: response.url.endswith("/_drag") and statuses.append(response.status))
    return statuses


def test_drags_are_answered_directly_under_a_base_path(visit):
    with driver.server([*driver.APP, "--server.baseUrlPath=maths/class"], base="/maths/class") as (address, _):
        app = visit(f"{address}/maths/class/compare")
        statuses = statuses_of_drags(app)
        assert app.set("maths", 0.2).set("maths", 0.3).go("Explore").value("maths") == 0.3
        assert statuses == [200, 200]
        app.page.close()


@pytest.mark.parametrize("failure", ["refused", "lost"])
def test_sliders_work_behind_a_proxy_that_blocks_direct_answers(app, visit, failure):
    app.page.route("**/_drag", lambda route: route.fulfill(status=403) if failure == "refused" else route.abort())
    app.set("maths", 0.2).hold("physics", 0.9).page.mouse.up()
    assert app.settle().value("physics") > 0.8
    assert app.trace("pairs", "z") == visit(app.page.url).trace("pairs", "z")


def test_only_a_sound_move_with_its_users_token_is_taken(app):
    with app.page.expect_request("**/_drag") as asked:
        app.set("maths", 0.2)
    url, token, move = asked.value.url, asked.value.headers["x-screen"], asked.value.post_data.replace("0.2", "0.9")
    attempts = [("another", move), (token, move[:-2]), (token, move.replace("0.9", '"x"')), (token, move + " " * 5000)]
    answers = [app.page.request.post(url, headers={"x-screen": own}, data=body.encode()) for own, body in attempts]
    assert [answer.status for answer in answers] == [204, 400, 400, 413]
    assert app.go("Compare").value("maths") == 0.2


@pytest.mark.skipif(os.name != "posix", reason="needs a shell and signals")
def test_a_browser_is_opened_and_an_interrupt_stops_the_server(tmp_path):
    opener, opened, port = tmp_path / "browser", tmp_path / "opened", driver.free_port()
    opener.write_text(f'#!/bin/sh\nprintf %s "$1" > {opened}\n')
    opener.chmod(0o755)
    environment = os.environ | {"BROWSER": str(opener), "HOME": str(tmp_path)}
    command = [*LAUNCHER, f"--server.port={port}", "--server.headless=false"]
    process = subprocess.Popen(command, env=environment, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    try:
        for _ in range(600):
            if opened.exists() and opened.read_text():
                break
            time.sleep(0.1)
        assert opened.read_text() == f"http://localhost:{port}/"
        process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.communicate(timeout=30)[1]
    finally:
        process.kill()


def test_a_click_does_not_overtake_a_drag_that_is_still_being_answered(app):
    app.set("maths", 0.2).go("Compare")
    held = []
    app.page.route("**/_drag", lambda route: held.append(route))  # as if the function took very long
    box = app.page.get_by_label("maths, typed value")
    box.fill("0.3")
    box.press("Enter")
    box.fill("0.1")  # the click itself enters this one
    app.click("Pin the current function")
    held[0].fulfill(status=204)
    scenario = storage.from_link(app.settle().page.url.partition("s=")[2])
    assert [recipe.capacity.values[1] for recipe in (scenario.function, *scenario.pins)] == [0.1, 0.1]
    assert app.click("Undo").click("Undo").value("maths") == 0.3
