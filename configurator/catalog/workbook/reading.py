"""A workbook into what differs from the day it was exported.

Nothing here looks at our own tables, so what is read can be kept for as long as the file stays the same.
"""

import json
from collections.abc import Iterator, Mapping, Sequence

from configurator.catalog.workbook import entries as words
from configurator.catalog.workbook.entries import Edit, Entry, SeriesBook, plain
from configurator.catalog.workbook.sheets import read_entries
from configurator.errors import Mistake, WorkbookError
from configurator.intake.cells import Sheet, text_of


def read_book(name: str, sheets: Sequence[Sheet]) -> SeriesBook | None:
    """None if the workbook is not about a series at all."""
    by_name = {plain(str(each.name)): each for each in sheets}
    is_ours = plain(words.BASELINE) in by_name or by_name.keys() >= {plain(words.ABOUT), plain(words.FIELDS)}
    if not is_ours and not any(each.startswith(plain(f"{words.CODES} -")) for each in by_name):
        return None
    mistakes: list[Mistake] = []
    baseline = _baseline(by_name.get(plain(words.BASELINE)), mistakes)
    entries = read_entries(sheets, mistakes, [each for each in baseline.values() if each.kind == "field"])
    about = {each.key[0]: each for each in entries.values() if each.kind == "about"}
    book = SeriesBook(name, about, [], frozenset())
    if book.setting("workbook format") not in ("", words.FORMAT):
        message = f"It is in format {book.setting('workbook format')}; this version reads format {words.FORMAT}."
        mistakes[:] = [about["workbook format"].mistake(message)]
    elif not book.series:
        mistakes.append(
            about["series"].mistake("Name the series.")
            if "series" in about
            else Mistake(words.ABOUT, "", "It must name the series.")
        )
    if mistakes:
        raise WorkbookError(name, mistakes)
    edits = list(_edits(baseline, entries, by_name))
    ratings = [each for each in baseline.values() if each.kind == "rating"]
    return book._replace(
        edits=edits, ratings_seen=frozenset(words.seen(each.key, each.facts["value"]) for each in ratings)
    )


def baseline_line(entry: Entry) -> str:
    return json.dumps([entry.kind, entry.key, entry.facts, entry.sheet, entry.row])


def _baseline(sheet: Sheet | None, mistakes: list[Mistake]) -> dict[str, Entry]:
    found = {}
    for row in sheet.rows() if sheet else ():
        try:
            kind, key, facts, name, whole_row = json.loads(text_of(row.cells[0]))
            entry = Entry(
                str(kind),
                tuple(map(str, key)),
                {k: str(v) for k, v in facts.items()},
                str(name),
                {},
                row=tuple(whole_row),
            )
            if entry.kind == "rating" and "value" not in entry.facts:
                raise ValueError
            found[entry.identity] = entry
        except (ValueError, TypeError, AttributeError, RecursionError):
            mistakes.append(
                Mistake(words.BASELINE, f"A{row.number}", "This hidden sheet was changed. Export the series again.")
            )
            break
    return found


def _edits(baseline: Mapping[str, Entry], entries: Mapping[str, Entry], sheets: Mapping[str, Sheet]) -> Iterator[Edit]:
    for key, entry in entries.items():
        before = baseline[key].facts if key in baseline else {}
        if entry.kind != "about" and entry.facts != before:
            yield Edit(before, entry)
    for key, entry in baseline.items():
        # A sheet that was taken out whole says nothing.
        if key not in entries and entry.kind != "about" and plain(entry.sheet) in sheets:
            yield Edit(entry.facts, entry._replace(facts={}))
