"""The JSON API of part numbers, series and sizing."""

from collections.abc import Iterable
from typing import Any, Literal

import attrs
from flask import Blueprint, request
from werkzeug.wrappers import Response

import configurator
from configurator import limits
from configurator.configure.chart import Chart, SeriesSummary
from configurator.datasheets.model import Datasheet, Units
from configurator.errors import InputError
from configurator.quoting.new_quote import price_tag
from configurator.sizing.shortlist.recommendation import Candidate
from configurator.sizing.shortlist.substitutes import Alternative
from configurator.web import api_bodies as bodies
from configurator.web import uploads
from configurator.web.desk import desk
from configurator.web.openapi import brake_answers
from configurator.web.openapi.operations import Operation, Parameter, Upload
from configurator.web.openapi.parameters import CROSS_REFERENCE, PAPER, PASTED, SERIES, layout
from configurator.web.openapi.schemas import File
from configurator.web.responses import as_json, datasheet_download

routes = Blueprint("brakes", __name__)
_MOTOR = {"motor_power": "5 hp", "speed": "1750 rpm"}
_CHOICES = Parameter(
    "choices",
    "A value for each field that is chosen.",
    dict[str, str],
    {"size": "050", "voltage": "24VDC", "bore": "1/2"},
)


@routes.get("/validate")
@Operation(brake_answers.Result, [Parameter("number", "A part number.", example="1706-2621", is_required=True)])
def validate_one() -> Response:
    """Validate a part number.

    A bad number is a verdict, and comes with status 200.
    """
    if "number" not in request.args:
        raise InputError("Give a part number, as in /api/validate?number=1706-2621.")
    return as_json(configurator.validate(request.args["number"]).to_dict())


@routes.post("/validate")
@Operation(
    list[brake_answers.Result],
    body=bodies.Numbers,
    example={"numbers": ["333-44110-0D-KC", "333-14010-0D-KC"]},
    upload=Upload(
        [
            Parameter("file", "A list of part numbers.", File, "examples/request.csv"),
            PASTED,
            CROSS_REFERENCE,
            Parameter("customer", "Whose rows of `xref` apply."),
            *layout(),
        ]
    ),
)
def validate_many() -> Response:
    """Validate several part numbers, or those of an uploaded list."""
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


@routes.get("/datasheet")
@Operation(
    Datasheet,
    [
        Parameter("number", "A part number.", example="333-44110-0D-KC", is_required=True),
        Parameter("units", "US units, if not given.", Units),
        Parameter("format", "Download it as a PDF.", Literal["pdf"]),
        PAPER,
    ],
    downloads=lambda: ["pdf"],
)
def datasheet() -> Response:
    """Show or download the datasheet of a part.

    An invalid or incomplete number has none, and is an error.
    """
    if "number" not in request.args:
        raise InputError("Give a part number, as in /api/datasheet?number=1706-2621.")
    if request.args.get("format", "pdf") != "pdf":
        raise InputError("A datasheet can be downloaded in the format pdf only.")
    sheet = configurator.datasheet(request.args["number"], request.args.get("units", "us"))
    if "format" in request.args:
        return datasheet_download(sheet, request.args.get("paper", ""))
    return as_json(sheet.to_dict())


@routes.get("/series")
@Operation(list[SeriesSummary])
def list_series() -> Response:
    """List the series."""
    return as_json([attrs.asdict(each) for each in configurator.list_series()])


@routes.get("/series/<series>")
@Operation(Chart, [SERIES])
def show_series(series: str) -> Response:
    """Show the fields, codes and rules of a series."""
    return as_json(configurator.show_series(series).to_dict())


@routes.post("/tables")
@Operation(
    brake_answers.TablesReview,
    [Parameter("keep", "Also keep the workbook, and use it.", bool)],
    upload=Upload(
        [Parameter("workbook", "One that `series export` or `series new` wrote.", File, "fsb.xlsx", is_required=True)]
    ),
)
def tables() -> Response:
    """Check the workbook of a series."""
    review = configurator.add_tables if request.args.get("keep") == "true" else configurator.check_tables
    return as_json(review(uploads.uploaded_workbook()).to_dict())


@routes.get("/options/<series>")
@Operation(brake_answers.Options, [SERIES, _CHOICES])
def options(series: str) -> Response:
    """List the codes that are still open after some choices."""
    return as_json(configurator.options(series, **_choices()).to_dict())


@routes.get("/build/<series>")
@Operation(brake_answers.Result, [SERIES, _CHOICES])
def build(series: str) -> Response:
    """Build a part number from choices."""
    return as_json(configurator.build(series, **_choices()).to_dict())


def _choices() -> dict[str, str]:
    if twice := [name for name, values in request.args.lists() if len(set(values)) > 1]:
        raise InputError(f"{twice[0][:40]} is given twice.")
    return request.args.to_dict()


@routes.post("/size")
@Operation(brake_answers.Requirement, body=bodies.Size, example={"application": _MOTOR})
def size() -> Response:
    """Work out what an application needs."""
    body = bodies.read(bodies.Size)
    return as_json(configurator.size(body.application, body.torque, body.method).to_dict())


@routes.post("/check")
@Operation(brake_answers.Report, body=bodies.Check, example={"number": "333-44110-0D-KC", "application": _MOTOR})
def check() -> Response:
    """Check one brake against an application."""
    body = bodies.read(bodies.Check)
    return as_json(configurator.check(body.number, body.application).to_dict())


@routes.post("/select")
@Operation(
    list[brake_answers.Candidate] | list[brake_answers.Alternative] | brake_answers.Shortlist,
    body=bodies.Select,
    example={"application": _MOTOR},
)
def select() -> Response:
    """List the brakes for an application, or those like another, with the best first.

    With `summary`, the answer is an object that holds the list.
    """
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
