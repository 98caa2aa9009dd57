"""Schlieren pictures of a 2-D example, with the schemes side by side."""

import numpy as np
from matplotlib.figure import Figure

from scripts.figures import new_figure
from scripts.gallery.examples import Window
from scripts.results import Array, Frame, Result

# In pixels, as are the title and the tick labels round it.
PANEL_WIDTH = 420
LABEL_HEIGHT, LABEL_WIDTH = 75, 45


def shade(frame: Frame, half: bool) -> Array:
    """exp(−80 |∇ρ| / max |∇ρ|), with central differences. A half is joined to its mirror image."""
    density = np.vstack([frame["rho"][::-1], frame["rho"]]) if half else frame["rho"]
    spacings = [frame[axis][1, 1] - frame[axis][0, 0] for axis in "yx"]
    steepness = np.hypot(*np.gradient(density, *spacings))
    shading: Array = np.exp(-80 * steepness / steepness.max())
    return shading


def draw(results: dict[str, Result], views: list[tuple[int, Window]], half: bool) -> Figure:
    """A column for each run, and a row for each view: a frame's index, and the part to show."""
    _, ((left, right), (bottom, top)) = views[0]
    panel_height = PANEL_WIDTH * (top - bottom) / (right - left)
    width = len(results) * (PANEL_WIDTH + LABEL_WIDTH)
    figure = new_figure(width, len(views) * round(panel_height + LABEL_HEIGHT))
    rows = figure.subplots(len(views), len(results), squeeze=False)
    for row, (index, (across, up)) in zip(rows, views, strict=True):
        for axes, (label, result) in zip(row, results.items(), strict=True):
            x_bounds, (low, high) = result.summary["bounds"]
            extent = (*x_bounds, -high if half else low, high)
            shading = shade(result.frame(index), half)
            axes.imshow(shading, cmap="gray", vmin=0, vmax=1, origin="lower", extent=extent)
            axes.set(xlim=across, ylim=up, title=f"{label}, t = {result.times[index]:g}")
    return figure
