"""The JSON API, and its routes for quotes and orders. Its objects are those of the commands' --json."""

from typing import Any

import attrs
from flask import Blueprint, current_app, request
from werkzeug.wrappers import Response

import configurator
from configurator.errors import InputError, StaleEditError
from configurator.pricing.reading.doubts import IGNORE
from configurator.pricing.reading.headings import BOOK
from configurator.quoting.answering import numbered
from configurator.quoting.comparing import Change
from configurator.quoting.exporting import exporter_named, exporters
from configurator.quoting.for_customer import read_with_own_numbers
from configurator.quoting.model import Order, Quote
from configurator.quoting.originals import original_of
from configurator.quoting.revising import with_request
from configurator.quoting.seller_view import seller_view
from configurator.requests.request import read_request
from configurator.store.summaries import Summary
from configurator.web import api_bodies as bodies
from configurator.web import brakes_api, uploads
from configurator.web.desk import desk
from configurator.web.openapi import desk_answers
from configurator.web.openapi.document import document_of
from configurator.web.openapi.operations import Operation, Parameter, Upload
from configurator.web.openapi.parameters import CROSS_REFERENCE, DATASHEETS, EXPLAIN, PAPER, PASTED, QUOTE, layout
from configurator.web.openapi.schemas import File
from configurator.web.responses import as_json, asked_presentation, download

routes = Blueprint("api", __name__, url_prefix="/api")
routes.register_blueprint(brakes_api.routes)
_PURCHASE_ORDER = Parameter("file", "The customer's purchase order.", File, "examples/purchase-order.csv")


@routes.get("/openapi.json")
@Operation(dict[str, Any])
def openapi() -> Response:
    """Describe this API as OpenAPI 3.1."""
    return as_json(document_of(current_app))


@routes.post("/prices")
@Operation(
    desk_answers.BookReview,
    [Parameter("dry_run", "Only check and compare it.", bool)],
    upload=Upload(
        [
            Parameter("book", "A price book.", File, "examples/sample-prices.csv", is_required=True),
            *layout([*BOOK, IGNORE]),
        ]
    ),
)
def load_prices() -> Response:
    """Check a price book, and keep it as the one in use."""
    prices = desk().prices
    review = prices.review(uploads.required("book", "a price book to load"), uploads.uploaded_layout())
    edition = None if request.args.get("dry_run") == "true" else prices.keep(review).number
    return as_json({**review.to_dict(), "edition": edition})


@routes.post("/quote")
@Operation(
    desk_answers.Quote,
    [EXPLAIN, PAPER, DATASHEETS],
    body=bodies.NewQuote,
    example={"lines": [{"part": "1706-2621", "quantity": 10, "discount": "15%"}]},
    upload=Upload(
        [
            Parameter("file", "The customer's request.", File, "examples/request.csv"),
            PASTED,
            CROSS_REFERENCE,
            Parameter(
                "applications", "The application files that it names.", list[File], ["examples/applications/hoist.toml"]
            ),
            *layout(),
        ],
        bodies.NewQuote,
        {"save": True},
    ),
    statuses=[200, 201],
    downloads=exporters,
)
def quote() -> Response:
    """Make a quote from lines, from the text of a request, or from its file.

    A download has status 200, whether or not the quote was saved.
    """
    body = bodies.read(bodies.NewQuote)
    # A download that cannot be made is refused before anything is saved.
    asked_presentation()
    if body.format:
        exporter_named(body.format)
    made = desk().blank_quote(body.customer or "", body.date)
    if uploads.is_upload():
        made = uploads.with_upload(made)
    elif body.text:
        source = uploads.pasted(body.text)
        asked = read_with_own_numbers(lambda own: read_request(source, None, own), made.customer, desk().customers.get)
        made = with_request(made, asked, original_of(source), desk().customers.get, desk().settings)
    elif not body.lines:
        raise InputError("Give lines, the text of a request, or a file.")
    # A blank leaves what the request shows.
    made = _revised(made, attrs.evolve(body, customer=None, reference=body.reference or None))
    made = desk().store.save(made) if body.save else made
    return download(made, body.format) if body.format else as_json(_view(made), 201 if body.save else 200)


def _revised(old: Quote, body: bodies.Changes, **more: Any) -> Quote:
    return desk().revise(
        old,
        [configurator.Edit(**attrs.asdict(line, recurse=False)) for line in body.lines],
        date=body.date,
        customer=body.customer,
        reference=body.reference,
        currency=body.currency,
        rates=body.rates,
        order_discount=body.order_discount,
        freight=body.freight,
        tax=body.tax,
        add_companions=body.add_companions,
        answers=numbered(body.answers),
        salesperson=body.salesperson,
        lead_time=body.lead_time,
        **more,
    )


def _view(source: Quote | Order) -> dict[str, Any]:
    if request.args.get("explain") != "true":
        return seller_view(source)
    view = seller_view(source, explain=True)
    return {**view, "warnings": desk().warnings(source)} if isinstance(source, Quote) else view


@routes.get("/quotes")
@Operation(list[Summary])
def list_quotes() -> Response:
    """List every revision of every saved quote."""
    return as_json([attrs.asdict(each) for each in desk().store.list()])


@routes.get("/quotes/<number>")
@Operation(
    desk_answers.Quote,
    [
        QUOTE._replace(description="The number of a saved quote or of an order."),
        Parameter("revision", "The revision, if not the latest.", int),
        Parameter("format", "Download it in this format.", bodies.Format),
        PAPER,
        DATASHEETS,
        EXPLAIN,
    ],
    refusals=[404],
    downloads=exporters,
)
def show_quote(number: str) -> Response:
    """Show or download a saved quote or an order."""
    source = desk().store.find(number, _revision("revision"))
    return download(source, request.args["format"]) if "format" in request.args else as_json(_view(source))


@routes.get("/quotes/<number>/diff")
@Operation(
    list[Change],
    [QUOTE, Parameter("from", "The earlier revision.", int), Parameter("to", "The later revision.", int)],
    refusals=[404],
)
def diff(number: str) -> Response:
    """List what differs between two revisions, by default the last two."""
    return as_json(
        [each._asdict() for each in configurator.diff(*desk().store.pair(number, *map(_revision, ("from", "to"))))]
    )


def _revision(key: str) -> int | None:
    return bodies.whole_number(key, "a revision number")


@routes.post("/quotes/<number>/revisions")
@Operation(
    desk_answers.Quote,
    [QUOTE, EXPLAIN],
    body=bodies.Revision,
    example={"revision": 2, "lines": [{"line": 1, "quantity": 6}]},
    statuses=[201],
    refusals=[404, 409],
)
def revise(number: str) -> Response:
    """Save the next revision of a quote."""
    body, store = bodies.read(bodies.Revision), desk().store
    old = store.load(number)
    if old.revision != body.revision:
        raise StaleEditError(f"{old.number} is at revision {old.revision}, not {body.revision}. Nothing was changed.")
    new = _revised(old, body, reprice=body.reprice, valid_days=body.valid_days, refresh_customer=body.refresh_customer)
    return as_json(_view(store.save(new)), 201)


@routes.post("/quotes/<number>/match")
@Operation(
    desk_answers.Match,
    [QUOTE],
    upload=Upload([_PURCHASE_ORDER._replace(is_required=True), *layout()], bodies.Matching),
    refusals=[404],
)
def match(number: str) -> Response:
    """Hold a purchase order against a quote."""
    body, file = bodies.read(bodies.Matching), uploads.required("file", "the purchase order's file")
    return as_json(
        desk().match(number, file, body.revision, layout=uploads.uploaded_layout(), date=body.date).to_dict()
    )


@routes.post("/quotes/<number>/orders")
@Operation(
    desk_answers.Quote,
    [QUOTE, EXPLAIN],
    body=bodies.NewOrder,
    example={"purchase_order": "4500123", "lines": [2]},
    upload=Upload([_PURCHASE_ORDER, *layout()], bodies.NewOrder, {"acknowledged_by": "Inside sales"}),
    statuses=[201],
    refusals=[404, 422],
)
def order(number: str) -> Response:
    """Make an order from a quote, or from the lines of it that a purchase order names."""
    body = bodies.read(bodies.NewOrder)
    terms: dict[str, Any] = {
        **{"lines": body.lines, "quantities": numbered(body.quantities, "line"), "ship_to": body.ship_to},
        **{"acknowledged_by": body.acknowledged_by, "repeat": body.repeat, "date": body.date},
    }
    if uploads.is_upload() and (file := uploads.uploaded("file")):
        found = desk().match(number, file, body.revision, layout=uploads.uploaded_layout(), date=body.date)
        return as_json(_view(desk().order(found, body.purchase_order, **terms)), 201)
    return as_json(_view(desk().store.order(number, body.purchase_order, body.revision, **terms)), 201)


@routes.post("/quotes/<number>/status")
@Operation(desk_answers.ListedQuote, [QUOTE], body=bodies.Mark, example={"status": "sent"}, refusals=[404])
def mark(number: str) -> Response:
    """Mark a quote open, sent, won or lost."""
    body = bodies.read(bodies.Mark)
    return as_json(desk().store.mark(number, body.status, body.note).to_dict())


@routes.post("/orders/<number>/cancel")
@Operation(
    desk_answers.Quote,
    [Parameter("number", "The number of an order.", example="O-000001"), EXPLAIN],
    body=bodies.Cancellation,
    example={"reason": "Ordered twice"},
    refusals=[404],
)
def cancel(number: str) -> Response:
    """Cancel an order."""
    return as_json(_view(desk().store.cancel(number, bodies.read(bodies.Cancellation).reason)))
