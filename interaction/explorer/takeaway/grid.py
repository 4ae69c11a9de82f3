"""Where a slider of the web page stops: at as many round values as there is time and room for."""

from collections.abc import Sequence
from itertools import count
from math import ceil, floor
from typing import Any

from interaction.explorer.scenario.sliders import Slider, numbers

_MOST_STOPS = (101, 21)  # for a slider alone, and for one of two
_FEWEST_STOPS = 3


def stops(sliders: Sequence[Slider[Any]], frames: float) -> list[list[float]]:
    """For each slider, so that their combinations come to about this many frames. The saved values are among them."""
    chosen: dict[str, list[float]] = {}
    for done, slider in enumerate(sorted(sliders, key=lambda own: (own.track[1] - own.track[0]) / own.step)):
        share = floor(frames ** (1 / (len(sliders) - done)))
        most = min(max(share, _FEWEST_STOPS), _MOST_STOPS[len(sliders) > 1])
        # A limit that the other slider can move must not shorten the track.
        low, high = slider.track if len(sliders) > 1 else map(slider.clamp, slider.track)
        others = _round_values(low, high, slider.step, most)
        chosen[slider.key] = sorted(
            [slider.value, *(own for own in others if abs(own - slider.value) > 1e-6 * slider.step)]
        )
        frames /= len(chosen[slider.key])
    return [chosen[slider.key] for slider in sliders]


def _round_values(low: float, high: float, step: float, most: int) -> list[float]:
    strides = (step * factor * 10**power for power in count() for factor in ((1, 2, 2.5, 5) if power else (1, 2, 5)))
    stride = next(own for own in strides if (high - low) / own <= most - 1 + 1e-9)
    inner = range(ceil(low / stride + 0.25), floor(high / stride - 0.25) + 1)
    return sorted({low, *numbers(i * stride for i in inner), high})
