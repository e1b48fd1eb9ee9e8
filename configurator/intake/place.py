"""Where something stood in a file. A saved quote holds this record, so a field is never renamed or removed."""

import attrs


@attrs.frozen(kw_only=True)
class Place:
    """`file` is the document's name, which for an attachment is its own. `row` is a sheet's row, or a line of text.

    `box` is left, top, right and bottom on a PDF's `page`, in points. `span` counts characters of the document's text.
    """

    file: str = ""
    sheet: str | None = None
    row: int | None = None
    page: int | None = None
    box: tuple[float, float, float, float] | None = None
    span: tuple[int, int] | None = None

    def __str__(self) -> str:
        if self.page:
            return f"{self.file}, page {self.page}"
        if self.span:
            return f"{self.file}, line {self.row}"
        return f"{self.file}, {self.sheet}, row {self.row}" if self.sheet else f"{self.file}, row {self.row}"

    def through(self, last: "Place") -> "Place":
        """This place, stretched to cover a later one on the same page or in the same text."""
        if self.box and last.box and self.page == last.page:
            lefts, tops, rights, bottoms = zip(self.box, last.box, strict=True)
            return attrs.evolve(self, box=(min(lefts), min(tops), max(rights), max(bottoms)))
        if self.span and last.span:
            return attrs.evolve(self, span=(self.span[0], max(self.span[1], last.span[1])))
        return self
