"""Tables: a series out to Excel, and the user's workbooks back in."""

import io
from typing import Any

from flask import Blueprint, redirect, request, url_for
from werkzeug.wrappers import Response

import configurator
from configurator.authoring import keeping
from configurator.authoring.review import review_of
from configurator.authoring.series_export import series_workbook
from configurator.authoring.starter import starter_workbook
from configurator.catalog.registry import registry
from configurator.errors import InputError, OutputError, WorkbookError
from configurator.files import read_file
from configurator.web import uploads
from configurator.web.responses import attachment, page, sentence, status_of

routes = Blueprint("tables", __name__, url_prefix="/tables")


@routes.get("")
def show() -> Response:
    return _page()


@routes.post("")
def load() -> Response:
    action = request.form.get("do")
    try:
        if action == "remove":
            keeping.remove_tables(request.form.get("name", ""))
        elif action == "reread":
            keeping.read_tables_again()
        elif action == "check":
            return _page(review=configurator.check_tables(uploads.uploaded_workbook()))
        else:
            return _page(review=configurator.add_tables(uploads.uploaded_workbook()), is_kept=True)
    except WorkbookError as error:
        return _page(400, error=f"{error.file} cannot be used, and nothing was changed.", mistakes=error.mistakes)
    except (InputError, OutputError) as error:
        return _page(status_of(error), error=sentence(error))
    return redirect(url_for(".show"), 303)


@routes.get("/export/<series>")
def export(series: str) -> Response:
    stream = io.BytesIO()
    series_workbook(series, stream)
    return attachment(stream, f"{registry().id_of(series).lower()}.xlsx")


@routes.get("/starter")
def starter() -> Response:
    stream = io.BytesIO()
    starter_workbook(stream)
    return attachment(stream, "new-series.xlsx")


@routes.get("/kept/<name>")
def kept(name: str) -> Response:
    path = keeping.kept_file(name)
    return attachment(io.BytesIO(read_file(path)), path.name)


def _page(status: int = 200, **values: Any) -> Response:
    installed, own = registry(), keeping.kept_files()
    in_use = [(review_of(book, installed), file.path in own) for file, book in installed.books.items()]
    series = [each for each in installed.all() if each.plugin.tables]
    return page("tables.html", status, in_use=in_use, series=series, **values)
