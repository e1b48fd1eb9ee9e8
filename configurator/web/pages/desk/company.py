"""Company: the seller's name, logo and usual terms."""

import base64
from typing import Any

import attrs
from flask import Blueprint, redirect, request, url_for
from werkzeug.wrappers import Response

from configurator.errors import InputError, NotFoundError, OutputError
from configurator.sales.company import CompanyEdit, keys_of
from configurator.web import uploads
from configurator.web.desk import desk
from configurator.web.forms import changed_in
from configurator.web.responses import page, status_of

routes = Blueprint("company", __name__, url_prefix="/company")


@routes.get("")
def show(status: int = 200, error: str = "") -> Response:
    settings = desk().settings
    boxes = {name: str(value) for name, value in keys_of(settings).items()}
    return page("desk/company.html", status, error=error, boxes=boxes, seller=settings.seller)


@routes.post("")
def change() -> Response:
    typed: dict[str, Any] = {
        name: text for name, text in changed_in(request.form).items() if name in attrs.fields_dict(CompanyEdit)
    }
    if "pool_quantities" in typed:
        typed["pool_quantities"] = typed["pool_quantities"] == "True"
    try:
        desk().set_company(
            CompanyEdit(**typed), "" if request.form.get("do") == "no logo" else uploads.uploaded("logo")
        )
    except (InputError, OutputError) as error:
        return show(status_of(error), str(error))
    return redirect(url_for("home.home") if "first_run" in request.form else url_for(".show", saved="yes"), 303)


@routes.get("/logo.png")
def logo() -> Response:
    if not (picture := desk().settings.seller.logo):
        raise NotFoundError("There is no logo.")
    return Response(base64.b64decode(picture), mimetype="image/png")
