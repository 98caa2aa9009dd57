"""The errors of the paper's Examples 1 and 2, against `pccu` on a fine grid."""

from scripts.page import Page, code
from scripts.results import mean_error
from scripts.runs import SCHEMES, Runner

HEADER = ["Case", "Reference cells", *map(code, SCHEMES)]

# The reference's cells, and each scheme's error in an independent scalar implementation.
EXPECTED = {
    "example-1": (3000, (0.491, 0.418, 0.299, 0.108)),
    "example-2": (7200, (0.348, 0.182, 0.142, 0.085)),
}


def measure(runner: Runner, page: Page) -> list[list[str]]:
    """A row for each example. The error is ∫|ρ − reference| dx."""
    rows = []
    for case, (cells, expected_errors) in EXPECTED.items():
        fine = runner.run(f"{case}-reference-{cells}", case, "pccu", [cells]).frame()["rho"]
        row = [code(case), str(cells)]
        for scheme, expected in zip(SCHEMES, expected_errors, strict=True):
            result = runner.run(f"{case}-{scheme}", case, scheme)
            density, [(low, high)] = result.frame()["rho"], result.summary["bounds"]
            error = (high - low) * mean_error(density, fine.reshape(len(density), -1).mean(axis=1))
            page.claim(error <= 1.05 * expected, f"{case}, {scheme}: an error within 5%, or lower")
            row.append(f"{error:.3f} ({expected:.3f})")
        rows.append(row)
    return rows
