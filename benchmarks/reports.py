"""A long list to a CSV report, whole process, beside a script that does as much for a list of IBANs."""

import csv
import sys
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.inputs import ibans, many_valid_numbers, some_wrong
from benchmarks.processes import COMMAND, run
from benchmarks.timing import Ratio, fastest

_PEER = Path(__file__).with_name("iban_report.py")
_ROWS = 100_000
_USUAL = ("Item", "Part number", "Qty")


def measure(scratch: Path) -> Iterator[Ratio]:
    numbers = many_valid_numbers(_ROWS)
    yield _ratio(scratch, "100,000 distinct rows / IBAN script", _USUAL, numbers)._replace(at_most=1.0)
    yield _ratio(scratch, "the same, a lone column", ("Part number",), numbers)
    yield _ratio(scratch, "the same, with descriptions", (*_USUAL, "Description"), numbers)
    yield _ratio(scratch, "the same, one in 25 wrong", _USUAL, some_wrong(numbers, one_in=25), wrong=_ROWS // 25)


def _ratio(scratch: Path, work: str, headings: tuple[str, ...], numbers: list[str], wrong: int = 0) -> Ratio:
    parts, accounts = scratch / "parts.csv", scratch / "accounts.csv"
    our_report, peer_report = scratch / "report.csv", scratch / "peer.csv"
    _write(parts, headings, numbers)
    _write(accounts, headings, ibans(_ROWS))
    ours, peer = fastest(
        5,
        partial(run, COMMAND, "validate", "--file", parts, "-o", our_report, statuses=(1 if wrong else 0,)),
        partial(run, sys.executable, _PEER, accounts, peer_report),
    )
    if _verdicts(our_report) != Counter(valid=_ROWS - wrong, invalid=wrong):
        raise SystemExit(f"Our report has other verdicts than the list calls for: {_verdicts(our_report)}.")
    if _verdicts(peer_report) != Counter(valid=_ROWS):
        raise SystemExit("The benchmark's own IBANs are not all valid.")
    return Ratio(work, ours / peer, f"{ours:.2f} / {peer:.2f} s")


def _write(path: Path, headings: tuple[str, ...], numbers: list[str]) -> None:
    with path.open("w", newline="") as stream:
        writer = csv.DictWriter(stream, headings, extrasaction="ignore")
        writer.writeheader()
        for at, number in enumerate(numbers):
            description = f"Brake, hoist {at}"
            writer.writerow({"Item": f"A{at}", "Part number": number, "Qty": 1 + at % 20, "Description": description})


def _verdicts(report: Path) -> Counter[str]:
    with report.open(newline="", encoding="utf-8-sig") as stream:
        return Counter(row["Verdict"] for row in csv.DictReader(stream))
