"""How still a hydrostatic column stays between two walls."""

import numpy as np

from scripts.page import Page, code, scientific
from scripts.runs import SCHEMES, Runner

GRIDS = (25, 100)
WATER = """
grid = { x = [0, 10], cells = [100] }
boundary.x = "wall"
physics.gravity = [-9.81]
time.end = 1
fluid.water = { gamma = 4.4, pi_inf = 6e8 }
fluid.air = { gamma = 1.4 }

[[region]]
fluid = "water"
rho = 1000
p = "1e5 + 1000*9.81*(10 - x)"
"""
AIR_ABOVE = """
[[region]]
where = "x > 8"
fluid = "air"
rho = 1.2
p = "1e5 + 1000*9.81*2 - 1.2*9.81*(x - 8)"
"""
COLUMNS = {"water": WATER, "water under air": WATER + AIR_ABOVE}
SAMPLES = 20
WATER_SPEED = 1e-10
SURFACE_SPEED = 1e-8


def unrest(runner: Runner, column: str, scheme: str, cells: int) -> tuple[float, float]:
    """The largest speed, and the largest change of pressure, in any cell and frame."""
    name = f"column-{column.replace(' ', '-')}-{scheme}-{cells}"
    times = [sample / SAMPLES for sample in range(SAMPLES)]
    settings = {"time.outputs": times}
    result = runner.run(name, runner.write_case(COLUMNS[column]), scheme, [cells], settings)
    frames = np.array(result.frames())
    return np.abs(frames["u"]).max(), np.abs(frames["p"] - frames["p"][0]).max()


def report(runner: Runner, page: Page) -> None:
    rows = []
    for column in COLUMNS:
        for scheme in SCHEMES:
            speeds, changes = zip(*(unrest(runner, column, scheme, n) for n in GRIDS), strict=True)
            if column == "water":
                page.claim(max(speeds) < WATER_SPEED, f"{scheme}: water rests, to rounding")
            else:
                page.claim(max(speeds) < SURFACE_SPEED, f"{scheme}: the surface rests, to rounding")
            rows.append([column, code(scheme), *(scientific(n, 1) for n in speeds + changes)])
    titles = [f"{title}, {cells} cells" for title in ("m/s", "Pa") for cells in GRIDS]
    page.table("column", ["Column", "Scheme", *titles], rows)
