"""Three small flows, each of which one scheme gets visibly wrong."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from scripts.page import Page, code, scientific
from scripts.results import Array, Result
from scripts.runs import SCHEMES, Runner
from scripts.validation import case_files


def pulse(result: Result) -> Array:
    """The pressure of the sound in the water."""
    frame = result.frame()
    pressure: Array = frame["p"][frame["x"] > 0.6] - 1e5
    return pressure


def crest(result: Result) -> float:
    return float(pulse(result).max())


def trough(result: Result) -> float:
    return float(-pulse(result).min())


def ringing(result: Result) -> float:
    """The largest relative error in the density behind a Mach 3 shock."""
    frame = result.frame()
    behind = frame["rho"][(frame["x"] > 0.05) & (frame["x"] < 0.68)]
    return float(np.abs(behind / (27 / 7) - 1).max())


def cross_flow(result: Result) -> float:
    """Over all frames, since it comes in bursts."""
    return max(float(np.abs(frame["v"]).max()) for frame in result.frames())


@dataclass(frozen=True)
class Weakness:
    case: str
    quantity: str
    measure: Callable[[Result], float]
    show: Callable[[float], str]
    exact: float
    # The scheme that the page names as the furthest from the exact value.
    worst: str
    settings: dict[str, object] = field(default_factory=dict)


def standing_shock(span: str, worst: str, settings: dict[str, object]) -> Weakness:
    show = partial(scientific, digits=1)
    return Weakness(
        "standing-shock", f"Speed across the duct, {span}", cross_flow, show, 0, worst, settings
    )


# The crest is 10 Pa times 2Z/(Z + Z of air), with Z = ρc of water.
WEAKNESSES = [
    Weakness("sound-air-water", "Crest in the water, Pa", crest, "{:z.1f}".format, 19.995, "pccu"),
    Weakness("sound-air-water", "Depth of the trough, Pa", trough, "{:z.1f}".format, 0, "pccu"),
    Weakness("slow-shock", "Largest error in ρ behind it", ringing, "{:.1%}".format, 0, "ai-weno"),
    standing_shock("to t = 100", "ai-weno", {}),
    standing_shock("to t = 400", "ai-weno", {"time.end": 400, "time.every": 10}),
]


def report(runner: Runner, page: Page) -> None:
    rows = []
    for index, weakness in enumerate(WEAKNESSES):
        case = case_files.copy(weakness.case, runner)
        found = [
            weakness.measure(
                runner.run(f"weakness-{index}-{scheme}", case, scheme, None, weakness.settings)
            )
            for scheme in SCHEMES
        ]
        worst = SCHEMES[np.abs(np.subtract(found, weakness.exact)).argmax()]
        page.claim(
            worst == weakness.worst, f"{weakness.case}: {weakness.worst} is the furthest off"
        )
        shown = map(weakness.show, [weakness.exact, *found])
        rows.append([code(weakness.case), weakness.quantity, *shown])
    page.table("weaknesses", ["Case", "Quantity", "Exact", *map(code, SCHEMES)], rows)
