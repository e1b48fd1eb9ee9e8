"""The prices of a whole file: which sheets hold them, and what the sheets' names and the other sheets say."""

import itertools
import re
from collections.abc import Sequence
from typing import NamedTuple

from configurator import limits
from configurator.catalog.registry import registry
from configurator.errors import InputError, LayoutError, Need, quoted
from configurator.intake.cells import Row, Sheet
from configurator.intake.document import Document, Passage
from configurator.intake.headings import heading_key
from configurator.intake.opening import open_document
from configurator.intake.source import Source
from configurator.intake.table import Layout
from configurator.pricing.book import PriceBook, PriceRow
from configurator.pricing.reading.columns import NoPricesError, stated_currency
from configurator.pricing.reading.doubts import IGNORE, Doubts, SheetDoubts
from configurator.pricing.reading.headings import BOOK, names_money
from configurator.pricing.reading.price_lists import is_figure, is_item, lists_in, standing_words
from configurator.pricing.reading.remarks import names_goods
from configurator.pricing.reading.scope import meaning
from configurator.pricing.reading.sheet import Fault, SheetReader
from configurator.pricing.reading.terms import YEAR, Terms, terms_in
from configurator.pricing.template_help import HELP
from configurator.requests.customer_names import name_key

_HISTORY = re.compile(r"(?i)change ?log|history|revisions?")
_NOTE_ROWS = 300


class _Other(NamedTuple):
    """A sheet that is not read for prices."""

    sheet: Sheet
    doubts: SheetDoubts
    reader: SheetReader | None = None


def read_book(source: Source, layout: Layout) -> tuple[PriceBook, list[Fault]]:
    roles = [*BOOK, IGNORE]
    if unknown := [role for role in layout.columns if role not in roles]:
        raise InputError(f"{quoted(unknown[0])} is no kind of column. Choose from: {', '.join(roles)}.")
    document = open_document(source, layout.encoding)
    file, doubts = source.name, Doubts(source.name, layout.columns.get(IGNORE, ""))
    sheets = _sheets(document)
    readers, others = _price_sheets(file, sheets, layout, doubts)
    wide = Terms(currency=stated_currency(layout))
    for other in others:
        wide = _with_notes(other, wide)
    rows: list[PriceRow] = []
    for reader in readers:
        name = str(reader.sheet.name) if len(readers) > 1 else ""
        rows += reader.read(_named_terms(reader, readers).over(wide), name)
        limits.refuse_above(limits.BOOK_ROWS, len(rows), "rows", file)
    if len(readers) > 1:
        _refuse_rival_sheets(file, rows)
    doubts.refuse_any()
    account = [reader.account(file) for reader in readers]
    read = [reader.sheet for reader in readers]
    if unread := [quoted(sheet.name) for sheet in sheets if not any(sheet is each for each in read)]:
        account.append(f"No prices were taken from sheet {' or '.join(unread[:12])}.")
    account += [f"{each.name} was not read. {each.why}" for each in document.unread]
    account += [f"{words}." for reader in readers for words in reader.terms_taken]
    if doubts.set_aside:
        account.append(f"Ignored, as you said: {', '.join(doubts.set_aside)}.")
    if any(row.currency == "JPY" for row in rows):
        account.append("A ¥ is taken as JPY unless the book names CNY.")
    faults = [fault for reader in readers for fault in reader.faults]
    return PriceBook(file, tuple(rows), " ".join(dict.fromkeys(account))), faults


def _sheets(file: Document) -> list[Sheet]:
    """A workbook's sheets, or one for a letter or a page. Each attachment adds its own."""
    sheets = []
    for document in file.with_attachments():
        count = len(document.sheets)
        is_workbook = count and all(isinstance(each, Sheet) and each.name for each in document.blocks[:count])
        if is_workbook:
            # What follows a workbook's sheets is the text of its drawings.
            sheets += [*document.sheets, *_joined(document.blocks[count:], "Text boxes")]
        elif count == len(document.blocks) == 1:
            sheets.append(document.sheets[0]._replace(name=document.name if file.attachments else None))
        else:
            sheets += _joined(document.blocks, document.name if file.attachments else None)
    return sheets


def _joined(blocks: Sequence[Sheet | Passage], name: str | None) -> list[Sheet]:
    """Text and tables as one sheet, in their order, if there are any."""
    rows: list[Row] = []
    hidden: set[int] = set()
    comments: dict[int, str] = {}
    for block in blocks:
        start = rows[-1].number + 1 if rows else 0
        if isinstance(block, Passage):
            lines = [line.text for line in block.lines if line.text.strip()]
            rows += [Row(start + at, [*text.split("\t")]) for at, text in enumerate(lines, 1)]
        else:
            rows += [Row(start + row.number, row.cells) for row in block.rows()]
            hidden |= {start + number for number in block.hidden_rows}
            comments |= {start + number: text for number, text in block.comments.items()}
    return [Sheet(name, lambda: iter(rows), hidden_rows=hidden, comments=comments)] if rows else []


def _price_sheets(
    file: str, sheets: list[Sheet], layout: Layout, doubts: Doubts
) -> tuple[list[SheetReader], list[_Other]]:
    chosen = _chosen(sheets, layout.sheet, file)
    stated = {heading_key(said) for role, said in layout.columns.items() if role != IGNORE and len(said) > 2}
    readers, others, errors = [], [], []
    for number, sheet in enumerate(sheets, 1):
        on_sheet = doubts.on(sheet.name, number if len(sheets) > 1 else None)
        if chosen is not None and sheet is not chosen:
            if not sheet.hidden and not _has_items(sheet):
                others.append(_Other(sheet, on_sheet))
            continue
        if chosen is None and (sheet.hidden or (len(sheets) > 1 and on_sheet.ignores_sheet())):
            continue
        limits.refuse_above(limits.BOOK_ROWS, sheet.length or 0, "rows", file)
        rows = list(itertools.islice(sheet.rows(), limits.BOOK_ROWS + _NOTE_ROWS))
        limits.refuse_above(limits.BOOK_ROWS, len(rows) - 1, "rows", file)
        try:
            readers.append(SheetReader(file, sheet, lists_in(rows, stated), layout, on_sheet))
        except LayoutError as error:
            if _has_items(sheet) and not isinstance(error, NoPricesError):
                raise
            errors.append((_has_items(sheet), error))
            others.append(_Other(sheet, on_sheet))
    if not any(reader.has_our_items for reader in readers) and (not readers or any(has for has, _ in errors)):
        raise (
            max(errors, key=lambda each: each[0])[1] if errors else InputError(f"{file} has no visible sheet or table.")
        )
    best = max((reader.has_our_items, reader.has_headings) for reader in readers)
    kept = [reader for reader in readers if (reader.has_our_items, reader.has_headings) == best]
    return kept, others + [_Other(each.sheet, each.doubts, each) for each in readers if each not in kept]


def _chosen(sheets: list[Sheet], name: str | None, file: str) -> Sheet | None:
    if name is None or not sheets or sheets[0].name is None:
        return None
    found = [sheet for sheet in sheets if (sheet.name or "").casefold() == name.casefold()]
    found = found or [sheet for at, sheet in enumerate(sheets, 1) if str(at) == name]
    if not found:
        raise InputError(f"{file} has no sheet {quoted(name)}. It has: {', '.join(str(each.name) for each in sheets)}.")
    return found[0]


def _has_items(sheet: Sheet) -> bool:
    return any(is_item(cell) for row in itertools.islice(sheet.rows(), _NOTE_ROWS) for cell in row.cells)


def _with_notes(other: _Other, wide: Terms) -> Terms:
    """The book's terms, with those that a cover or a sheet of notes states."""
    sheet, doubts, reader = other
    if _HISTORY.search(sheet.name or "") or doubts.ignores_sheet():
        return wide
    rows = list(itertools.islice(sheet.rows(), _NOTE_ROWS))
    if "amount" in meaning(sheet.name or "", "title").topics and rows:
        doubts.whole_sheet("has a name that speaks of a change to the prices")
    if reader is not None and reader.has_headings and not reader.has_our_items:
        # The prices of another maker's goods.
        return wide
    if reader is not None and reader.has_our_items:
        doubts.whole_sheet("has figures beside our items, under no headings")
        return wide
    if _has_items(sheet) and len(rows) > 1 and (heading := next((row for row in rows if len(row.cells) > 1), None)):
        # A table about our items, such as their stock or weights.
        if odd := [cell for cell in heading.cells if isinstance(cell, str) and names_money(cell)]:
            doubts.whole_sheet(f"has the column {quoted(odd[0])}, which may change the prices")
        rows = [row for row in rows if sum(map(bool, row.cells)) == 1 and not any(map(is_figure, row.cells))]
    for row in rows:
        words = standing_words(row)
        if words in HELP or doubts.ignores_row(row.number):
            continue
        terms, topics = meaning(words, "footer")
        if topics or terms.customer or terms.over(wide) != wide.over(terms):
            doubts.whole_sheet(f"says {quoted(words, 120)} in row {row.number}, which may change the prices")
        wide = terms.over(wide)
    return wide


def _named_terms(reader: SheetReader, readers: list[SheetReader]) -> Terms:
    """Among several sheets of prices, a name may say only which goods they are, and such terms as a currency."""
    name = (reader.sheet.name or "").replace("_", " ")
    if not name or reader.doubts.ignores_name():
        return Terms()
    terms, topics = meaning(name, "title")
    is_odd = "amount" in topics
    if len(readers) > 1:
        installed = registry()
        known = [*installed.makers, *installed.plugins]
        years = {year for each in readers for year in re.findall(rf"\b{YEAR}\b", each.sheet.name or "")}
        is_dated = len(years) > 1 and not terms.valid_to and re.search(YEAR, name)
        is_odd = bool(topics or is_dated or not names_goods(terms_in(name)[1], known))
    if is_odd:
        reader.doubts.name()
    return terms


def _refuse_rival_sheets(file: str, rows: list[PriceRow]) -> None:
    """Two sheets that price the same thing differently are two books, such as last year's and this year's."""
    seen: dict[tuple[object, ...], PriceRow] = {}
    for row in rows:
        terms = (row.min_qty, row.currency, row.valid_from, row.valid_to, name_key(row.customer), row.discount_symbol)
        first = seen.setdefault((row.item, *terms), row)
        if first.sheet != row.sheet and first.price != row.price:
            cause = f"{file} has a list on sheets {quoted(first.sheet)} and {quoted(row.sheet)}"
            need = Need("sheet", file, choices=(first.sheet, row.sheet), is_price_book=True)
            raise LayoutError(f"{cause}, and they disagree on {row.item}.", need)
