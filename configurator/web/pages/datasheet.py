"""Datasheet: one page on an exact part."""

from flask import Blueprint, redirect, request, url_for
from werkzeug.wrappers import Response

from configurator.datasheets.compiling import NoDatasheetError, datasheet
from configurator.web.desk import desk
from configurator.web.responses import datasheet_download, page

routes = Blueprint("datasheet", __name__)


@routes.get("/datasheet")
def show() -> Response:
    number = request.args.get("number", "")
    try:
        sheet = datasheet(number, request.args.get("units", "us"))
    except NoDatasheetError:
        # Decode points at the fault, and offers the nearest numbers.
        return redirect(url_for("decode.decode", number=number))
    if request.args.get("format") == "pdf":
        return datasheet_download(sheet, desk().settings.seller.paper)
    return page("datasheet.html", number=number, sheet=sheet)
