"""What a sheet says about its cells beside their values."""

from collections.abc import Callable, Iterator

from configurator import limits
from configurator.intake.cells import Cell, Row, Sheet, column_letter


class Marks:
    """Rows count from 1 and columns from 0."""

    def __init__(self, file: str) -> None:
        self._file = file
        self.merged: list[str] = []
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self._comments: dict[int, list[str]] = {}

    def merge(self, row: int, column: int, height: int, width: int) -> None:
        if min(row, height, width) > 0 and height * width > 1 and 0 <= column < limits.COLUMNS:
            last = min(column + width, limits.COLUMNS) - 1
            self.merged.append(f"{column_letter(column)}{row}:{column_letter(last)}{row + height - 1}")
            limits.refuse_above(limits.XML_TAGS, len(self.merged), "merged cells", self._file)

    def hide_columns(self, first: int, count: int) -> None:
        self.hidden_columns.update(range(max(first, 0), min(first + count, limits.COLUMNS)))

    def comment(self, row: int, text: str) -> None:
        if text.strip():
            self._comments.setdefault(row, []).append(text.strip())

    def sheet(self, title: str, rows: Callable[[], Iterator[Row]], hidden: bool = False) -> Sheet:
        return Sheet(
            title,
            rows,
            hidden,
            hides_cells=bool(self.hidden_rows or self.hidden_columns),
            merged=self.merged.copy,
            hidden_rows=frozenset(self.hidden_rows),
            hidden_columns=frozenset(self.hidden_columns),
            comments={row: "\n".join(texts) for row, texts in self._comments.items()},
        )


def put(cells: list[Cell], column: int, value: Cell, file: str) -> None:
    """A cell into its row, however many before it were left out."""
    if value is None or value == "":
        return
    if column >= limits.COLUMNS:
        limits.refuse_above(limits.COLUMNS, column + 1, "columns", file)
    if column < 0:
        raise ValueError("a cell has no column")
    if column < len(cells):
        cells[column] = value
    else:
        cells += [None] * (column - len(cells))
        cells.append(value)
