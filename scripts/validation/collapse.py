"""The collapse of a spherical bubble under each mixture, against the Keller–Miksis equation."""

from itertools import pairwise, product
from math import sqrt

import numpy as np

from scripts.figures import new_figure, render, save_colour
from scripts.page import Page, code
from scripts.results import Array, Frame, air_fraction
from scripts.runs import SCHEMES, Runner
from scripts.validation import case_files
from scripts.validation.keller_miksis import Bubble

MIXTURES = ("frozen", "equilibrium")
# Cells to the radius.
GRIDS = (20, 40, 80)
# These repeat cases/mild-collapse.toml.
CELLS_PER_RADIAL_CELL = 8
AIR_GAMMA, WATER_GAMMA = 1.4, 4.4
BUBBLE = Bubble(
    radius=1e-3,
    gas_pressure=1e5,
    gas_gamma=AIR_GAMMA,
    far_pressure=5e5,
    liquid_density=1000,
    sound_speed=sqrt(WATER_GAMMA * (5e5 + 6e8) / 1000),
)
TIMES = np.linspace(0, 8e-5, 2001)


def radius(frame: Frame) -> float:
    """Of a ball with the air's volume. The cells that hold air all have the same width."""
    fraction = air_fraction(frame)
    x, half_width = frame["x"], np.gradient(frame["x"]) / 2
    return float(np.cbrt(fraction @ ((x + half_width) ** 3 - (x - half_width) ** 3)))


def history(runner: Runner, mixture: str, scheme: str, cells: int) -> tuple[Array, Array]:
    """The time and R/R₀ of each frame."""
    result = runner.run(
        f"collapse-{mixture}-{scheme}-{cells}",
        case_files.copy("mild-collapse", runner),
        scheme,
        [CELLS_PER_RADIAL_CELL * cells],
        {"physics.mixture": mixture},
    )
    return result.times, np.array([radius(frame) for frame in result.frames()]) / BUBBLE.radius


def draw(runner: Runner, page: Page, expected: Array) -> None:
    figure, scheme = new_figure(1200, 420), "ld-pccu"
    for axes, mixture in zip(figure.subplots(1, 2, sharey=True), MIXTURES, strict=True):
        axes.plot(1e6 * TIMES, expected, color="black", linewidth=1, label="Keller–Miksis")
        for cells in GRIDS:
            times, radii = history(runner, mixture, scheme, cells)
            axes.plot(1e6 * times, radii, linewidth=1, label=f"{cells} cells to the radius")
        axes.set(title=f"{scheme}, {mixture} mixture", xlabel="t, µs", xlim=(0, 1e6 * TIMES[-1]))
    figure.axes[0].set(ylabel="R/R₀")
    figure.axes[0].legend()
    save_colour(render(figure), page.image("keller-miksis"))


def report(runner: Runner, page: Page) -> None:
    expected = BUBBLE.radii(TIMES) / BUBBLE.radius
    rows = []
    for mixture, scheme in product(MIXTURES, SCHEMES):
        least = [history(runner, mixture, scheme, cells)[1].min() for cells in GRIDS]
        errors = [abs(found / expected.min() - 1) for found in least]
        if mixture == "equilibrium":
            page.claim(max(errors) < 0.015, f"{scheme}: the least radius within 1.5%")
        else:
            shrinks = all(fine < coarse for coarse, fine in pairwise(errors))
            page.claim(shrinks, f"{mixture}, {scheme}: the error in the least radius shrinks")
        rows.append([mixture, code(scheme), *(f"{found:.3f}" for found in least)])
    rows.append(["Keller–Miksis", "", *[f"{expected.min():.3f}"] * len(GRIDS)])
    page.table("collapse", ["Least R/R₀", "Scheme", *(f"{n} cells" for n in GRIDS)], rows)
    draw(runner, page, expected)
