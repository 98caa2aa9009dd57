"""Errors against exact Riemann solutions, and the comparison with MFC."""

import numpy as np

from scripts.figures import COLOURS, new_figure, render, save_colour
from scripts.page import Page, code, scientific
from scripts.results import mean_error
from scripts.runs import SCHEMES, Runner
from scripts.validation.shock_tube import ShockTube, read_all

CELLS = 400
# By cells, from MFC's examples/1D_kapilashocktube/README.md. They are divided by the jump in ρ.
MFC_ERRORS = {250: 3.69e-3, 500: 2.32e-3, 1000: 1.11e-3, 2000: 7.18e-4}


def error(tube: ShockTube, runner: Runner, scheme: str, cells: int) -> float:
    frame = tube.solve(runner, scheme, cells)
    return mean_error(frame["rho"], tube.exact_density(frame["x"]))


def tabulate(tubes: dict[str, ShockTube], runner: Runner, page: Page) -> None:
    rows = []
    for name, tube in tubes.items():
        row = [code(name)]
        for scheme in SCHEMES:
            found = error(tube, runner, scheme, CELLS)
            expected = tube.row[f"l1_{scheme.replace('-', '_')}"]
            page.claim(found <= 1.05 * expected, f"{name}, {scheme}: an error within 5%, or lower")
            row.append(f"{scientific(found)} ({found / expected:.2f})")
        rows.append(row)
    page.table("riemann", ["Problem", *map(code, SCHEMES)], rows)


def draw(tubes: dict[str, ShockTube], runner: Runner, page: Page) -> None:
    figure, x = new_figure(1500, 600), np.linspace(0, 1, 4001)
    for axes, (name, tube) in zip(figure.subplots(2, 5).flat, tubes.items(), strict=True):
        axes.plot(x, tube.exact_density(x), color="black", linewidth=1, label="exact")
        for scheme in SCHEMES:
            frame = tube.solve(runner, scheme, CELLS)
            axes.plot(frame["x"], frame["rho"], color=COLOURS[scheme], linewidth=1, label=scheme)
        axes.set(title=name, xlim=(0, 1), yscale="log" if name == "leblanc" else "linear")
    figure.axes[0].legend()
    figure.supxlabel("x")
    figure.supylabel("ρ")
    save_colour(render(figure), page.image("riemann"))


def compare_with_mfc(tube: ShockTube, runner: Runner, page: Page) -> None:
    jump = tube.row["rho_l"] - tube.row["rho_r"]
    errors = {"MFC": list(MFC_ERRORS.values())}
    for scheme in SCHEMES:
        errors[code(scheme)] = [error(tube, runner, scheme, cells) / jump for cells in MFC_ERRORS]
    for scheme in SCHEMES:
        ratios = np.divide(errors[code(scheme)], errors["MFC"])
        if scheme == "ld-hancock":
            page.claim(ratios.max() < 1, f"{scheme}: a smaller error than MFC on every grid")
        else:
            page.claim(ratios.min() > 1, f"{scheme}: a larger error than MFC on every grid")
    rows = [[name, *map(scientific, values)] for name, values in errors.items()]
    page.table("mfc", ["Cells", *map(str, MFC_ERRORS)], rows)


def report(runner: Runner, page: Page) -> None:
    tubes = read_all()
    tabulate(tubes, runner, page)
    draw(tubes, runner, page)
    compare_with_mfc(tubes["water-air-50"], runner, page)
