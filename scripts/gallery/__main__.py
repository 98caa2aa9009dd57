"""Runs the paper's examples and the other cases, and redraws the gallery."""

import argparse
from pathlib import Path

from PIL import Image

from scripts import example_errors, runs
from scripts.figures import render, save_colour, save_grey
from scripts.gallery import costs, profiles, schlieren, symmetry
from scripts.gallery.examples import LINES, OTHERS, PLANES, Line, Plane
from scripts.page import Page

MAX_IMAGE_BYTES = 5_000_000


def show_line(example: Line, runner: runs.Runner, page: Page) -> None:
    results, reference = example.run(runner), example.run_reference(runner)
    save_colour(render(profiles.draw(example, results, reference)), page.image(example.case))
    costs.tabulate(page, example.case, results | {"reference": reference})


def show_plane(example: Plane, runner: runs.Runner, page: Page, coarsen: int) -> None:
    results = example.run(runner, coarsen)
    sheet = schlieren.draw(results, list(enumerate(example.windows, start=1)))
    save_grey(render(sheet), page.image(example.case))
    if example.zoom:
        zoom = schlieren.draw(results, [(-1, example.zoom)])
        save_grey(render(zoom), page.image(f"{example.case}-zoom"))
    costs.tabulate(page, example.case, results)
    for label, result in results.items():
        is_exact = symmetry.is_exact(result, example.mirrored)
        print(f"{example.case}, {label}: {'exactly' if is_exact else 'NOT'} mirror-symmetric")
        page.claim(is_exact, f"{example.case}, {label}: mirror symmetry")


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
            show_plane(plane, runner, page, options.coarsen)

    size = sum(path.stat().st_size for path in (options.docs / "images").iterdir())
    page.claim(size < MAX_IMAGE_BYTES, f"the pictures, {size:,} bytes, take under 5 MB")
    page.finish()


if __name__ == "__main__":
    main()
