"""What a result is called, and the units that people measure it and its inputs in."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Naming:
    """Words only: no number depends on them. Empty where nothing was said."""

    result: str = ""
    unit: str = ""
    input_units: Mapping[str, str] = field(default_factory=dict)
