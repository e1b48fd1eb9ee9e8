"""Datasheet: one page on an exact part, and the same as JSON."""

from flask import Blueprint, redirect, request, url_for
from werkzeug.wrappers import Response

from configurator.datasheets.compiling import NoDatasheetError, datasheet
from configurator.errors import InputError
from configurator.web.desk import desk
from configurator.web.responses import as_json, datasheet_download, page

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


@routes.get("/api/datasheet")
def as_record() -> Response:
    if "number" not in request.args:
        raise InputError("Give a part number, as in /api/datasheet?number=1706-2621.")
    return as_json(datasheet(request.args["number"], request.args.get("units", "us")).to_dict())
