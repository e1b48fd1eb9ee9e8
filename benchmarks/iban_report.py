"""The peer of `validate --file`: each row of a CSV file, with a verdict on its IBAN and the IBAN formatted.

Usage: python iban_report.py LIST REPORT
"""

import csv
import sys
from pathlib import Path

from stdnum import iban

with Path(sys.argv[1]).open(newline="") as source, Path(sys.argv[2]).open("w", newline="") as report:
    reader, writer = csv.reader(source), csv.writer(report)
    headings = next(reader)
    column = headings.index("Part number")
    writer.writerow([*headings, "Verdict", "Formatted"])
    for row in reader:
        writer.writerow([*row, "valid" if iban.is_valid(row[column]) else "invalid", iban.format(row[column])])
