"""Measures every figure of the validation page again, and checks what the page claims."""

import argparse
import tempfile
from pathlib import Path

from scripts import example_errors, runs
from scripts.page import Page
from scripts.validation import (
    collapse,
    column,
    conservation,
    convergence,
    explosion,
    helium,
    jet,
    riemann,
    sedov,
    weaknesses,
)


def report_examples(runner: runs.Runner, page: Page) -> None:
    page.table("examples", example_errors.HEADER, example_errors.measure(runner, page))


PARTS = {
    "convergence": convergence.report,
    "riemann": riemann.report,
    "examples": report_examples,
    "helium": helium.report,
    "collapse": collapse.report,
    "jet": jet.report,
    "explosion": explosion.report,
    "sedov": sedov.report,
    "conservation": conservation.report,
    "column": column.report,
    "weaknesses": weaknesses.report,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m scripts.validation", description=__doc__)
    runs.add_options(parser)
    parser.add_argument(
        "--runs", type=Path, help="keep the runs there, to be reused [default: discard them]"
    )
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS, help="the parts to do")
    options = parser.parse_args()
    page = Page(options.docs / "validation.md")
    with tempfile.TemporaryDirectory() as scratch:
        runner = runs.from_options(options, options.runs or Path(scratch))
        for part in options.only:
            PARTS[part](runner, page)
    page.finish()


if __name__ == "__main__":
    main()
