"""Plots of a 1-D example against its reference."""

from matplotlib.figure import Figure

from scripts.figures import COLOURS, new_figure
from scripts.gallery.examples import Line
from scripts.results import Result

SYMBOLS = {"rho": "ρ", "u": "u"}


def draw(example: Line, results: dict[str, Result], reference: Result) -> Figure:
    """A row for each field: the whole line on the left, and the zoom on the right."""
    figure = new_figure(1200, 420 * len(example.zooms))
    rows = figure.subplots(len(example.zooms), 2, squeeze=False)
    for (whole, zoom), (field, (low, high)) in zip(rows, example.zooms.items(), strict=True):
        curves = [("reference", reference, "black", "")]
        curves += [(scheme, result, COLOURS[scheme], ".") for scheme, result in results.items()]
        for label, result, colour, marker in curves:
            x, values = result.frame()["x"], result.frame()[field]
            whole.plot(x, values, color=colour, linewidth=1, label=label)
            # One cell more at each end takes the curve to the edge of the plot.
            near = slice(x.searchsorted(low) - 1, x.searchsorted(high) + 1)
            zoom.plot(x[near], values[near], color=colour, linewidth=1, marker=marker)
        whole.axvspan(low, high, color="0.93", zorder=0)
        whole.set(xlabel="x", ylabel=SYMBOLS[field], xlim=reference.summary["bounds"][0])
        zoom.set(xlabel="x", xlim=(low, high))
    rows[0, 0].legend()
    figure.suptitle(f"{reference.summary['title']}, t = {reference.summary['time']:g}")
    return figure
