"""A saved quote or an order: its status, its revisions, and what is ordered of it."""

from collections.abc import Mapping

from flask import Blueprint, redirect, request, url_for
from werkzeug.wrappers import Response

from configurator.errors import ConfiguratorError, InputError, RepeatOrderError
from configurator.fonts import font_warnings
from configurator.quoting.document import document_of
from configurator.quoting.exporting import exporters
from configurator.quoting.model import Order, Quote
from configurator.quoting.orders.match_report import Match
from configurator.quoting.orders.ordered import Ordered
from configurator.quoting.orders.sums import net_price
from configurator.quoting.revising import diff
from configurator.web.desk import desk
from configurator.web.pages.originals import shown_original
from configurator.web.pages.quote import open_draft
from configurator.web.responses import download, page, status_of

routes = Blueprint("saved", __name__, url_prefix="/quotes")


@routes.get("/<number>")
def show(number: str, error: ConfiguratorError | None = None, match: Match | None = None) -> Response:
    source = desk().store.find(number, request.args.get("revision", type=int))
    if "format" in request.args:
        return download(source, request.args["format"])
    document = document_of(source)
    return page(
        "desk/order.html" if isinstance(source, Order) else "desk/saved_quote.html",
        status_of(error) if error else 200,
        error=error and str(error),
        asks_to_repeat=isinstance(error, RepeatOrderError) or "repeat" in request.form,
        source=source,
        document=document,
        font_warnings=font_warnings(document.texts()),
        formats=sorted(exporters()),
        **(_about(source, match) if isinstance(source, Quote) else {}),
    )


def _about(quote: Quote, match: Match | None) -> Mapping[str, object]:
    store, number = desk().store, quote.number or ""
    ordered, record = Ordered(store.orders_of(number)), desk().customers.get(quote.customer)
    pairs = {pair.line.line: pair for pair in match.pairs if pair.line} if match else {}
    places = {line: pair.ordered[0].source for line, pair in pairs.items()}
    left = {line.line: ordered.left_of(line) for line in quote.lines}
    counted = {
        line.line: left[line.line]
        for line in quote.lines
        if not line.optional and (left[line.line] or not line.quantity)
    }
    return {
        "standing": store.standing(number),
        "history": store.history(number),
        "changes": diff(*store.pair(number, None, quote.revision)),
        "ordered": {line.line: ordered.on(line) for line in quote.lines} if ordered.orders else {},
        "proposed": match.quantities if match else counted,
        "addresses": list(dict.fromkeys([*record.ship_to, record.address])) if record else [],
        "match": match,
        "pairs": pairs,
        "net_price": net_price,
        "differing": {(each.line, each.kind) for each in match.differences} if match else set(),
        "originals": [shown_original(match.original, places)] if match and match.original else [],
    }


@routes.post("/<number>/revise")
def revise(number: str) -> Response:
    store = desk().store
    return open_draft(store.new_draft(store.load(number)))


@routes.post("/<number>/mark")
def mark(number: str) -> Response:
    try:
        desk().store.mark(number, request.form.get("status", ""), request.form.get("note", ""))
    except InputError as error:
        return show(number, error)
    return redirect(url_for(".show", number=number), 303)
