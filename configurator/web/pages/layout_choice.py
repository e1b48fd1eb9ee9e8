"""A file that can be read two ways: the top of its table, to pick a column or a sheet from."""

from contextlib import suppress

from flask import request
from werkzeug.wrappers import Response

from configurator.errors import InputError, Need
from configurator.intake.opening import open_document
from configurator.web import uploads
from configurator.web.excerpts import TableExcerpt, top_of
from configurator.web.forms import SHOWN
from configurator.web.responses import page

_ROWS_OF_ONE, _ROWS_OF_SEVERAL, _SHEETS = 25, 6, 30


def choice_page(cause: str, need: Need, action: str, back: str) -> Response:
    """Its buttons send the form to `action`, with one more field, and with the files that the server now holds."""
    field = f"{need.role}_column" if need.setting == "column" else need.setting
    # A browser would change the line ends of pasted text, so that is held with the files.
    left_out = ("text", "line-", SHOWN, uploads.HELD)
    carried = {name: text for name, text in request.form.items() if text and not name.startswith(left_out)}
    return page(
        "layout_choice.html",
        400,
        action=action,
        back=back,
        cause=cause,
        need=need,
        field=field,
        carried={**carried, uploads.HELD: uploads.hold()},
        tables=_tables(need),
    )


def _tables(need: Need) -> list[TableExcerpt]:
    """None if the file has no table to show, as a PDF has not."""
    with suppress(InputError):
        source = uploads.uploaded("book") if need.is_price_book else uploads.uploaded_list()
        documents = open_document(source, uploads.uploaded_layout().encoding).with_attachments() if source else []
        sheets = [sheet for each in documents if need.file in ("", each.name) for sheet in each.sheets]
        if need.setting == "sheet":
            sheets = [sheet for sheet in sheets if sheet.name in need.choices or not need.choices]
        elif need.sheet is not None:
            sheets = [sheet for sheet in sheets if sheet.name == need.sheet]
        rows = _ROWS_OF_ONE if len(sheets) == 1 else _ROWS_OF_SEVERAL
        return [top_of(sheet, rows) for sheet in sheets[:_SHEETS]]
    return []
