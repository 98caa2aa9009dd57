"""The paper's seven examples: which runs each needs, and what its pictures show."""

import tomllib
from dataclasses import dataclass
from typing import Any

from scripts.results import Result
from scripts.runs import ROOT, SCHEMES, Runner

Interval = tuple[float, float]
Window = tuple[Interval, Interval]


def read_case(name: str) -> dict[str, Any]:
    return tomllib.loads((ROOT / "cases" / f"{name}.toml").read_text(encoding="utf-8"))


@dataclass(frozen=True)
class Line:
    """A 1-D example. `zooms` has the fields to plot, each with the interval to enlarge."""

    case: str
    reference_cells: int
    zooms: dict[str, Interval]

    def run(self, runner: Runner) -> dict[str, Result]:
        return {name: runner.run(f"{self.case}-{name}", self.case, name) for name in SCHEMES}

    def run_reference(self, runner: Runner) -> Result:
        cells = self.reference_cells
        return runner.run(f"{self.case}-reference-{cells}", self.case, "pccu", [cells])


@dataclass(frozen=True)
class Plane:
    """A 2-D example. `windows` has the part to show of each frame after the first."""

    case: str
    windows: list[Window]
    # The axis that the mirror symmetry reverses.
    mirrored: str
    # A part of the last frame to enlarge.
    zoom: Window | None = None
    # Whether it is so long that the upper half, with a wall on y = 0, stands for the whole.
    is_halved: bool = False
    # What the paper's cells along each axis are divided by on the page.
    coarsen: int = 2

    def run(self, runner: Runner, coarsen: int, half: bool) -> dict[str, Result]:
        """Runs each scheme, and `ai-weno` again without `hybrid` if the case has it."""
        case = read_case(self.case)
        columns, rows = (count // coarsen for count in case["grid"]["cells"])
        part: dict[str, object] = {}
        if half:
            rows, part = rows // 2, {"grid.y": [0, case["grid"]["y"][1]]}

        def run(name: str, scheme: str, settings: dict[str, object]) -> Result:
            name = f"{self.case}-{name}-{columns}x{rows}"
            return runner.run(name, self.case, scheme, [columns, rows], part | settings)

        results = {}
        for scheme in SCHEMES:
            if scheme == "ai-weno" and case["scheme"].get("hybrid"):
                results[scheme] = run(f"{scheme}-plain", scheme, {"scheme.hybrid": False})
                results[f"{scheme}, hybrid"] = run(scheme, scheme, {})
            else:
                results[scheme] = run(scheme, scheme, {})
        return results


def following(*left_edges: float) -> list[Window]:
    """Unit squares that move with a bubble."""
    return [((left, left + 1), (-0.5, 0.5)) for left in left_edges]


LINES = [
    Line("example-1", 6000, {"rho": (-0.55, -0.4), "u": (-0.2, 0.9)}),
    Line("example-2", 7200, {"rho": (2.5, 4.8)}),
    Line("example-3", 6400, {"rho": (0.79, 0.87)}),
]

PLANES = [
    Plane("example-4", following(-0.5, -0.75, -0.95, -1.15, -1.4, -1.6), "y", is_halved=True),
    Plane("example-5", following(-0.5, -0.6, -0.75, -0.9, -1.0, -1.15), "y", is_halved=True),
    Plane("example-6", [((0, 10), (0, 6))] * 3, "x", zoom=((2.5, 7.5), (0.2, 5.2)), coarsen=1),
    Plane("example-7", [((0, 12), (0, 12))] * 5, "y"),
]

# Cases that are not in the paper. The command draws these itself.
OTHERS = [
    "haas-sturtevant",
    "shock-bubble-3d",
    "triple-point",
    "richtmyer-meshkov",
    "rayleigh-taylor",
    "underwater-explosion",
    "spherical-collapse",
    "far-field-collapse",
    "wall-collapse",
    "jet",
]
