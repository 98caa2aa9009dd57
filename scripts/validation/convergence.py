"""Orders of convergence on smooth two-fluid flow, from the differences between three grids."""

from dataclasses import dataclass, replace
from itertools import pairwise
from math import ceil, log

from scripts.page import Page, code, scientific
from scripts.results import Array, Frame, energy_slope, mean_error
from scripts.runs import SCHEMES, Runner

# The limiter clips the extrema, which keeps coarse grids a little below 2.
LEAST_SECOND_ORDER = 1.7


@dataclass(frozen=True)
class Study:
    name: str
    geometry: str
    dimensions: int
    coarsest: int
    end: float
    least_fifth_order: float = 4.8

    def under(self, scheme: str) -> "Study":
        """The order of `ld-hancock` is erratic on waves of fewer than 48 cells, in 1-D too."""
        if scheme == "ld-hancock" and self.geometry == "planar":
            return replace(self, coarsest=max(self.coarsest, 48))
        return self

    @property
    def ratio(self) -> int:
        """A radius starts at a face, so only an odd ratio keeps the coarse centres."""
        return 2 if self.geometry == "planar" else 3

    @property
    def grids(self) -> list[int]:
        return [self.coarsest * self.ratio**level for level in range(3)]

    def step(self, scheme: str, cells: int) -> float:
        """Three stages take the same small step on every grid, so their error in time cancels.

        `ld-hancock` has no such split between time and space: its steps shrink with the cells.
        Their number is even, since two steps in a row sweep the axes in opposite orders.
        """
        if scheme != "ld-hancock":
            return 0.125 / self.grids[-1]
        coarsest_steps = 2 * ceil(2 * self.end * self.coarsest)
        return self.end / (coarsest_steps * cells // self.coarsest)

    def case(self, scheme: str, cells: int) -> str:
        axes = "xyz"[: self.dimensions]
        is_planar = self.geometry == "planar"
        # With a centre at 0, each centre is also one of a grid twice as fine.
        low = -0.5 / cells if is_planar else 0
        sides = "periodic" if is_planar else "wall"
        return "\n".join(
            [
                f"grid.cells = {[cells] * self.dimensions}",
                f"grid.geometry = '{self.geometry}'",
                *(f"grid.{axis} = {[low, low + 1]}\nboundary.{axis} = '{sides}'" for axis in axes),
                f"time.end = {self.end}",
                f"time.dt = {self.step(scheme, cells)}",
                "[[region]]",
                waves(axes) if is_planar else pulse(axes),
            ]
        )

    def watched(self, frame: Frame, is_finer: bool) -> list[Array]:
        """ρ, p and Γ. A finer grid gives them at the centres of the coarser one."""
        if is_finer:
            frame = frame[(slice((self.ratio - 1) // 2, None, self.ratio),) * self.dimensions]
        return [frame["rho"], frame["p"], energy_slope(frame)]


STUDIES = [
    Study("1-D", "planar", 1, 100, 0.1),
    Study("2-D", "planar", 2, 50, 0.1),
    Study("3-D", "planar", 3, 24, 0.03125),
    Study("spherical", "spherical", 1, 120, 0.125),
    # The cells next to the axis are less accurate.
    Study("axisymmetric", "axisymmetric", 2, 30, 0.05, least_fifth_order=3),
]


def waves(axes: str) -> str:
    """Every field varies along every axis."""

    def wave(signs: str, phase: float) -> str:
        terms = " ".join(f"{sign} {axis}" for sign, axis in zip(signs, axes, strict=False))
        return f"sin(2*pi*({phase} {terms}))"

    slope = f"(2 + 0.3*{wave('+-+', 0.05)})"
    velocities = zip("uvw"[: len(axes)], ["+++", "-++", "++-"], [0, 0.4, 0.7], strict=False)
    return "\n".join(
        [
            f"gamma = '1 + 1/{slope}'",
            f"pi_inf = '(2.5 - {slope})/(1 + {slope})'",
            f"rho = '1 + 0.2*{wave('++-', 0.15)}'",
            f"p = '1 + 0.1*{wave('+--', 0.25)}'",
            *(f"{name} = '0.3 + 0.1*{wave(signs, phase)}'" for name, signs, phase in velocities),
        ]
    )


def pulse(axes: str) -> str:
    """A ball of pressure and of another fluid, on the origin."""
    bump = f"exp(-30*({' + '.join(f'{axis}^2' for axis in axes)}))"
    return f"gamma = '1.4 + 0.2*{bump}'\nrho = '1 + 0.2*{bump}'\np = '1 + 0.3*{bump}'"


def differences(runner: Runner, study: Study, scheme: str) -> list[list[float]]:
    """For each pair of neighbouring grids, the mean difference in each watched field."""
    cases = {cells: runner.write_case(study.case(scheme, cells)) for cells in study.grids}
    frames = [
        runner.run(f"smooth-{study.name}-{scheme}-{cells}", case, scheme).frame()
        for cells, case in cases.items()
    ]
    return [
        list(map(mean_error, study.watched(coarse, False), study.watched(fine, True)))
        for coarse, fine in pairwise(frames)
    ]


def report(runner: Runner, page: Page) -> None:
    rows = []
    for common in STUDIES:
        for scheme in SCHEMES:
            study = common.under(scheme)
            coarse, fine = differences(runner, study, scheme)
            orders = [log(a / b, study.ratio) for a, b in zip(coarse, fine, strict=True)]
            least = study.least_fifth_order if scheme == "ai-weno" else LEAST_SECOND_ORDER
            page.claim(min(orders) >= least, f"the order of {scheme}, {study.name}")
            grids = ", ".join(map(str, study.grids))
            shown = [f"{order:.2f}" for order in orders]
            rows.append([study.name, grids, code(scheme), scientific(fine[0], 1), *shown])
    header = ["Grid", "Cells per axis", "Scheme", "Last difference in ρ", "Order in ρ", "p", "Γ"]
    page.table("convergence", header, rows)
