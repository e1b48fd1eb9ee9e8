"""The OpenAPI 3.1 document, from the application's routes and the Operation beside each."""

import inspect
from collections.abc import Iterable
from typing import Any, TypedDict, get_origin

from flask import Flask
from werkzeug.routing import Rule

from configurator import __version__, limits
from configurator.web.openapi.operations import OPERATIONS, Operation, Parameter, Upload
from configurator.web.openapi.schemas import File, Schema, Schemas
from configurator.web.responses import type_of

_JSON = "application/json"
_ABOUT = (
    "Validate, build, size and quote industrial brakes by part number. A later version may add keys to an answer, "
    "but renames and removes none. The examples of uploads name files, most of them from the folder `examples`."
)
_TOKEN = "The access token, which a server demands if it was given one or listens beyond loopback."
_MEANINGS = {
    200: "The answer.",
    201: "It was saved.",
    400: "The request or one of its files cannot be used.",
    401: "The access token is missing or wrong.",
    403: "The `Host` or the `Origin` is a foreign one.",
    404: "There is no such record.",
    409: "The quote has a later revision, so nothing was changed.",
    413: f"The request is over {limits.UPLOAD_BYTES // limits.MEGABYTE} MB, or the backup over its own limit.",
    422: "The quote cannot be ordered as it stands.",
    500: "The server cannot use its own files, or has a fault.",
}
_USUAL_REFUSALS = (400, 401, 403, 500)


class Error(TypedDict):
    """`error` is a sentence for the user."""

    error: str


def document_of(app: Flask) -> dict[str, Any]:
    schemas = Schemas()
    paths: dict[str, Schema] = {}
    for rule in app.url_map.iter_rules():
        view = app.view_functions[rule.endpoint]
        if view in OPERATIONS:
            path = paths.setdefault(rule.rule.replace("<", "{").replace(">", "}"), {})
            for method in (rule.methods or set()) - {"HEAD", "OPTIONS"}:
                path[method.lower()] = _operation(rule, OPERATIONS[view], inspect.getdoc(view) or "", schemas)
    return {
        "openapi": "3.1.0",
        "info": {"title": "brake-configurator", "version": __version__, "description": _ABOUT},
        "security": [{}, {"token": []}],
        "paths": paths,
        "components": {
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer", "description": _TOKEN}},
            "schemas": dict(sorted(schemas.named.items())),
        },
    }


def _operation(rule: Rule, operation: Operation, docstring: str, schemas: Schemas) -> Schema:
    summary, _, more = docstring.partition("\n\n")
    described: Schema = {"operationId": rule.endpoint.rpartition(".")[2], "summary": summary}
    if more:
        described["description"] = more
    described["parameters"] = [_parameter(each, each.name in rule.arguments, schemas) for each in operation.parameters]
    content: Schema = {}
    if operation.body:
        content[_JSON] = {"schema": schemas.of(operation.body, is_input=True), "example": operation.example}
    if operation.upload:
        content["multipart/form-data"] = _upload(operation.upload, schemas)
    if content:
        described["requestBody"] = {"required": True, "content": content}
    refusals = [*_USUAL_REFUSALS, *operation.refusals, *([413] if content else [])]
    described["responses"] = _responses(operation, refusals, schemas)
    return described


def _parameter(parameter: Parameter, is_in_path: bool, schemas: Schemas) -> Schema:
    described: Schema = {
        "name": parameter.name,
        "in": "path" if is_in_path else "query",
        "description": parameter.description,
        "required": is_in_path or parameter.is_required,
        "schema": schemas.of(parameter.kind),
    }
    if get_origin(parameter.kind) is dict:
        described |= {"style": "form", "explode": True}
    if parameter.example is not None:
        described["example"] = parameter.example
    return described


def _upload(upload: Upload, schemas: Schemas) -> Schema:
    fields = {each.name: {**schemas.of(each.kind), "description": each.description} for each in upload.fields}
    example = {each.name: each.example for each in upload.fields if each.example is not None}
    required = [each.name for each in upload.fields if each.is_required]
    described: Schema = {"schema": {"type": "object", "properties": fields, "required": required}, "example": example}
    if upload.json:
        fields["json"] = schemas.of(upload.json, is_input=True)
        described["encoding"] = {"json": {"contentType": _JSON}}
    if upload.json_example:
        example["json"] = upload.json_example
    return described


def _responses(operation: Operation, refusals: Iterable[int], schemas: Schemas) -> Schema:
    answer = {_JSON: {"schema": schemas.of(operation.answer)}} if operation.answer else {}
    contents = dict.fromkeys(operation.statuses, answer)
    if extensions := operation.downloads():
        contents[200] = {type_of(extension): {"schema": schemas.of(File)} for extension in extensions} | answer
    contents |= {status: {_JSON: {"schema": schemas.of(Error)}} for status in sorted(refusals)}
    return {str(status): {"description": _MEANINGS[status], "content": each} for status, each in contents.items()}
