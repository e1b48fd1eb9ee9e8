"""Taking a workbook's edits into a series.

Only what differs from the day of the export is taken, so a later correction to our tables shows through. Where both
changed one thing, and differently, the answer is `consult`.
"""

from collections.abc import Mapping

from configurator.catalog.contents import ADDED, Contents, literal
from configurator.catalog.model import Field
from configurator.catalog.rules import Rule
from configurator.catalog.workbook.code_edits import CodeEditor
from configurator.catalog.workbook.editing import CellError
from configurator.catalog.workbook.entries import Entry, SeriesBook
from configurator.catalog.workbook.rating_edits import RatingEditor
from configurator.catalog.workbook.rule_edits import RuleEditor
from configurator.errors import WorkbookError


def amend(book: SeriesBook, contents: Contents) -> None:
    ratings, mistakes = RatingEditor(book, contents), []
    steps = {
        "code": CodeEditor(book, contents).apply,
        "rating": ratings.apply,
        "rule": RuleEditor(book, contents).apply,
    }
    for edit in sorted(book.edits, key=lambda each: _turn(each.entry, contents.fields)):
        entry = edit.entry
        if entry.kind in steps:
            try:
                steps[entry.kind](edit)
            except CellError as error:
                mistakes.append(error.mistake)
        elif entry.facts and not book.is_new_series and (edit.before or entry.key[0] not in contents.fields):
            mistakes.append(entry.mistake(f"The {entry.kind}s of a series that we hold cannot be changed here."))
    if mistakes:
        raise WorkbookError(book.name, mistakes)
    if book.is_new_series:
        message = f"This series comes from the added table {literal(book.name)}."
        contents.citations.append(Rule(f"{ADDED}-series", "note", (), message, ratings.source(None), boxes=({},)))
    elif ratings.rows:
        contents.cite_ratings(ratings.rows, book.name)


def _turn(entry: Entry, fields: Mapping[str, Field]) -> int:
    """Sizes come before what goes by them, and all codes before what names them."""
    field = fields.get(entry.key[0]) if entry.kind == "code" else None
    if field is None:
        return len(fields)
    depth = 0
    while field.by in fields and depth < len(fields) - 1:
        field, depth = fields[field.by or ""], depth + 1
    return depth
