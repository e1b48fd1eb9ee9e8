"""A line of text, or a row that is in no table, as something to be read for its words."""

import itertools
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from configurator.intake.cells import Cell, Row, Sheet, Struck, text_of, words_of
from configurator.intake.document import TextLine
from configurator.intake.phrases_on_a_line import phrases_on
from configurator.intake.place import Place


class Written(NamedTuple):
    """`cells` are its pieces, each with its distance from the left: in points on a page, and otherwise in columns."""

    text: str
    place: Place
    struck: str = ""
    cells: Sequence[tuple[float, str]] = ()


def written_from(line: TextLine, file: str) -> Written:
    if not (line.text or line.struck):
        return Written("", Place(file=file, page=line.page))
    if line.words:
        cells = [(phrase.left, phrase.text) for phrase in phrases_on(line)]
    else:
        cells = [(at, cell) for at, cell in enumerate(re.split(r"\t+| {3,}", line.text.strip())) if cell]
    return Written(line.text, line.place(file), line.struck, cells)


def written_rows(file: str, sheet: Sheet, rows: Iterable[Row]) -> Iterator[Written]:
    last = 0
    for row in rows:
        place = sheet.places.get(row.number) or Place(file=file, sheet=sheet.name, row=row.number)
        if row.number > last + 1:
            yield Written("", place)
        last = row.number
        if row.number in sheet.hidden_rows:
            yield Written("", place, struck=words_of(row))
            continue
        struck = " ".join(cell.struck for cell in row.cells if isinstance(cell, Struck))
        # Cells of several lines, such as addresses side by side, are read line by line.
        for texts in itertools.zip_longest(*(_standing(cell).splitlines() or [""] for cell in row.cells), fillvalue=""):
            cells = [(at, text.strip()) for at, text in enumerate(texts) if text.strip()]
            yield Written("\t".join(text for _, text in cells), place, struck, cells)
            struck = ""
        if comment := sheet.comments.get(row.number):
            yield Written(" ".join(comment.split()), place)


def _standing(cell: Cell) -> str:
    return cell.kept if isinstance(cell, Struck) else text_of(cell)
