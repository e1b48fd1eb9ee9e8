"""The JSON API. Its objects are those of the commands' --json."""

from collections.abc import Iterable
from typing import Any

import attrs
from flask import Blueprint, request
from werkzeug.wrappers import Response

import configurator
from configurator import limits
from configurator.errors import InputError, StaleEditError
from configurator.quoting.answering import numbered
from configurator.quoting.exporting import exporter_named
from configurator.quoting.for_customer import read_with_own_numbers
from configurator.quoting.model import Order, Quote
from configurator.quoting.new_quote import price_tag
from configurator.quoting.originals import original_of
from configurator.quoting.revising import with_request
from configurator.quoting.seller_view import seller_view
from configurator.requests.request import read_request
from configurator.sizing.shortlist.recommendation import Candidate
from configurator.sizing.shortlist.substitutes import Alternative
from configurator.web import api_bodies as bodies
from configurator.web import uploads
from configurator.web.desk import desk
from configurator.web.responses import as_json, download

routes = Blueprint("api", __name__, url_prefix="/api")


@routes.get("/validate")
def validate_one() -> Response:
    if "number" not in request.args:
        raise InputError("Give a part number, as in /api/validate?number=1706-2621.")
    return as_json(configurator.validate(request.args["number"]).to_dict())


@routes.post("/validate")
def validate_many() -> Response:
    if not uploads.is_upload():
        numbers = bodies.read(bodies.Numbers).numbers
        limits.refuse_above(limits.QUOTE_LINES, len(numbers), "numbers", "The request")
        return as_json([configurator.validate(number).to_dict() for number in numbers])
    mapped = uploads.uploaded_cross_reference(request.form.get("customer", ""))
    results = []
    for row, result in configurator.validate_file(uploads.uploaded_list(), uploads.uploaded_layout(), mapped):
        results.append({"row": row.number, **result.to_dict()})
        limits.refuse_above(limits.QUOTE_LINES, len(results), "numbers", "The request")
    return as_json(results)


@routes.get("/series")
def list_series() -> Response:
    return as_json([attrs.asdict(each) for each in configurator.list_series()])


@routes.get("/series/<series>")
def show_series(series: str) -> Response:
    return as_json(configurator.show_series(series).to_dict())


@routes.post("/tables")
def tables() -> Response:
    review = configurator.add_tables if request.args.get("keep") == "true" else configurator.check_tables
    return as_json(review(uploads.uploaded_workbook()).to_dict())


@routes.get("/options/<series>")
def options(series: str) -> Response:
    return as_json(configurator.options(series, **_choices()).to_dict())


@routes.get("/build/<series>")
def build(series: str) -> Response:
    return as_json(configurator.build(series, **_choices()).to_dict())


def _choices() -> dict[str, str]:
    if twice := [name for name, values in request.args.lists() if len(set(values)) > 1]:
        raise InputError(f"{twice[0][:40]} is given twice.")
    return request.args.to_dict()


@routes.post("/size")
def size() -> Response:
    body = bodies.read(bodies.Size)
    return as_json(configurator.size(body.application, body.torque, body.method).to_dict())


@routes.post("/check")
def check() -> Response:
    body = bodies.read(bodies.Check)
    return as_json(configurator.check(body.number, body.application).to_dict())


@routes.post("/select")
def select() -> Response:
    body = bodies.read(bodies.Select)
    if (body.application is None) == (body.like is None):
        raise InputError("Give an application, or a number as like, but not both.")
    empty_quote = desk().blank_quote(body.customer) if desk().book else None

    def listed(found: Iterable[Candidate | Alternative]) -> list[dict[str, Any]]:
        return [each.to_dict() | (price_tag(each.brake, empty_quote) if empty_quote else {}) for each in found]

    if body.application is None:
        if body.summary:
            raise InputError("summary goes with an application, not with like.")
        return as_json(listed(configurator.select_like(body.like or "")))
    shortlist = configurator.select(body.application)
    if not body.summary:
        return as_json(listed(shortlist))
    return as_json(
        {"summary": shortlist.summary, "changes_to_pass": shortlist.changes_to_pass, "candidates": listed(shortlist)}
    )


@routes.post("/prices")
def load_prices() -> Response:
    prices = desk().prices
    review = prices.review(uploads.required("book", "a price book to load"), uploads.uploaded_layout())
    edition = None if request.args.get("dry_run") == "true" else prices.keep(review).number
    return as_json({**review.to_dict(), "edition": edition})


@routes.post("/quote")
def quote() -> Response:
    body = bodies.read(bodies.NewQuote)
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
def list_quotes() -> Response:
    return as_json([attrs.asdict(each) for each in desk().store.list()])


@routes.get("/quotes/<number>")
def show_quote(number: str) -> Response:
    source = desk().store.find(number, _revision("revision"))
    return download(source, request.args["format"]) if "format" in request.args else as_json(_view(source))


@routes.get("/quotes/<number>/diff")
def diff(number: str) -> Response:
    return as_json(
        [each._asdict() for each in configurator.diff(*desk().store.pair(number, *map(_revision, ("from", "to"))))]
    )


def _revision(key: str) -> int | None:
    return bodies.whole_number(key, "a revision number")


@routes.post("/quotes/<number>/revisions")
def revise(number: str) -> Response:
    body, store = bodies.read(bodies.Revision), desk().store
    old = store.load(number)
    if old.revision != body.revision:
        raise StaleEditError(f"{old.number} is at revision {old.revision}, not {body.revision}. Nothing was changed.")
    new = _revised(old, body, reprice=body.reprice, valid_days=body.valid_days, refresh_customer=body.refresh_customer)
    return as_json(_view(store.save(new)), 201)


@routes.post("/quotes/<number>/match")
def match(number: str) -> Response:
    body, file = bodies.read(bodies.Matching), uploads.required("file", "the purchase order's file")
    return as_json(
        desk().match(number, file, body.revision, layout=uploads.uploaded_layout(), date=body.date).to_dict()
    )


@routes.post("/quotes/<number>/orders")
def order(number: str) -> Response:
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
def mark(number: str) -> Response:
    body = bodies.read(bodies.Mark)
    return as_json(desk().store.mark(number, body.status, body.note).to_dict())


@routes.post("/orders/<number>/cancel")
def cancel(number: str) -> Response:
    return as_json(_view(desk().store.cancel(number, bodies.read(bodies.Cancellation).reason)))
