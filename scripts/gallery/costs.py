"""The table of the steps and repairs of every run."""

from scripts.page import Page, code
from scripts.results import Result
from scripts.runs import SCHEMES


def entry(result: Result) -> str:
    steps, repairs = result.summary["steps"], result.summary["repairs"]["first_order"]
    return f"{steps:,} ({repairs:,})" if repairs else f"{steps:,}"


def tabulate(page: Page, cases: dict[str, dict[str, Result]]) -> None:
    """A row for each case. The runs of one scheme, with and without an option, share a column."""
    rows = []
    for case, labelled in cases.items():
        results = list(labelled.values())
        columns = [
            "; ".join(entry(result) for result in results if result.summary["scheme"] == scheme)
            for scheme in SCHEMES
        ]
        rows.append([code(case), "×".join(map(str, results[0].summary["cells"])), *columns])
    page.table("runs", ["Case", "Cells", *map(code, SCHEMES)], rows)
