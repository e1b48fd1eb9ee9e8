"""Whole commands, beside a Python that only imports our four core libraries."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.timing import Ratio, fastest

COMMAND = str(Path(sys.executable).with_name("configurator"))
_APPLICATIONS = Path(__file__).parent.parent / "examples" / "applications"


def run(*words: str | Path) -> None:
    done = subprocess.run(words, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
    if done.returncode not in (0, 3):
        raise SystemExit(f"{words} ended with status {done.returncode}: {done.stderr.decode()}")


def measure(_: Path) -> Iterator[Ratio]:
    applications = sorted(_APPLICATIONS.glob("*.toml"))
    imports, validate, *selects = fastest(
        15,
        partial(run, sys.executable, "-c", "import attrs, cattrs, click, lark"),
        partial(run, COMMAND, "validate", "333-44110-0D-KC"),
        *(partial(run, COMMAND, "select", each) for each in applications),
    )
    yield Ratio(
        "validate process / imports", validate / imports, f"{validate * 1e3:.0f} / {imports * 1e3:.0f} ms", 1.75
    )
    for path, select in zip(applications, selects, strict=True):
        yield Ratio(
            f"select {path.name} / imports", select / imports, f"{select * 1e3:.0f} / {imports * 1e3:.0f} ms", 4
        )
