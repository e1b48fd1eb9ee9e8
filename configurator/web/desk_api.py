"""The JSON API of the lists, the kept prices, the customers, the company and backups."""

from collections.abc import Callable
from typing import Any, TypeVar

import attrs
from flask import Blueprint, request
from werkzeug.wrappers import Response

from configurator.errors import InputError, quoted
from configurator.pricing.upkeep.row_words import row_dict
from configurator.sales.backups import write_backup
from configurator.sales.company import CompanyEdit, company_dict
from configurator.sales.lists import write_orders, write_quotes
from configurator.store.summaries import Listing
from configurator.web import api_bodies as bodies
from configurator.web import uploads
from configurator.web.desk import desk
from configurator.web.responses import as_json, written

routes = Blueprint("desk_api", __name__, url_prefix="/api")
Item = TypeVar("Item")


def _one_page(listing: Listing[Item], as_dict: Callable[[Item], dict[str, Any]]) -> Response:
    return as_json({"items": list(map(as_dict, listing.items)), "page": listing.page, "has_more": listing.has_more})


def _wants_a_workbook() -> bool:
    if request.args.get("format", "xlsx") != "xlsx":
        raise InputError(f"A list can be had as xlsx, not as {quoted(request.args['format'])}.")
    return "format" in request.args


@routes.get("/search")
def search() -> Response:
    store, text, status = desk().store, request.args.get("find", ""), request.args.get("status", "")
    if _wants_a_workbook():
        return written("quotes.xlsx", lambda stream: write_quotes(store.search(text, status, None).items, stream))
    return _one_page(store.search(text, status, bodies.page_number()), lambda each: each.to_dict())


@routes.get("/orders")
def orders() -> Response:
    store, text = desk().store, request.args.get("find", "")
    if _wants_a_workbook():
        return written("orders.xlsx", lambda stream: write_orders(store.search_orders(text, None).items, stream))
    return _one_page(store.search_orders(text, bodies.page_number()), attrs.asdict)


@routes.get("/drafts")
def drafts() -> Response:
    return _one_page(desk().store.drafts(bodies.page_number()), lambda each: each.to_dict())


@routes.get("/prices")
def prices() -> Response:
    if _wants_a_workbook():
        edition = bodies.whole_number("edition", "the number of an edition")
        return written("prices.xlsx", lambda stream: desk().prices.write(stream, edition))
    return _one_page(desk().prices.find(request.args.get("find", ""), bodies.page_number()), row_dict)


@routes.post("/prices/rows")
def change_prices() -> Response:
    return as_json(desk().prices.change(bodies.read(bodies.PriceEdits).rows).to_dict(), 201)


@routes.get("/prices/editions")
def editions() -> Response:
    return _one_page(desk().prices.history(bodies.page_number()), lambda each: each.to_dict())


@routes.post("/prices/editions")
def use_edition() -> Response:
    return as_json(desk().prices.use(bodies.read(bodies.EarlierEdition).edition).to_dict(), 201)


@routes.get("/customers")
def customers() -> Response:
    text = request.args.get("find", "")
    if _wants_a_workbook():
        return written("customers.xlsx", lambda stream: desk().customers.write(stream, text))
    return _one_page(desk().customers.search(text, bodies.page_number()), lambda each: each.to_dict())


@routes.post("/customers")
def set_customer() -> Response:
    body = bodies.read(bodies.CustomerChange)
    return as_json(desk().customers.set(body.customer, body).to_dict())


@routes.post("/customers/import")
def import_customers() -> Response:
    file, customer = uploads.required("file", "a spreadsheet of customers"), bodies.read(bodies.CustomerName).customer
    return as_json(desk().customers.import_file(file, uploads.uploaded_layout(), customer).to_dict())


@routes.post("/customers/remove")
def remove_customer() -> Response:
    name = bodies.read(bodies.CustomerName).customer
    desk().customers.remove(name)
    return as_json({"removed": name})


@routes.get("/company")
def company() -> Response:
    return as_json(company_dict(desk().settings))


@routes.post("/company")
def set_company() -> Response:
    logo = uploads.uploaded("logo") if uploads.is_upload() else None
    return as_json(company_dict(desk().set_company(bodies.read(CompanyEdit), logo)))


@routes.get("/backup")
def backup() -> Response:
    return written("backup.zip", lambda stream: write_backup(desk().store, desk().settings, stream))


@routes.post("/restore")
def restore() -> Response:
    restored = desk().restore(uploads.uploaded_backup())
    return as_json({"restored": restored.name, "before": restored.before.name})
