"""One spherical explosion in water, on spherical, axisymmetric and 3-D grids."""

from itertools import pairwise

import numpy as np

from scripts.figures import new_figure, render, save_colour
from scripts.page import Page, code
from scripts.results import Array, Frame, mean_error
from scripts.runs import SCHEMES, Runner

CASE = "underwater-explosion"
CHARGE_RADIUS = 0.25
GRIDS = (16, 32, 64)
REFERENCE_CELLS = 2000
# By the number of dimensions. The 3-D grid is one octant, and the axisymmetric one a half.
GEOMETRIES = {1: "spherical", 2: "axisymmetric", 3: "planar"}
NAMES = GEOMETRIES | {3: "3-D"}


def settings(dimensions: int) -> dict[str, object]:
    axes = "xyz"[:dimensions]
    changes: dict[str, object] = {
        "grid.geometry": GEOMETRIES[dimensions],
        "region.2.where": f"{' + '.join(f'{axis}^2' for axis in axes)} < {CHARGE_RADIUS}^2",
        "probe.gauge.at": [0] * dimensions,
        "time.outputs": [],
    }
    for axis in axes:
        changes |= {f"grid.{axis}": [0, 1], f"boundary.{axis}": ["wall", "free"]}
    return changes


def profile(runner: Runner, scheme: str, dimensions: int, cells: int) -> tuple[Array, Array]:
    """The radius and the pressure of each cell within the unit ball, at the end."""
    name = f"explosion-{dimensions}-{scheme}-{cells}"
    frame: Frame = runner.run(
        name, CASE, scheme, [cells] * dimensions, settings(dimensions)
    ).frame()
    radius = np.sqrt(sum(frame[axis] ** 2 for axis in "xyz"[:dimensions]))
    return radius[radius < 1], frame["p"][radius < 1]


def difference(found: tuple[Array, Array], line: tuple[Array, Array]) -> float:
    """The mean over the cells of `found`, as a part of the mean pressure."""
    radius, pressure = found
    expected = np.interp(radius, *line)
    return mean_error(pressure, expected) / float(np.abs(expected).mean())


def draw(runner: Runner, page: Page) -> None:
    figure, scheme = new_figure(1300, 420), "ld-pccu"
    reference = profile(runner, scheme, 1, REFERENCE_CELLS)
    for axes, cells in zip(figure.subplots(1, len(GRIDS), sharey=True), GRIDS, strict=True):
        for dimensions, size in [(3, 5), (2, 2.5), (1, 6)]:
            radius, pressure = profile(runner, scheme, dimensions, cells)
            axes.plot(radius, pressure / 1e6, ".", markersize=size, label=NAMES[dimensions])
        label = f"spherical, {REFERENCE_CELLS} cells"
        axes.plot(reference[0], reference[1] / 1e6, color="black", linewidth=1, label=label)
        axes.set(title=f"{scheme}, {cells} cells per metre", xlabel="radius, m")
    figure.axes[0].set(ylabel="p, MPa")
    figure.axes[0].legend()
    save_colour(render(figure), page.image("explosion-geometries"))


def report(runner: Runner, page: Page) -> None:
    rows = []
    for dimensions in (2, 3):
        for scheme in SCHEMES:
            found = [
                difference(profile(runner, scheme, dimensions, n), profile(runner, scheme, 1, n))
                for n in GRIDS
            ]
            shrinks = all(fine < coarse for coarse, fine in pairwise(found))
            page.claim(shrinks, f"{NAMES[dimensions]}, {scheme}: the differences shrink")
            rows.append([NAMES[dimensions], code(scheme), *(f"{part:.1%}" for part in found)])
    page.table("explosion", ["Grid", "Scheme", *(f"{cells} cells" for cells in GRIDS)], rows)
    draw(runner, page)
