"""Reading what a finished run left in its folder."""

import json
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
# A record of named fields for each cell, indexed as [z, y, x].
Frame = NDArray[Any]

RECEIPT = "receipt.json"


@dataclass(frozen=True)
class Result:
    folder: Path

    @cached_property
    def summary(self) -> Any:  # noqa: ANN401
        return json.loads((self.folder / "summary.json").read_text())

    @cached_property
    def receipt(self) -> Any:  # noqa: ANN401
        """The run's arguments, and whether it finished."""
        return json.loads((self.folder / RECEIPT).read_text())

    @property
    def times(self) -> Array:
        return np.array(self.summary["frames"])

    def frame_path(self, index: int, extension: str) -> Path:
        return self.folder / f"frame-{range(len(self.times))[index]:04}.{extension}"

    def frame(self, index: int = -1) -> Frame:
        frame: Frame = np.load(self.frame_path(index, "npy"), mmap_mode="r")
        return frame

    def frames(self) -> list[Frame]:
        return [self.frame(index) for index in range(len(self.times))]


def energy_slope(frame: Frame) -> Array:
    """Γ = 1/(γ − 1), the variable that mixes linearly."""
    slope: Array = 1 / (frame["gamma"] - 1)
    return slope


def air_fraction(frame: Frame) -> Array:
    """By volume, in a mixture with water."""
    air, water = 1 / (1.4 - 1), 1 / (4.4 - 1)
    return (energy_slope(frame) - water) / (air - water)


def mean_error(found: Array, expected: Array) -> float:
    return float(np.abs(found - expected).mean())
