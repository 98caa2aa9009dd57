"""The paper's seven examples: which runs each needs, and what its pictures show."""

import tomllib
from dataclasses import dataclass

from scripts.results import Result
from scripts.runs import ROOT, SCHEMES, Runner

Interval = tuple[float, float]
Window = tuple[Interval, Interval]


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

    def run(self, runner: Runner, coarsen: int) -> dict[str, Result]:
        """Runs each scheme, and `ai-weno` again without `hybrid` if the case has it."""
        case = tomllib.loads((ROOT / "cases" / f"{self.case}.toml").read_text(encoding="utf-8"))
        cells = [count // coarsen for count in case["grid"]["cells"]]
        is_hybrid = case["scheme"].get("hybrid", False)
        results = {}
        for scheme in SCHEMES:
            label = "ai-weno, hybrid" if is_hybrid and scheme == "ai-weno" else scheme
            results[label] = runner.run(f"{self.case}-{scheme}", self.case, scheme, cells)
        if is_hybrid:
            name, settings = f"{self.case}-ai-weno-plain", {"scheme.hybrid": False}
            results["ai-weno"] = runner.run(name, self.case, "ai-weno", cells, settings)
        return results


def following(*left_edges: float) -> list[Window]:
    """Unit squares that move with a bubble."""
    return [((left, left + 1), (-0.5, 0.5)) for left in left_edges]


LINES = [
    Line("example-1", 6000, {"rho": (-0.55, -0.4), "u": (-0.2, 0.9)}),
    Line("example-2", 7200, {"rho": (2.5, 4.8)}),
    Line("example-3", 6400, {"rho": (0.79, 0.87)}),
]

# The cheapest comes first.
PLANES = [
    Plane("example-6", [((0, 10), (0, 6))] * 3, "x", zoom=((2.5, 7.5), (0.2, 5.2))),
    Plane("example-7", [((0, 12), (0, 12))] * 5, "y"),
    Plane("example-5", following(-0.5, -0.6, -0.75, -0.9, -1.0, -1.15), "y"),
    Plane("example-4", following(-0.5, -0.75, -0.95, -1.15, -1.4, -1.6), "y"),
]

# Cases that are not in the paper. The command draws these itself.
OTHERS = [
    "haas-sturtevant",
    "shock-bubble-3d",
    "triple-point",
    "richtmyer-meshkov",
    "rayleigh-taylor",
    "underwater-explosion",
]
