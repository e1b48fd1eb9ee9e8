"""From a saved quote to an order: checking the customer's PO, ordering and cancelling."""

from typing import Any

from flask import Blueprint, redirect, request, url_for
from werkzeug.wrappers import Response

from configurator.errors import InputError, LayoutError, OrderRefusedError
from configurator.quoting.orders.match_report import Match
from configurator.quoting.originals import Original
from configurator.web import uploads
from configurator.web.desk import desk
from configurator.web.pages.layout_choice import choice_page
from configurator.web.pages.saved import show

routes = Blueprint("orders", __name__, url_prefix="/quotes")


@routes.post("/<number>/match")
def match(number: str) -> Response:
    revision = request.args.get("revision", type=int)
    try:
        found = desk().match(number, uploads.uploaded_list(), revision, layout=uploads.uploaded_layout())
    except InputError as error:
        if isinstance(error, LayoutError) and error.need:
            again, back = (url_for(each, number=number, revision=revision) for each in (".match", "saved.show"))
            return choice_page(error.cause, error.need, again, back)
        return show(number, error)
    if found.original:
        desk().store.keep_original(found.original)
    return show(number, match=found)


@routes.post("/<number>/order")
def order(number: str) -> Response:
    if uploads.has_request():
        # A PO that was chosen and not yet checked must not be passed over.
        return match(number)
    form, revision = request.form, request.args.get("revision", type=int)
    lines, found = form.getlist("line", type=int), None
    terms: dict[str, Any] = {
        "lines": lines,
        "quantities": {line: form[f"quantity-{line}"] for line in lines if f"quantity-{line}" in form},
        "ship_to": form.get("ship_to", "").strip() or form.get("known_ship_to", ""),
        "acknowledged_by": form.get("acknowledged_by", ""),
        "repeat": "repeat" in form,
    }
    try:
        if found := _checked_before(number, revision):
            if found.ship_to and not terms["ship_to"]:
                raise InputError("The PO has a ship-to address. Choose it, or another.")
            made = desk().order(found, form.get("purchase_order", ""), **terms)
        else:
            made = desk().store.order(number, form.get("purchase_order", ""), revision, **terms)
    except (InputError, OrderRefusedError) as error:
        return show(number, error, found)
    return redirect(url_for("saved.show", number=made.number), 303)


def _checked_before(number: str, revision: int | None) -> Match | None:
    if not request.form.get("checked"):
        return None
    file = desk().store.original(Original(id=request.form["checked"], name=request.form.get("checked_name", "")[:300]))
    return desk().match(number, file, revision, layout=uploads.uploaded_layout())


@routes.post("/<number>/cancel")
def cancel(number: str) -> Response:
    try:
        desk().store.cancel(number, request.form.get("reason", ""))
    except InputError as error:
        return show(number, error)
    return redirect(url_for("saved.show", number=number), 303)
