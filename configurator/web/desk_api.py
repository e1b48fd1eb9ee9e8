"""The JSON API of the lists, the kept prices, the customers, the company and backups."""

from collections.abc import Callable
from typing import Any, Literal, TypeVar

import attrs
from flask import Blueprint, request
from werkzeug.wrappers import Response

from configurator import limits
from configurator.customers.headings import ROLES
from configurator.errors import InputError, quoted
from configurator.pricing.upkeep.row_words import row_dict
from configurator.sales.backups import write_backup
from configurator.sales.company import CompanyEdit, company_dict
from configurator.sales.lists import write_orders, write_quotes
from configurator.store.customers import Imported
from configurator.store.index import FILTERS
from configurator.store.summaries import Listing, OrderSummary
from configurator.web import api_bodies as bodies
from configurator.web import uploads
from configurator.web.desk import desk
from configurator.web.openapi import desk_answers
from configurator.web.openapi.operations import Operation, Parameter, Upload
from configurator.web.openapi.parameters import AS_WORKBOOK, FIND, PAGE, layout
from configurator.web.openapi.schemas import File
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
@Operation(
    Listing[desk_answers.ListedQuote],
    [
        FIND,
        Parameter("status", "`waiting` is open or sent, and `expiring` is waiting with a week left.", Literal[FILTERS]),
        PAGE,
        AS_WORKBOOK,
    ],
    downloads=lambda: ["xlsx"],
)
def search() -> Response:
    """Search the saved quotes."""
    store, text, status = desk().store, request.args.get("find", ""), request.args.get("status", "")
    if _wants_a_workbook():
        return written("quotes.xlsx", lambda stream: write_quotes(store.search(text, status, None).items, stream))
    return _one_page(store.search(text, status, bodies.page_number()), lambda each: each.to_dict())


@routes.get("/orders")
@Operation(Listing[OrderSummary], [FIND, PAGE, AS_WORKBOOK], downloads=lambda: ["xlsx"])
def orders() -> Response:
    """Search the orders."""
    store, text = desk().store, request.args.get("find", "")
    if _wants_a_workbook():
        return written("orders.xlsx", lambda stream: write_orders(store.search_orders(text, None).items, stream))
    return _one_page(store.search_orders(text, bodies.page_number()), attrs.asdict)


@routes.get("/drafts")
@Operation(Listing[desk_answers.ListedDraft], [PAGE])
def drafts() -> Response:
    """List the drafts that were begun on the page."""
    return _one_page(desk().store.drafts(bodies.page_number()), lambda each: each.to_dict())


@routes.get("/prices")
@Operation(
    Listing[desk_answers.PriceRow],
    [FIND, PAGE, AS_WORKBOOK, Parameter("edition", "The edition to download, if not the one in use.", int)],
    refusals=[404],
    downloads=lambda: ["xlsx"],
)
def prices() -> Response:
    """Search the rows of the price book in use.

    The workbook is the whole book, with its costs, whatever `find` says.
    """
    if _wants_a_workbook():
        edition = bodies.whole_number("edition", "the number of an edition")
        return written("prices.xlsx", lambda stream: desk().prices.write(stream, edition))
    return _one_page(desk().prices.find(request.args.get("find", ""), bodies.page_number()), row_dict)


@routes.post("/prices/rows")
@Operation(
    desk_answers.Edition,
    body=bodies.PriceEdits,
    example={"rows": [{"item": "1706-2621", "price": "90.00"}]},
    statuses=[201],
)
def change_prices() -> Response:
    """Change, add or remove prices, as one new edition.

    A blank `price` removes its row.
    """
    return as_json(desk().prices.change(bodies.read(bodies.PriceEdits).rows).to_dict(), 201)


@routes.get("/prices/editions")
@Operation(Listing[desk_answers.Edition], [PAGE])
def editions() -> Response:
    """List the editions of the price book."""
    return _one_page(desk().prices.history(bodies.page_number()), lambda each: each.to_dict())


@routes.post("/prices/editions")
@Operation(desk_answers.Edition, body=bodies.EarlierEdition, example={"edition": 1}, statuses=[201], refusals=[404])
def use_edition() -> Response:
    """Go back to an earlier edition of the price book, as a new one."""
    return as_json(desk().prices.use(bodies.read(bodies.EarlierEdition).edition).to_dict(), 201)


@routes.get("/customers")
@Operation(Listing[desk_answers.Customer], [FIND, PAGE, AS_WORKBOOK], downloads=lambda: ["xlsx"])
def customers() -> Response:
    """Search the customers."""
    text = request.args.get("find", "")
    if _wants_a_workbook():
        return written("customers.xlsx", lambda stream: desk().customers.write(stream, text))
    return _one_page(desk().customers.search(text, bodies.page_number()), lambda each: each.to_dict())


@routes.post("/customers")
@Operation(
    desk_answers.Customer, body=bodies.CustomerChange, example={"customer": "Example Conveyors", "multiplier": "0.9"}
)
def set_customer() -> Response:
    """Add or change a customer."""
    body = bodies.read(bodies.CustomerChange)
    return as_json(desk().customers.set(body.customer, body).to_dict())


@routes.post("/customers/import")
@Operation(
    Imported,
    upload=Upload(
        [
            Parameter("file", "A spreadsheet of customers.", File, "examples/customers.csv", is_required=True),
            *layout(ROLES),
        ],
        bodies.CustomerName,
    ),
)
def import_customers() -> Response:
    """Add or change the customers of a spreadsheet.

    For a list of one customer's part numbers, name that `customer`.
    """
    file, customer = uploads.required("file", "a spreadsheet of customers"), bodies.read(bodies.CustomerName).customer
    return as_json(desk().customers.import_file(file, uploads.uploaded_layout(), customer).to_dict())


@routes.post("/customers/remove")
@Operation(desk_answers.Removed, body=bodies.CustomerName, example={"customer": "Example Conveyors"}, refusals=[404])
def remove_customer() -> Response:
    """Remove a customer."""
    name = bodies.read(bodies.CustomerName).customer
    desk().customers.remove(name)
    return as_json({"removed": name})


@routes.get("/company")
@Operation(desk_answers.Company)
def company() -> Response:
    """Show the settings of your company."""
    return as_json(company_dict(desk().settings))


@routes.post("/company")
@Operation(
    desk_answers.Company,
    body=CompanyEdit,
    example={"name": "Example Brakes", "validity_days": "45"},
    upload=Upload([Parameter("logo", "A picture to print on quotes.", File, "examples/logo.png")], CompanyEdit),
)
def set_company() -> Response:
    """Change the settings of your company.

    What is left out stays as it is.
    """
    logo = uploads.uploaded("logo") if uploads.is_upload() else None
    return as_json(company_dict(desk().set_company(bodies.read(CompanyEdit), logo)))


@routes.get("/backup")
@Operation(None, downloads=lambda: ["zip"])
def backup() -> Response:
    """Download a backup of the quotes, the prices, the customers, the settings and your tables."""
    return written("backup.zip", lambda stream: write_backup(desk().store, desk().settings, stream))


@routes.post("/restore")
@Operation(
    desk_answers.Restored,
    upload=Upload(
        [
            Parameter(
                "backup",
                f"A backup of up to {limits.FILE_BYTES // limits.MEGABYTE} MB.",
                File,
                "backup.zip",
                is_required=True,
            )
        ]
    ),
)
def restore() -> Response:
    """Put a backup in place of what the desk holds."""
    restored = desk().restore(uploads.uploaded_backup())
    return as_json({"restored": restored.name, "before": restored.before.name})
