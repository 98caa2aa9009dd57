"""Two violent collapses on axisymmetric grids: a free one, and one that sends a jet at a wall."""

from itertools import product

import numpy as np

from scripts.figures import new_figure, render, save_colour
from scripts.page import Page, code
from scripts.results import Array, Frame, Result, air_fraction
from scripts.runs import ROOT, Runner
from scripts.validation import case_files

SCHEMES = ("ld-pccu", "ld-hancock")
# Cells to the radius.
FREE_GRIDS, WALL_GRIDS = (50, 75, 100), (20, 40, 80)
# In µs. The free bubble is smallest at about 9.75.
FREE_TIMES = (9.25, 10.5, 11.5, 13)
JET_TIMES = [round(1e-5 + 2.5e-8 * k, 10) for k in range(61)]
RAYS = 19


def radii(frame: Frame) -> Array:
    """Along rays from the axis to the plane, the last place that is half air."""
    air, distances = air_fraction(frame), np.linspace(0, 1e-3, 2001)
    found = []
    for angle in np.linspace(0, np.pi / 2, RAYS):
        across = [np.interp(distances * np.cos(angle), frame["x"][0], row) for row in air]
        heights = distances * np.sin(angle)
        columns = zip(heights, np.transpose(across), strict=True)
        values = np.array([np.interp(y, frame["y"][:, 0], column) for y, column in columns])
        found.append(distances[values > 0.5].max())
    return np.array(found)


def report_free(runner: Runner, page: Page) -> None:
    case, rows = ROOT / "tests" / "faults" / "collapse-plug.toml", []
    for scheme, cells in product(SCHEMES, FREE_GRIDS):
        times = [round(1e-6 * time, 10) for time in FREE_TIMES]
        settings = {"time.outputs": times, "time.end": times[-1], "time.every": 1}
        result = runner.run(f"free-{scheme}-{cells}", case, scheme, [2 * cells] * 2, settings)
        spreads = [np.ptp(own) / own.min() for own in map(radii, result.frames()[1:])]
        axis = air_fraction(result.frame(1))[0]
        mixed = int(np.count_nonzero((axis > 0.05) & (axis < 0.95)))
        if scheme == "ld-hancock":
            page.claim(mixed <= 3, f"{cells} cells: no plug")
            page.claim(spreads[-1] < 0.06, f"{cells} cells: round after the rebound")
        rows.append([code(scheme), cells, mixed, *(f"{spread:.1%}" for spread in spreads)])
    header = ["Scheme", "Cells to R₀", "Mixed cells", *(f"{time} µs" for time in FREE_TIMES)]
    page.table("roundness", header, rows)


def wall_run(runner: Runner, scheme: str, cells: int) -> Result:
    grid = [cells * 36 // 10, cells * 18 // 10]
    case = case_files.copy("wall-jet", runner)
    return runner.run(f"jet-{scheme}-{cells}", case, scheme, grid, {"time.outputs": JET_TIMES})


def draw(runner: Runner, page: Page) -> None:
    result, figure = wall_run(runner, "ld-hancock", WALL_GRIDS[-1]), new_figure(1200, 370)
    for axes, index in zip(figure.subplots(1, 4, sharey=True), (9, 21, 27, 45), strict=True):
        frame = result.frame(index)
        for side in (1e3, -1e3):
            axes.pcolormesh(
                1e3 * frame["x"][0], side * frame["y"][:, 0], air_fraction(frame), vmin=0, vmax=1
            )
        title = f"{1e6 * result.times[index]:.2f} µs"
        axes.set(title=title, xlabel="x, mm", xlim=(0.5, 1.7), ylim=(-0.6, 0.6), aspect="equal")
    figure.axes[0].set(ylabel="radius, mm")
    save_colour(render(figure), page.image("wall-jet"))


def report_wall(runner: Runner, page: Page) -> None:
    rows = []
    for scheme, cells in product(SCHEMES, WALL_GRIDS):
        result = wall_run(runner, scheme, cells)
        axes = [(air_fraction(frame)[0], -frame["u"][0]) for frame in result.frames()]
        pierced = next((k for k, (air, _) in enumerate(axes) if air.max() < 0.5), None)
        speed = max(speed[air < 0.5].max() for air, speed in axes)
        air, speeds = axes[-2]
        wall = np.genfromtxt(result.folder / "probes.csv", delimiter=",", names=True)["p_wall"]
        if scheme == "ld-hancock":
            page.claim(pierced is not None, f"{cells} cells: the jet pierces the bubble")
            page.claim(air[speeds.argmax()] < 0.1, f"{cells} cells: the jet is water")
        when = "never" if pierced is None else f"{1e6 * result.times[pierced]:.2f}"
        figures = [f"{speed:.0f}", when, f"{air[speeds.argmax()]:.1%}", f"{wall.max() / 1e6:.0f}"]
        rows.append([code(scheme), cells, *figures])
    titles = ["Jet, m/s", "Pierced at, µs", "Air in the jet", "Wall, MPa"]
    page.table("jet", ["Scheme", "Cells to R₀", *titles], rows)
    draw(runner, page)


def report(runner: Runner, page: Page) -> None:
    report_free(runner, page)
    report_wall(runner, page)
