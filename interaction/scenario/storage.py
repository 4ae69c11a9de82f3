"""Scenarios as JSON files."""

import msgspec

from interaction.scenario.model import Scenario


class _Document(msgspec.Struct):
    format: str
    version: int
    scenario: Scenario


def from_json(content: bytes) -> Scenario:
    return msgspec.json.decode(content, type=_Document).scenario
