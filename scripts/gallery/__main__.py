"""Runs the paper's examples and the other cases, and redraws the gallery."""

import argparse
from pathlib import Path

from PIL import Image

from scripts import example_errors, runs
from scripts.figures import render, save_colour, save_grey
from scripts.gallery import costs, profiles, schlieren, symmetry
from scripts.gallery.examples import LINES, OTHERS, PLANES, Line, Plane, read_case
from scripts.page import Page
from scripts.results import Result

MAX_IMAGE_BYTES = 5_000_000
CHECK_COARSENING = 5
README_CELLS = (600, 150)


def show_line(example: Line, runner: runs.Runner, page: Page) -> dict[str, Result]:
    results, reference = example.run(runner), example.run_reference(runner)
    save_colour(render(profiles.draw(example, results, reference)), page.image(example.case))
    return results


def check_symmetry(example: Plane, results: dict[str, Result], page: Page) -> None:
    for label, result in results.items():
        is_exact = symmetry.is_exact(result, example.mirrored)
        run = f"{example.case}, {label}, on {result.summary['cells']} cells"
        print(f"{run}: {'exactly' if is_exact else 'NOT'} mirror-symmetric", flush=True)
        page.claim(is_exact, f"{run}: mirror symmetry")


def check_halving(example: Plane, runner: runs.Runner, page: Page) -> None:
    """A half cannot show its own symmetry, so a coarser whole does."""
    wholes, halves = (example.run(runner, CHECK_COARSENING, half) for half in (False, True))
    check_symmetry(example, wholes, page)
    for label, whole in wholes.items():
        is_same = symmetry.is_upper_half(halves[label], whole)
        page.claim(is_same, f"{example.case}, {label}: the half equals the upper half of the whole")


def show_plane(
    example: Plane, runner: runs.Runner, page: Page, coarsen: int, half: bool
) -> dict[str, Result]:
    results = example.run(runner, coarsen, half)
    sheet = schlieren.draw(results, list(enumerate(example.windows, start=1)), half)
    save_grey(render(sheet), page.image(example.case))
    if example.zoom:
        zoom = schlieren.draw(results, [(-1, example.zoom)], half)
        save_grey(render(zoom), page.image(f"{example.case}-zoom"))
    if half:
        check_halving(example, runner, page)
    else:
        check_symmetry(example, results, page)
    return results


def show_other(case: str, runner: runs.Runner, page: Page) -> dict[str, Result]:
    scheme = read_case(case)["scheme"]["name"]
    result = runner.run(case, case, scheme, formats="png")
    save_colour(Image.open(result.frame_path(-1, "png")), page.image(case))
    return {scheme: result}


def show_readme(runner: runs.Runner, page: Page) -> None:
    """The picture that the README's first command draws."""
    result = runner.run("readme", "example-4", "ld-pccu", README_CELLS, formats="png")
    save_grey(Image.open(result.frame_path(-1, "png")), page.image("bubble"))


def main() -> None:
    parts = [line.case for line in LINES] + [plane.case for plane in PLANES] + [*OTHERS, "readme"]
    parser = argparse.ArgumentParser(prog="python3 -m scripts.gallery", description=__doc__)
    runs.add_options(parser)
    parser.add_argument(
        "--runs",
        type=Path,
        default=runs.ROOT / "out" / "gallery",
        help="where the runs are kept, to be reused or resumed [default: out/gallery]",
    )
    parser.add_argument(
        "--only", nargs="+", choices=parts, default=parts, help="redraw these, and leave the table"
    )
    parser.add_argument(
        "--coarsen",
        type=int,
        metavar="N",
        help="divide the 2-D examples' cells by N [default: 2, but 1 for Example 6]",
    )
    parser.add_argument("--whole", action="store_true", help="run both halves of Examples 4 and 5")
    options = parser.parse_args()
    runner, page = runs.from_options(options, options.runs), Page(options.docs / "gallery.md")

    cases = {}
    for line in LINES:
        if line.case in options.only:
            cases[line.case] = show_line(line, runner, page)
    print("Errors, with the expected ones in brackets")
    for row in [example_errors.HEADER, *example_errors.measure(runner, page)]:
        print(*row, sep="\t")
    for plane in PLANES:
        if plane.case in options.only:
            coarsen, half = options.coarsen or plane.coarsen, plane.is_halved and not options.whole
            cases[plane.case] = show_plane(plane, runner, page, coarsen, half)
    for case in OTHERS:
        if case in options.only:
            cases[case] = show_other(case, runner, page)
    if "readme" in options.only:
        show_readme(runner, page)
    if set(options.only) == set(parts):
        costs.tabulate(page, cases)

    size = sum(path.stat().st_size for path in (options.docs / "images").iterdir())
    page.claim(size < MAX_IMAGE_BYTES, f"the pictures, {size:,} bytes, take under 5 MB")
    page.finish()


if __name__ == "__main__":
    main()
