"""The case files that only the validation page uses, in the folder `cases` beside this file."""

from pathlib import Path

from scripts.runs import Runner


def copy(name: str, runner: Runner) -> Path:
    source = Path(__file__).parent / "cases" / f"{name}.toml"
    return runner.write_case(source.read_text(encoding="utf-8"))
