"""The table of what each run cost."""

from scripts.page import Page
from scripts.results import Result

HEADER = ["Run", "Cells", "Steps", "First-order repairs", "Wall time", "CPU time"]


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds < 10 else f"{seconds:.0f} s"


def tabulate(page: Page, name: str, results: dict[str, Result]) -> None:
    rows = [
        [
            label,
            "×".join(map(str, result.summary["cells"])),
            f"{result.summary['steps']:,}",
            f"{result.summary['repairs']['first_order']:,}",
            duration(result.receipt["wall_seconds"]),
            duration(result.receipt["cpu_seconds"]),
        ]
        for label, result in results.items()
    ]
    page.table(name, HEADER, rows)
