"""The lists of quotes, orders and drafts, and the one search."""

from flask import Blueprint, request
from werkzeug.wrappers import Response

from configurator.web.api_bodies import page_number
from configurator.web.desk import desk
from configurator.web.responses import page

routes = Blueprint("lists", __name__)
_CUSTOMERS_SHOWN = 6


@routes.get("/quotes")
def index() -> Response:
    text, status = request.args.get("find", "").strip(), request.args.get("status", "")
    return page(
        "desk/quotes.html",
        find=text,
        status=status,
        listing=desk().store.search(text, status, page_number()),
        customers=desk().customers.search(text).items[:_CUSTOMERS_SHOWN] if text else [],
    )


@routes.get("/orders")
def orders() -> Response:
    text = request.args.get("find", "").strip()
    return page("desk/orders.html", find=text, listing=desk().store.search_orders(text, page_number()))


@routes.get("/drafts")
def drafts() -> Response:
    discarded = "discarded" in request.args
    return page("desk/drafts.html", discarded=discarded, listing=desk().store.drafts(page_number(), discarded))
