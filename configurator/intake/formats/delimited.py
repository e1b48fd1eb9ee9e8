"""CSV and TSV, read as a stream."""

import csv
import io
import itertools
import re
from collections import Counter
from collections.abc import Iterator

from configurator import limits
from configurator.errors import InputError, LimitError
from configurator.intake.cells import Cell, Row, Sheet, row_of

_DELIMITERS = "\t;|,"
_SAMPLE_LINES = 200
_LONGEST_LINE = limits.MEGABYTE


class OpenQuoteError(InputError):
    pass


def delimited_sheet(data: bytes, name: str, encoding: str) -> Sheet:
    def lines() -> Iterator[str]:
        stream = io.TextIOWrapper(io.BytesIO(data), encoding, newline="")
        line = stream.readline(_LONGEST_LINE + 1).lstrip("\ufeff")
        while line:
            if len(line) > _LONGEST_LINE:
                limits.refuse_above(_LONGEST_LINE, len(line), "characters on one line", name)
            yield line.replace("\x1a", "")
            line = stream.readline(_LONGEST_LINE + 1)

    length = data.count(b"\n") or data.count(b"\r")
    limits.refuse_above(limits.LIST_ROWS, length, "rows", name)
    sample = list(itertools.islice(lines(), _SAMPLE_LINES))
    if any("\0" in line for line in sample):
        raise InputError(f"{name} is not a table that we can read. Save it as xlsx or CSV.")
    declared = re.fullmatch(r'(?i)"?sep=(.)"?\s*', sample[0]) if sample else None
    delimiter = declared[1] if declared and declared[1] in _DELIMITERS else _likeliest_delimiter(sample)
    has_dittos = bool(re.search(rb'[,;|\t]"[\r\n,;|\t]', data.replace(b"\0", b"") if "16" in encoding else data))
    return Sheet(
        None,
        lambda: _rows(_with_dittos(lines(), delimiter) if has_dittos else lines(), delimiter, name, bool(declared)),
        delimiter=delimiter,
        length=length,
        encoding=encoding,
    )


def _likeliest_delimiter(sample: list[str]) -> str:
    """The one that splits the most lines into the same number of cells."""
    unquoted = re.sub(r'(?<![^\s,;|])"[^"]*(?:""[^"]*)*"', "", "".join(sample)[:_LONGEST_LINE]).splitlines()

    def agreement(delimiter: str) -> tuple[int, bool]:
        counts = Counter(line.count(delimiter) for line in unquoted if delimiter in line)
        return max(counts.values(), default=0), bool(counts) or delimiter == ","

    return max(_DELIMITERS, key=agreement)


def _with_dittos(lines: Iterator[str], delimiter: str) -> Iterator[str]:
    """A quote mark that is a whole cell is a ditto mark, if the next line is a row as wide as its own."""
    is_in_a_cell = False
    for line, following in itertools.pairwise(itertools.chain(lines, [""])):
        if '"' in line:
            cells = line.rstrip("\r\n").split(delimiter)
            marks = [cell.strip() == '"' for cell in cells]
            is_a_row = not following.strip() or following.count(delimiter) >= len(cells) - 1
            if not is_in_a_cell and is_a_row and line.count('"') == sum(marks):
                line = (
                    delimiter.join('""""' if is_mark else cell for cell, is_mark in zip(cells, marks, strict=True))
                    + "\n"
                )
            is_in_a_cell ^= bool(
                len(re.findall(rf'(?:^|[{delimiter}]) *"|"(?= *(?:[{delimiter}]|$))', line.replace('""', "").rstrip()))
                % 2
            )
        yield line


def _rows(lines: Iterator[str], delimiter: str, name: str, skip_first: bool) -> Iterator[Row]:
    record: list[str] = []

    def remembered() -> Iterator[str]:
        for line in lines:
            record.append(line)
            yield line

    number = 0
    try:
        for number, texts in enumerate(csv.reader(remembered(), delimiter=delimiter, skipinitialspace=True), 1):
            if len(record) > 1:
                _refuse_open_quote(record, delimiter, f"{name}, row {number}")
            if len(record[0]) > limits.CELL_LENGTH or len(record) > 1:
                limits.refuse_above(
                    limits.CELL_LENGTH, max(map(len, texts)), "characters in a cell", f"{name}, row {number}"
                )
            record.clear()
            cells: list[Cell] = [*texts]
            if (row := row_of(number, cells, name)) and not (skip_first and number == 1):
                yield row
    except csv.Error as error:
        raise LimitError(
            f"{name}, row {number + 1}: a cell is longer than {limits.CELL_LENGTH:,} characters, which is the limit, "
            "or a quote mark is never closed."
        ) from error


def _refuse_open_quote(record: list[str], delimiter: str, place: str) -> None:
    """A stray quote mark would swallow the rows after it without a word."""
    try:
        list(csv.reader(record, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        raise OpenQuoteError(f'{place}: a quote mark (") opens a cell and is never closed.') from None
