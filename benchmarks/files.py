"""Long files: a request to a workbook, and an item master."""

import itertools
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import openpyxl

import configurator
from benchmarks.inputs import valid_numbers
from benchmarks.processes import COMMAND
from benchmarks.timing import Ratio, fastest

_BOOK = Path(__file__).parent.parent / "examples" / "sample-prices.csv"
_LINES = 10_000
# A small process in between, since a child's peak memory starts from its parent's.
_PEAK_MEMORY = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024))
"""


def quote(scratch: Path) -> Iterator[Ratio]:
    numbers = valid_numbers(_LINES + 2_000, "33X", "FSB-FSBR")[:_LINES]
    yield _quote_ratio(scratch, "10,000 distinct lines / openpyxl", numbers)
    yield _quote_ratio(scratch, "10,000 lines of 500 parts / openpyxl", numbers[:500] * 20)


def _quote_ratio(scratch: Path, work: str, numbers: list[str]) -> Ratio:
    request, ours_file = scratch / "request.xlsx", scratch / "quote.xlsx"
    _write([("Part number", "Qty"), *((number, 1 + at % 20) for at, number in enumerate(numbers))], request)

    def ours() -> None:
        configurator.export(configurator.quote(request, _BOOK), ours_file)

    ours()
    cells = _read(ours_file)

    def peer() -> None:
        _read(request)
        _write(cells, scratch / "peer.xlsx")

    mine, theirs = fastest(7, ours, peer)
    return Ratio(work, mine / theirs, f"{mine:.2f} / {theirs:.2f} s", 1.5)


def _read(path: Path) -> list[tuple[object, ...]]:
    workbook = openpyxl.load_workbook(path, read_only=True)
    rows: list[tuple[object, ...]] = list(workbook.worksheets[0].iter_rows(values_only=True))
    workbook.close()
    return rows


def _write(rows: list[tuple[object, ...]], path: Path) -> None:
    """Values alone, in openpyxl's fastest mode."""
    workbook = openpyxl.Workbook(write_only=True)
    sheet = workbook.create_sheet()
    for row in rows:
        sheet.append(row)
    workbook.save(path)


def long_list(scratch: Path) -> Iterator[Ratio]:
    numbers = valid_numbers(3_000)
    seconds, peaks = [], []
    for rows in (100_000, 1_000_000):
        with (scratch / "items.csv").open("w") as stream:
            stream.write("Item,Part number,Qty\n")
            stream.writelines(f"A{at},{number},1\n" for at, number in zip(range(rows), itertools.cycle(numbers)))
        start = time.perf_counter()
        command = [sys.executable, "-c", _PEAK_MEMORY, COMMAND, "validate", "--file", str(scratch / "items.csv")]
        peaks.append(int(subprocess.check_output(command)) / 1e6)
        seconds.append(time.perf_counter() - start)
    yield Ratio("1,000,000 rows / 100,000 rows", seconds[1] / seconds[0], f"{seconds[1]:.1f} / {seconds[0]:.1f} s", 11)
    yield Ratio("1,000,000 rows, peak memory", peaks[1], f"{peaks[0]:.0f} MB for 100,000", 200, unit=" MB")
