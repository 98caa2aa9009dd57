"""The growth of a strong point blast."""

import numpy as np

from scripts.page import Page, code
from scripts.runs import SCHEMES, Runner
from scripts.validation.fronts import crossings, slope

CASE = """
grid = { x = [0, 1], cells = [800], geometry = "spherical" }
time = { end = 0.8, outputs = [0.1, 0.14, 0.2, 0.28, 0.4, 0.56] }
region = [
    { gamma = 1.4, rho = 1, p = 1e-5 },
    { where = "x < 0.02", gamma = 1.4, rho = 1, p = 1e4 },
]
"""
# Sedov's radius is FACTOR (E t²/ρ)^(1/5) when γ = 1.4.
EXPONENT, FACTOR = 0.4, 1.033
# The shock compresses the gas six times.
MID_SHOCK_DENSITY = 3.5


def report(runner: Runner, page: Page) -> None:
    rows: list[list[object]] = [["Sedov", EXPONENT, FACTOR]]
    for scheme in SCHEMES:
        result = runner.run(f"sedov-{scheme}", runner.write_case(CASE), scheme)
        times, frames = result.times[1:], result.frames()[1:]
        radii = [crossings(frame["x"], frame["rho"], MID_SHOCK_DENSITY)[-1] for frame in frames]
        exponent = slope(np.log(times), np.log(radii))
        factor = radii[-1] / (result.summary["totals"]["start"]["energy"] * times[-1] ** 2) ** 0.2
        page.claim(abs(exponent / EXPONENT - 1) < 0.01, f"{scheme}: Sedov's exponent within 1%")
        page.claim(abs(factor / FACTOR - 1) < 0.01, f"{scheme}: Sedov's factor within 1%")
        rows.append([code(scheme), f"{exponent:.4f}", f"{factor:.4f}"])
    page.table("sedov", ["", "Exponent", "R / (E t²/ρ)^(1/5) at the end"], rows)
