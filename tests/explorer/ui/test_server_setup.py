"""What the server sets up as it starts."""

import subprocess

from tests.explorer.browser import driver

# The real server, which also says for each connection whether it holds small packets back.
REPORTING = """
import socket, sys
from streamlit.web.cli import main

def accept(listener, original=socket.socket.accept):
    connection, address = original(listener)
    print("sends at once:", bool(connection.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)), file=sys.stderr)
    return connection, address

socket.socket.accept = accept
main(prog_name="streamlit")
"""


def test_an_answer_does_not_wait_for_its_head_to_be_acknowledged():
    python, *_, run, app = driver.APP
    with driver.server([python, "-c", REPORTING, run, app], stderr=subprocess.PIPE, text=True) as (address, process):
        driver.wait_until_healthy(process, address)  # the first connection may date from before the set-up
    with process.stderr as output:
        assert [line for line in output if line.startswith("sends")][-1] == "sends at once: True\n"
