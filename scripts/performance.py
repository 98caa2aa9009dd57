"""Plots error against time, from the tables that `cargo bench --bench compare` prints."""

import re
import sys

from matplotlib.figure import Figure

from scripts.figures import render, save_colour
from scripts.runs import ROOT

TITLES = {
    "cases/example-3.toml": "Water–air shock tube, against the exact solution",
    "cases/example-4.toml": "Shock and helium bubble, against a fine run",
}


def main() -> None:
    figure = Figure(figsize=(10, 4), layout="constrained")
    rows = [line.strip("| \n").split(" | ") for line in sys.stdin if line.startswith("| ")]
    for place, (case, title) in enumerate(TITLES.items(), start=1):
        first = [row[0] for row in rows].index(case)
        table = []
        for row in rows[first + 1 :]:
            if not re.match(r"\[\d", row[0]):
                break
            table.append([[float(word) for word in cell.split(",")] for cell in row[1:]])
        axes = figure.add_subplot(1, 2, place, title=title, xlabel="Seconds on one core")
        for scheme, runs in zip(rows[first][1:], zip(*table, strict=True), strict=True):
            errors, seconds = zip(*runs, strict=True)
            axes.loglog(seconds, errors, "o-", label=scheme)
        axes.set_ylabel("Mean error in density")
        axes.grid(which="both", alpha=0.3)
        axes.legend()
    save_colour(render(figure), ROOT / "docs" / "images" / "time-to-solution.png")


if __name__ == "__main__":
    main()
