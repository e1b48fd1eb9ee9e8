"""Whole commands, beside a Python that only imports our four core libraries."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.timing import Ratio, fastest

COMMAND = str(Path(sys.executable).with_name("configurator"))
_APPLICATIONS = Path(__file__).parent.parent / "examples" / "applications"
# SAB with some codes filled in, and a whole new series.
_WORKBOOKS = Path(__file__).parent.parent / "tests" / "data" / "workbook-1"


def run(*words: str | Path, home: Path | None = None, statuses: tuple[int, ...] = (0, 3)) -> None:
    environment = os.environ | {"CONFIGURATOR_HOME": str(home)} if home else None
    done = subprocess.run(words, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
    if done.returncode not in statuses:
        raise SystemExit(f"{words} ended with status {done.returncode}: {done.stderr.decode()}")


def measure(scratch: Path) -> Iterator[Ratio]:
    applications = sorted(_APPLICATIONS.glob("*.toml"))
    home = scratch / "with-workbooks"
    shutil.copytree(_WORKBOOKS, home / "tables")
    imports, validate, beside, through, *selects = fastest(
        15,
        partial(run, sys.executable, "-c", "import attrs, cattrs, click, lark"),
        partial(run, COMMAND, "validate", "333-44110-0D-KC"),
        partial(run, COMMAND, "validate", "333-44110-0D-KC", home=home),
        partial(run, COMMAND, "validate", "1-056-031-00-BFF", home=home),
        *(partial(run, COMMAND, "select", each) for each in applications),
    )
    validating = {"validate process": validate, "validate, with workbooks": beside, "validate, by a workbook": through}
    for work, taken in validating.items():
        yield Ratio(f"{work} / imports", taken / imports, f"{taken * 1e3:.0f} / {imports * 1e3:.0f} ms", 1.75)
    for path, select in zip(applications, selects, strict=True):
        yield Ratio(
            f"select {path.name} / imports", select / imports, f"{select * 1e3:.0f} / {imports * 1e3:.0f} ms", 4
        )
