"""Running the `ldcu` command. A finished run is reused, and an interrupted one resumed."""

import argparse
import hashlib
import json
import subprocess
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from scripts.results import RECEIPT, Result

ROOT = Path(__file__).resolve().parent.parent
SCHEMES = ("pccu", "ld-pccu", "ai-weno", "ld-hancock")


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--ldcu", type=Path, help="the command [default: a fresh release build]")
    parser.add_argument("--threads", type=int, help="for each run [default: all cores]")
    parser.add_argument(
        "--docs", type=Path, default=ROOT / "docs", help="the folder of the page [default: docs]"
    )


def build() -> Path:
    target = ROOT / "target"
    command = ["cargo", "build", "--release", "--bin", "ldcu", "--target-dir", str(target)]
    subprocess.run(command, cwd=ROOT, check=True)
    return target / "release" / "ldcu"


@dataclass(frozen=True)
class Runner:
    ldcu: Path
    folder: Path
    threads: int | None

    def write_case(self, text: str) -> Path:
        """A case file named for its content, so that no run of an earlier text is reused."""
        path = self.folder / f"{hashlib.sha256(text.encode()).hexdigest()[:16]}.toml"
        self.folder.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def run(
        self,
        name: str,
        case: str | Path,
        scheme: str,
        cells: Sequence[int] | None = None,
        settings: Mapping[str, object] | None = None,
        formats: str = "npy",
    ) -> Result:
        """Runs `case` in the folder `name`. `settings` maps keys of the case file to new values."""
        arguments = ["run", str(case), "--scheme", scheme, "--format", formats]
        if cells:
            arguments += ["--cells", ",".join(map(str, cells))]
        for key, value in (settings or {}).items():
            arguments += ["--set", f"{key}={json.dumps(value)}"]

        result = Result(self.folder / name)
        receipt = result.folder / RECEIPT
        is_begun = receipt.exists() and result.receipt["arguments"] == arguments
        if not (is_begun and result.receipt["is_done"]):
            print(f"Running {name}", file=sys.stderr)
            self._execute(arguments, result, is_begun)
        return Result(result.folder)

    def _execute(self, arguments: list[str], result: Result, is_begun: bool) -> None:
        command = [str(self.ldcu), *arguments, "--quiet", "--out", str(result.folder)]
        if self.threads:
            command += ["--threads", str(self.threads)]
        checkpoint = result.folder / "checkpoint.ldcu"
        if is_begun and checkpoint.exists():
            command += ["--restart", str(checkpoint)]
        else:
            command.append("--overwrite")

        def record(is_done: bool) -> None:
            receipt = {"arguments": arguments, "is_done": is_done}
            (result.folder / RECEIPT).write_text(json.dumps(receipt))

        result.folder.mkdir(parents=True, exist_ok=True)
        record(is_done=False)
        process = subprocess.Popen(command)
        try:
            process.wait()
        except KeyboardInterrupt:
            # The command has the same signal from the terminal, and is writing its checkpoint.
            process.wait()
        record(is_done=process.returncode == 0)
        if process.returncode != 0:
            sys.exit(f"{result.folder.name} did not finish. Run this program again to resume it.")


def from_options(options: argparse.Namespace, folder: Path) -> Runner:
    return Runner(options.ldcu or build(), folder, options.threads)
