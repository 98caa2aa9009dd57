"""Following a shock or an interface through a series of frames."""

import numpy as np

from scripts.results import Array


def crossings(x: Array, values: Array, level: float) -> Array:
    """Where a profile passes a level, from low x to high, interpolated between centres."""
    before = np.flatnonzero(np.diff(values > level))
    part = (level - values[before]) / (values[before + 1] - values[before])
    places: Array = x[before] + part * (x[before + 1] - x[before])
    return places


def slope(x: Array, y: Array) -> float:
    """Of the least-squares line."""
    return float(np.polyfit(x, y, 1)[0])
