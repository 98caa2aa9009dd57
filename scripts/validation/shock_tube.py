"""The Riemann problems of tests/expected/riemann.csv, and their exact densities.

The waves are built from the table's star states, so nothing here depends on the library's solver.
"""

import csv
from dataclasses import dataclass

import numpy as np

from scripts.results import Array, Frame
from scripts.runs import ROOT, Runner


@dataclass(frozen=True)
class ShockTube:
    name: str
    row: dict[str, float]

    def solve(self, runner: Runner, scheme: str, cells: int) -> Frame:
        case = runner.write_case(self.case())
        return runner.run(f"{self.name}-{scheme}-{cells}", case, scheme, [cells]).frame()

    def case(self) -> str:
        row = self.row
        fluids = {side: (row[f"gamma_{side}"], row[f"pi_inf_{side}"]) for side in "lr"}
        lines = ["grid.x = [0, 1]", "grid.cells = [400]", f"time.end = {row['t']}"]
        for number, (gamma, pi_inf) in enumerate(dict.fromkeys(fluids.values())):
            lines.append(f"fluid.f{number} = {{ gamma = {gamma}, pi_inf = {pi_inf} }}")
        for side, comparison in zip("lr", ["<", ">="], strict=True):
            lines += ["[[region]]", f"where = 'x {comparison} {row['x0']}'"]
            keys = ("gamma", "pi_inf", "rho", "u", "p")
            lines += [f"{key} = {row[f'{key}_{side}']}" for key in keys]
        return "\n".join(lines)

    def exact_density(self, x: Array) -> Array:
        speed = (x - self.row["x0"]) / self.row["t"]
        left, right = self._density_beside("l", -1, speed), self._density_beside("r", 1, speed)
        return np.where(speed < self.row["u_star"], left, right)

    def _density_beside(self, side: str, sign: int, speed: Array) -> Array:
        """Across one outer wave, which runs in the direction `sign`."""
        keys = ("rho", "u", "p", "gamma", "pi_inf", "rho_star")
        rho, u, p, gamma, pi_inf, rho_star = (self.row[f"{key}_{side}"] for key in keys)
        outward = sign * (speed - u)
        if self.row["p_star"] > p:
            shock = sign * rho_star * (self.row["u_star"] - u) / (rho_star - rho)
            return np.where(outward < shock, rho_star, rho)
        mach = outward / np.sqrt(gamma * (p + pi_inf) / rho)
        sound_ratio = np.clip((2 + (gamma - 1) * mach) / (gamma + 1), 0, 1)
        density: Array = np.maximum(rho * sound_ratio ** (2 / (gamma - 1)), rho_star)
        return density


def read_all() -> dict[str, ShockTube]:
    with (ROOT / "tests" / "expected" / "riemann.csv").open(encoding="utf-8") as file:
        rows = {row.pop("name"): row for row in csv.DictReader(file)}
    return {
        name: ShockTube(name, {key: float(text) for key, text in row.items()})
        for name, row in rows.items()
    }
