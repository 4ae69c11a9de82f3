"""A link as a QR code, with what a presenter should know before a room points its phones at it."""

from contextlib import suppress
from dataclasses import dataclass
from ipaddress import ip_address
from urllib.parse import urlsplit

import segno

from interaction.explorer.scenario.exports import contents, for_an_audience
from interaction.explorer.scenario.model import Scenario
from interaction.explorer.scenario.storage import to_link
from interaction.maths.errors import InputError

_DENSE = 25  # the version, which has 117 squares a side
_TOO_LONG = "The link is too long for a QR code. Pass on the link or a file from the Share page instead."


@dataclass(frozen=True)
class Code:
    link: str
    image: str  # a PNG, as a data address
    holds: str
    warnings: tuple[str, ...]


def code_for(scenario: Scenario, page: str, *, with_data: bool = False) -> Code:
    """`page` is the address of Present. Raises InputError if there can be no code of the whole story."""
    shared = for_an_audience(scenario, table=with_data)
    if (link := to_link(shared)).shortfall:
        raise InputError(_TOO_LONG)
    address = f"{page}?{link.query}"
    try:
        code = segno.make_qr(address, error="l")
    except segno.DataOverflowError:
        raise InputError(_TOO_LONG) from None
    warnings = []
    if is_local(page):
        warnings.append(
            "This address works only on this machine, so a phone cannot open it. Start the app with "
            "--server.address 0.0.0.0, and open it by this machine's name on the network."
        )
    if int(code.version) > _DENSE:
        warnings.append("The link is long, so the code is dense and may scan only from close by.")
    return Code(address, code.png_data_uri(scale=6), f"It holds {contents(shared)}.", tuple(warnings))


def is_local(address: str) -> bool:
    host = (urlsplit(address).hostname or "localhost").rstrip(".")
    with suppress(ValueError):
        return ip_address(host).is_loopback or ip_address(host).is_unspecified
    return host.rpartition(".")[2] == "localhost"
