"""What closed curved grids conserve, through an explosion and its reflections."""

from scripts.page import Page, code, scientific
from scripts.runs import SCHEMES, Runner
from scripts.validation import explosion

ROUNDING = 1e-13
CLOSED = {"time.end": 1e-3, "boundary.x": "wall"}
# The charge moves along a periodic pipe, so there is axial momentum and no wall takes it.
PIPE = {
    "grid.x": [-0.5, 0.5],
    "boundary.x": "periodic",
    "boundary.y": "wall",
    "region.2.u": 300,
}
GRIDS = {
    "spherical": ([400], explosion.settings(1) | CLOSED),
    "axisymmetric": ([64, 64], explosion.settings(2) | CLOSED | PIPE),
}


def report(runner: Runner, page: Page) -> None:
    rows = []
    for geometry, (cells, settings) in GRIDS.items():
        for scheme in SCHEMES:
            name = f"closed-{geometry}-{scheme}"
            summary = runner.run(name, explosion.CASE, scheme, cells, settings, "none").summary
            start, end = (
                [totals["mass"], totals["energy"], *totals["momentum"][:-1]]
                for totals in (summary["totals"]["start"], summary["totals"]["end"])
            )
            changes = [abs(after / before - 1) for before, after in zip(start, end, strict=True)]
            page.claim(max(changes) < ROUNDING, f"{geometry}, {scheme}: conserved to rounding")
            mass, energy, *axial = (scientific(change, 0) for change in changes)
            rows.append([geometry, code(scheme), summary["steps"], mass, energy, *(axial or "–")])
    header = ["Grid", "Scheme", "Steps", "Mass", "Energy", "Axial momentum"]
    page.table("conservation", header, rows)
