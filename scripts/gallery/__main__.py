"""Runs the paper's examples and the other cases, and redraws the gallery."""

import argparse
from pathlib import Path

from PIL import Image

from scripts import example_errors, runs
from scripts.figures import render, save_colour, save_grey
from scripts.gallery import costs, profiles, schlieren, symmetry
from scripts.gallery.examples import LINES, OTHERS, PLANES, Line, Plane
from scripts.page import Page
from scripts.results import Result

MAX_IMAGE_BYTES = 5_000_000
CHECK_COARSENING = 5


def show_line(example: Line, runner: runs.Runner, page: Page) -> None:
    results, reference = example.run(runner), example.run_reference(runner)
    save_colour(render(profiles.draw(example, results, reference)), page.image(example.case))
    costs.tabulate(page, example.case, results | {"reference": reference})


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


def show_plane(example: Plane, runner: runs.Runner, page: Page, coarsen: int, half: bool) -> None:
    results = example.run(runner, coarsen, half)
    sheet = schlieren.draw(results, list(enumerate(example.windows, start=1)), half)
    save_grey(render(sheet), page.image(example.case))
    if example.zoom:
        zoom = schlieren.draw(results, [(-1, example.zoom)], half)
        save_grey(render(zoom), page.image(f"{example.case}-zoom"))
    costs.tabulate(page, example.case, results)
    if half:
        check_halving(example, runner, page)
    else:
        check_symmetry(example, results, page)


def show_others(runner: runs.Runner, page: Page) -> None:
    results = {case: runner.run(case, case, "ld-pccu", formats="png") for case in OTHERS}
    for case, result in results.items():
        save_colour(Image.open(result.frame_path(-1, "png")), page.image(case))
    costs.tabulate(page, "others", results)


def main() -> None:
    parts = [example.case for example in LINES] + ["others"] + [plane.case for plane in PLANES]
    parser = argparse.ArgumentParser(prog="python3 -m scripts.gallery", description=__doc__)
    runs.add_options(parser)
    parser.add_argument(
        "--runs",
        type=Path,
        default=runs.ROOT / "out" / "gallery",
        help="where the runs are kept, to be reused or resumed [default: out/gallery]",
    )
    parser.add_argument("--only", nargs="+", choices=parts, default=parts, help="the parts to do")
    parser.add_argument(
        "--coarsen", type=int, default=1, metavar="N", help="divide the 2-D examples' cells by N"
    )
    parser.add_argument("--whole", action="store_true", help="run both halves of Examples 4 and 5")
    options = parser.parse_args()
    runner, page = runs.from_options(options, options.runs), Page(options.docs / "gallery.md")

    for line in LINES:
        if line.case in options.only:
            show_line(line, runner, page)
    print("Errors, with the expected ones in brackets")
    for row in [example_errors.HEADER, *example_errors.measure(runner, page)]:
        print(*row, sep="\t")
    if "others" in options.only:
        show_others(runner, page)
    for plane in PLANES:
        if plane.case in options.only:
            show_plane(plane, runner, page, options.coarsen, plane.is_halved and not options.whole)

    size = sum(path.stat().st_size for path in (options.docs / "images").iterdir())
    page.claim(size < MAX_IMAGE_BYTES, f"the pictures, {size:,} bytes, take under 5 MB")
    page.finish()


if __name__ == "__main__":
    main()
