"""Writing the rows of a long CSV report, in which users' text stays text."""

import csv
from collections.abc import Sequence
from typing import TextIO

from configurator import limits
from configurator.intake.cells import Cell, text_of
from configurator.spreadsheet import csv_text


class RowWriter:
    """Escaping each cell, and the csv module, take longer over a row than judging it does. Most rows need neither."""

    def __init__(self, stream: TextIO) -> None:
        self._stream, self._writer = stream, csv.writer(stream)

    def write(self, cells: Sequence[Cell]) -> None:
        if line := _plain_line(cells):
            self._stream.write(f"{line}\r\n")
        else:
            self._writer.writerow([csv_text(cell) if isinstance(cell, str) else text_of(cell) for cell in cells])


def _plain_line(cells: Sequence[Cell]) -> str | None:
    """The line of a row that has nothing to escape or to clean: all is printable, and no cell begins with a sign."""
    texts = []
    for cell in cells:
        text = cell if isinstance(cell, str) else text_of(cell)
        if text and not text[0].isalnum():
            return None
        if '"' in text:
            text = '"' + text.replace('"', '""') + '"'
        elif "," in text:
            text = f'"{text}"'
        texts.append(text)
    line = ",".join(texts)
    return line if line.isprintable() and len(line) <= limits.CELL_LENGTH else None
