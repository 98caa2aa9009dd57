"""The speeds of the shocks and interfaces in Haas and Sturtevant's helium cylinder."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from scripts.figures import new_figure, render, save_colour
from scripts.page import Page, code
from scripts.results import Array, Frame, Result, energy_slope
from scripts.runs import SCHEMES, Runner
from scripts.validation.fronts import crossings, slope

# The time of the impact in the case file, and that of each frame after the impact, in µs.
IMPACT = 5
MICROSECONDS = np.arange(-IMPACT, 251, 5)


def wall_shock(frame: Frame, initial: Frame) -> float:
    """Half way up the incident shock, in the row by the tube's wall."""
    level = (initial["p"].min() + initial["p"].max()) / 2
    return float(crossings(frame["x"][-1], frame["p"][-1], level)[-1])


def axis_shock(frame: Frame, initial: Frame) -> float:
    """The leading point of the axis whose pressure has risen by 5%."""
    return float(crossings(frame["x"][0], frame["p"][0], 1.05 * initial["p"].min())[-1])


def edges(frame: Frame, initial: Frame) -> Array:
    """The points of the axis where Γ is half way between the two gases."""
    gases = energy_slope(initial[0])
    return crossings(frame["x"][0], energy_slope(frame[0]), (gases.min() + gases.max()) / 2)


def upstream_edge(frame: Frame, initial: Frame) -> float:
    return float(edges(frame, initial)[0])


def downstream_edge(frame: Frame, initial: Frame) -> float:
    return float(edges(frame, initial)[-1])


@dataclass(frozen=True)
class Feature:
    name: str
    locate: Callable[[Frame, Frame], float]
    # In µs after the impact.
    window: tuple[int, int]
    # Speeds in m/s.
    experiment: int
    quirk_karni: int
    # Whether the page claims that it is within the experiment's 10%.
    is_claimed: bool = True

    def track(self, result: Result) -> tuple[Array, Array]:
        """Times after the impact in s and positions in m, for the frames in the window."""
        start, end = self.window
        indices = np.flatnonzero((start <= MICROSECONDS) & (end >= MICROSECONDS)).tolist()
        positions = [self.locate(result.frame(index), result.frame(0)) for index in indices]
        return MICROSECONDS[indices] / 1e6, np.array(positions)


FEATURES = [
    Feature("incident shock", wall_shock, (0, 50), 410, 422),
    Feature("refracted shock", axis_shock, (5, 54), 900, 943),
    Feature("transmitted shock", axis_shock, (64, 250), 393, 377),
    Feature("upstream edge", upstream_edge, (0, 100), 170, 178, is_claimed=False),
    Feature("downstream edge", downstream_edge, (64, 250), 145, 146),
    Feature("jet", upstream_edge, (100, 250), 230, 227),
]
# The upstream edge accelerates, and the window of the measured speed is not known.
EARLY_EDGE = Feature("upstream edge, early", upstream_edge, (0, 50), 170, 178)


def draw(result: Result, page: Page) -> None:
    figure = new_figure(800, 480)
    axes = figure.subplots()
    for feature in FEATURES:
        times, positions = feature.track(result)
        axes.plot(1e3 * positions, 1e6 * times, ".", label=feature.name)
        line = positions.mean() + feature.experiment * (times - times.mean())
        axes.plot(1e3 * line, 1e6 * times, color="black", linewidth=0.7)
    title = f"Dots: {result.summary['scheme']}. Lines: the experiment's speeds"
    axes.set(xlabel="x, mm", ylabel="time after the impact, µs", title=title)
    axes.legend(loc="lower right")
    save_colour(render(figure), page.image("haas-sturtevant-tracks"))


def report(runner: Runner, page: Page) -> None:
    settings = {"time.outputs": [int(IMPACT + time) / 1e6 for time in MICROSECONDS]}
    results = {
        scheme: runner.run(f"helium-{scheme}", "haas-sturtevant", scheme, settings=settings)
        for scheme in SCHEMES
    }
    rows = []
    for feature in [*FEATURES, EARLY_EDGE]:
        row = [feature.name, "{}–{}".format(*feature.window), feature.experiment]
        row.append(feature.quirk_karni)
        for scheme, result in results.items():
            speed = slope(*feature.track(result))
            deviation = speed / feature.experiment - 1
            if feature.is_claimed:
                page.claim(abs(deviation) <= 0.1, f"{feature.name}, {scheme}: a speed within 10%")
            row.append(f"{speed:.0f} ({deviation:+.1%})")
        rows.append(row)
    header = ["m/s", "Window, µs", "Experiment", "Quirk and Karni", *map(code, SCHEMES)]
    page.table("helium", header, rows)
    draw(results["ld-pccu"], page)
