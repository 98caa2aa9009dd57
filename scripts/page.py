"""A page of `docs/`. Its prose is edited in place, and its tables are written by a program.

A table stands between the lines `<!-- table NAME -->` and `<!-- end -->`.
"""

import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path


class Page:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.failures: list[str] = []

    def image(self, name: str) -> Path:
        return self.path.parent / "images" / f"{name}.png"

    def table(self, name: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        """Replaces the table in the page, and prints it."""
        lines = [header, ["---"] * len(header), *rows]
        table = "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)
        print(f"{name}\n{table}", flush=True)
        place = re.compile(rf"(<!-- table {re.escape(name)} -->\n).*?(<!-- end -->)", re.DOTALL)
        old = self.path.read_text(encoding="utf-8")
        new, count = place.subn(lambda marks: f"{marks[1]}\n{table}\n{marks[2]}", old)
        if count != 1:
            sys.exit(f"{self.path} has {count} places for the table {name}, instead of one")
        self.path.write_text(new, encoding="utf-8")

    def claim(self, holds: bool, what: str) -> None:
        """Notes whether something that the prose says is still true."""
        if not holds:
            self.failures.append(f"Does not hold: {what}")

    def finish(self) -> None:
        """Exits, with status 1 if a claim failed."""
        sys.exit("\n".join(self.failures) or None)


def code(name: str) -> str:
    return f"`{name}`"


def scientific(number: float, digits: int = 2) -> str:
    """As in 3.69e-3."""
    return re.sub(r"e\+?(-?)0?", r"e\1", f"{number:.{digits}e}") if number else "0"
