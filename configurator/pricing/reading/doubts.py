"""What might change a price and was not understood, and the user's word that it does not."""

from collections.abc import Sequence

from configurator.errors import LayoutError, Need, quoted
from configurator.intake.cells import column_letter

IGNORE = "ignore"
_SHOWN = 8


def _plain(words: str) -> str:
    return "".join(words.split()).casefold()


class Doubts:
    """Each doubt has a mark by which it can be set aside: D, row12, name or all.

    In a workbook of several sheets, a mark begins with the sheet's number, as in 2:D.
    """

    def __init__(self, file: str, ignored: str) -> None:
        self.file = file
        self._said = [word.strip() for word in ignored.split(",") if word.strip()]
        self._marks = set(map(_plain, self._said))
        self._open: dict[str, str] = {}
        self.set_aside: dict[str, None] = {}

    def on(self, sheet: str | None, number: int | None) -> "SheetDoubts":
        return SheetDoubts(self, sheet, number)

    def is_ignored(self, marks: Sequence[str], name: str = "") -> bool:
        return any(_plain(mark) in self._marks for mark in (*marks, name) if mark)

    def add(self, mark: str, sentence: str) -> None:
        self._open.setdefault(mark, sentence)

    def refuse_any(self) -> None:
        """Only the doubts that are shown are offered to be set aside."""
        if not self._open:
            return
        shown = list(self._open)[:_SHOWN]
        cause = f"The price book {self.file} is in doubt. " + " ".join(self._open[mark] for mark in shown)
        if len(self._open) > _SHOWN:
            cause += f" There are {len(self._open) - _SHOWN} more."
        cause += " Work into the rows whatever does change a price. The rest can be ignored."
        choice = ",".join([*self._said, *shown])
        raise LayoutError(cause, Need("column", self.file, None, IGNORE, (choice,), is_price_book=True))


class SheetDoubts:
    def __init__(self, doubts: Doubts, sheet: str | None, number: int | None) -> None:
        self._doubts, self.sheet = doubts, sheet
        self._prefix = f"{number}:" if number else ""
        self._of_sheet = f" of sheet {quoted(sheet)}" if number else ""

    def ignores_column(self, at: int, heading: str) -> bool:
        letter = column_letter(at)
        return self._ignores(f"column {letter}{self._of_sheet}", letter, str(at + 1), name=heading)

    def ignores_row(self, number: int) -> bool:
        return self._ignores(f"the words in row {number}{self._of_sheet}", f"row{number}")

    def ignores_sheet(self) -> bool:
        return self._ignores(f"sheet {quoted(self.sheet)}", "all", name=self.sheet or "")

    def ignores_name(self) -> bool:
        return self._ignores(f"the name of sheet {quoted(self.sheet)}", "name")

    def ignores_hiding(self) -> bool:
        return self._ignores(f"that rows{self._of_sheet} are hidden", "hidden")

    def column(self, at: int, heading: str, why: str) -> None:
        letter = column_letter(at)
        named = f" ({quoted(heading)})" if heading else ""
        self._doubts.add(self._prefix + letter, f"Column {letter}{named}{self._of_sheet} {why}.")

    def row(self, number: int, words: str, why: str = "which may change the prices") -> None:
        sentence = f"Row {number}{self._of_sheet} says {quoted(words, 120)}, {why}."
        self._doubts.add(f"{self._prefix}row{number}", sentence)

    def whole_sheet(self, why: str) -> None:
        self._doubts.add(f"{self._prefix}all", f"Sheet {quoted(self.sheet)} {why}.")

    def name(self) -> None:
        sentence = f"The name of sheet {quoted(self.sheet)} may say for whom or when its prices hold."
        self._doubts.add(f"{self._prefix}name", sentence)

    def hiding(self, number: int, item: str) -> None:
        sentence = f"Row {number}{self._of_sheet} is hidden, while another row for {item} is shown."
        self._doubts.add(f"{self._prefix}hidden", sentence)

    def _ignores(self, what: str, *marks: str, name: str = "") -> bool:
        is_ignored = self._doubts.is_ignored([*marks, *(self._prefix + mark for mark in marks)], name)
        if is_ignored:
            self._doubts.set_aside[what] = None
        return is_ignored
