"""The OpenAPI document is held to the routes. Every request here is made from the document itself."""

import io
import json
import re
import shutil
import tomllib

import flask
import pytest
from helpers import AAB, EXAMPLES, FSB, HOIST, ROOT, SAMPLE_BOOK
from werkzeug.datastructures import ImmutableMultiDict

import configurator
from configurator import limits
from configurator.web import api_bodies, uploads
from configurator.web.app import create_app

openapi = pytest.importorskip("openapi_spec_validator", reason="openapi-spec-validator is not installed.")
jsonschema = pytest.importorskip("jsonschema", reason="jsonschema is not installed.")
JSON, MULTIPART = "application/json", "multipart/form-data"
DOCUMENT = create_app().test_client().get("/api/openapi.json").json
OPERATIONS = {
    f"{method.upper()} {path}": operation
    for path, methods in DOCUMENT["paths"].items()
    for method, operation in methods.items()
}
APPLICATION = tomllib.loads(HOIST.read_text())


def routes_of(app):
    rules = [rule for rule in app.url_map.iter_rules() if rule.rule.startswith("/api/")]
    paths = [(rule.methods - {"HEAD", "OPTIONS"}, re.sub(r"<(?:\w+:)?(\w+)>", r"{\1}", rule.rule)) for rule in rules]
    return {f"{method} {path}" for methods, path in paths for method in methods}


def closed(node):
    """The document leaves its answers open to later keys, but must name all of today's."""
    if isinstance(node, list):
        return list(map(closed, node))
    if not isinstance(node, dict):
        return node
    more = {"additionalProperties": False} if node.get("type") == "object" and "properties" in node else {}
    return {key: closed(value) for key, value in node.items()} | more


COMPONENTS = closed(DOCUMENT["components"])


def faults(value, schema):
    validator = jsonschema.Draft202012Validator(
        {**closed(schema), "components": COMPONENTS}, format_checker=jsonschema.FormatChecker()
    )
    errors = [jsonschema.exceptions.best_match([error]) for error in validator.iter_errors(value)]
    return sorted({f"{error.json_path}: {error.message[:200]}" for error in errors})


def assert_is_described(name, answer):
    responses = OPERATIONS[name]["responses"]
    assert str(answer.status_code) in responses, answer.text
    schema = responses[str(answer.status_code)]["content"][answer.mimetype]["schema"]
    if answer.is_json:
        assert faults(answer.json, schema) == []


def bodies_of(name):
    return OPERATIONS[name].get("requestBody", {}).get("content", {})


def parameters_of(name, place):
    return [each for each in OPERATIONS[name]["parameters"] if each["in"] == place]


@pytest.fixture(scope="module")
def stocked(tmp_path_factory):
    """A file of saved quotes with something in each list."""
    store = configurator.QuoteStore(tmp_path_factory.mktemp("stocked") / "quotes.sqlite")
    desk, lines = configurator.SalesDesk(store), [configurator.Edit(part=part, quantity=4) for part in (AAB, FSB)]
    desk.prices.keep(desk.prices.review(SAMPLE_BOOK))
    desk.customers.set("Example Conveyors", configurator.CustomerEdit(tax="6.5%", part_numbers={"BRK-1": FSB}))
    first, other = (store.save(desk.revise(desk.blank_quote(), lines)) for _ in range(2))
    store.save(desk.revise(first, [configurator.Edit(line=2, quantity=12)]))
    store.order(other.number, "4500001")
    create_app(store).test_client().post("/quote/add", data={"part": FSB, "quantity": 1})
    return store.path


class Sender:
    """It notes the names and the records that the routes read."""

    def __init__(self, store, monkeypatch):
        self.folder, self.names, self.records = store.path.parent, {"args": set(), "form": set()}, set()
        self.app = create_app(store)
        self.app.before_request(self._watch)
        self.client = self.app.test_client()
        read = api_bodies.read
        monkeypatch.setattr(api_bodies, "read", lambda kind: self.records.add(f"{kind.__name__}Input") or read(kind))

    def _watch(self):
        request = flask.request._get_current_object()
        request.args = Watched(request.args, self.names["args"])
        if uploads.is_upload():
            request.form, request.files = (Watched(each, self.names["form"]) for each in (request.form, request.files))

    def send(self, name, media=None, query=(), body=None, path=(), **more):
        """The document's example, with whatever is given added to it."""
        method, address = name.split()
        address = address.format_map(
            {each["name"]: each["example"] for each in parameters_of(name, "path")} | dict(path)
        )
        asked = {}
        for each in parameters_of(name, "query"):
            if "example" in each:
                asked |= each["example"] if each.get("explode") else {each["name"]: each["example"]}
        if media:
            content = bodies_of(name)[media]
            sent = {**content["example"], **(body or {})}
            assert faults(sent, content["schema"]) == [] or more.pop("is_wrong")
            more |= {"json": sent} if media == JSON else {"data": self._form(sent, content), "content_type": media}
        return self.client.open(address, method=method, query_string=asked | dict(query), **more)

    def _form(self, sent, content):
        form = dict(sent)
        for field, value in sent.items():
            schema = content["schema"]["properties"].get(field, {})
            if schema.get("items", schema).get("format") == "binary":
                form[field] = [self._file(each) for each in (value if isinstance(value, list) else [value])]
            elif field in content.get("encoding", {}):
                form[field] = json.dumps(value)
        return form

    def _file(self, name):
        if name == "fsb.xlsx":
            configurator.export_series("FSB", self.folder / name)
        elif name == "backup.zip":
            self.app.extensions["desk"].backup(self.folder / name)
        return io.BytesIO(((ROOT if "/" in name else self.folder) / name).read_bytes()), name


class Watched(ImmutableMultiDict):
    """`*` stands for a look at all of the names."""

    def __init__(self, values, names):
        super().__init__(values)
        self.names = names

    def __getitem__(self, name):
        self.names.add(name)
        return super().__getitem__(name)

    def __contains__(self, name):
        self.names.add(name)
        return super().__contains__(name)

    def getlist(self, name):
        self.names.add(name)
        return super().getlist(name)

    def items(self, multi=False):
        # Werkzeug itself asks with `multi`, to close the files.
        if not multi:
            self.names.add("*")
        return super().items(multi)

    def lists(self):
        self.names.add("*")
        return super().lists()

    def to_dict(self):
        return dict(self.items())


@pytest.fixture
def sender(stocked, tmp_path, monkeypatch, own_registry):
    return Sender(configurator.QuoteStore(shutil.copy(stocked, tmp_path)), monkeypatch)


def test_every_route_is_described_and_nothing_else():
    assert set(OPERATIONS) == routes_of(create_app())
    assert [name for name, operation in OPERATIONS.items() if not operation["summary"]] == []


def test_a_route_without_a_description_would_be_noticed():
    app = create_app()
    app.add_url_rule("/api/new/<name>", "new", lambda name: name)
    assert app.test_client().get("/api/openapi.json").json == DOCUMENT
    assert routes_of(app) - set(OPERATIONS) == {"GET /api/new/{name}"}


def test_it_is_valid_openapi():
    assert [error.message for error in openapi.OpenAPIV31SpecValidator(DOCUMENT).iter_errors()] == []


def test_answers_are_open_to_more_keys_and_bodies_are_not():
    for name, schema in DOCUMENT["components"]["schemas"].items():
        assert schema.get("additionalProperties", True) != name.endswith("Input"), name


def values_to_try(parameter):
    schema = parameter["schema"]
    return schema.get("enum") or {"boolean": ["true"], "integer": [1], "string": ["Example"]}[schema["type"]]


@pytest.mark.parametrize(
    ("name", "media"), [(name, media) for name in OPERATIONS for media in bodies_of(name) or [None]]
)
def test_the_example_works_and_the_route_reads_what_is_described(sender, name, media):
    answer = sender.send(name, media)
    assert answer.status_code in (200, 201), answer.text
    assert answer.data != b"[]\n" and b'"items": []' not in answer.data
    assert_is_described(name, answer)

    query = parameters_of(name, "query")
    for parameter in [each for each in query if "example" not in each]:
        for value in values_to_try(parameter):
            answer = sender.send(name, media, {parameter["name"]: value})
            # What was done once may be refused the second time.
            assert answer.status_code == 200 or name.startswith("POST"), answer.text
            assert_is_described(name, answer)
    assert sender.names["args"] == {"*" if each.get("explode") else each["name"] for each in query}

    schema = bodies_of(name)[media]["schema"] if media else {}
    fields = schema.get("properties", {})
    # `held` is the page's own, and stands for a file that it sent before.
    assert sender.names["form"] - {uploads.HELD} == {"*" if each.endswith("_column") else each for each in fields}
    record = fields.get("json", schema).get("$ref")
    assert sender.records == ({record.rpartition("/")[2]} if record else set())


def columns_of(name):
    fields = bodies_of(name).get(MULTIPART, {}).get("schema", {}).get("properties", {})
    return {field.removesuffix("_column") for field in fields if field.endswith("_column")}


@pytest.mark.parametrize("name", [name for name in OPERATIONS if columns_of(name)])
def test_the_columns_that_an_upload_may_name(sender, name):
    error = sender.send(name, MULTIPART, body={"unheard_of_column": "A"}, is_wrong=True).json["error"]
    assert set(re.findall(r"\w+", error.partition("Choose from:")[2])) == columns_of(name)


@pytest.mark.parametrize(
    ("name", "media", "changes", "status"),
    [
        ("GET /api/validate", None, {"query": {"number": "junk"}}, 200),
        ("GET /api/quotes/{number}", None, {"path": {"number": "O-000001"}, "query": {"explain": "true"}}, 200),
        ("POST /api/check", JSON, {"body": {"number": "333-540H0-0E-MA", "application": APPLICATION}}, 200),
        ("POST /api/check", JSON, {"body": {"number": "junk"}}, 200),
        ("POST /api/select", JSON, {"body": {"application": APPLICATION, "summary": True}}, 200),
        ("POST /api/select", JSON, {"body": {"application": None, "like": FSB}}, 200),
        ("POST /api/quote", JSON, {"body": {"format": "pdf", "save": True}}, 200),
        ("POST /api/quote", JSON, {"body": {"text": f"We need 2 or 3 of {FSB}."}}, 200),
        ("POST /api/quote", MULTIPART, {"body": {"file": "examples/request.pdf"}}, 201),
        ("POST /api/quotes/{number}/match", MULTIPART, {"body": {"file": "examples/request.csv"}}, 200),
        ("POST /api/prices", MULTIPART, {"body": {"book": "examples/acme-plugin/prices.csv"}}, 200),
        ("GET /api/series/{series}", None, {"path": {"series": "none"}}, 400),
        ("GET /api/series", None, {"headers": {"Origin": "http://other.example"}}, 403),
        ("GET /api/prices", None, {"query": {"format": "xlsx", "edition": 9}}, 404),
        ("POST /api/prices/editions", JSON, {"body": {"edition": 9}}, 404),
        ("POST /api/customers/remove", JSON, {"body": {"customer": "Nobody"}}, 404),
        ("POST /api/quotes/{number}/revisions", JSON, {"body": {"revision": 1}}, 409),
        ("POST /api/quote", JSON, {"body": {"text": " " * limits.UPLOAD_BYTES}}, 413),
        ("POST /api/quotes/{number}/orders", JSON, {"body": {"date": "2999-01-01"}}, 422),
    ],
    ids=lambda each: each if isinstance(each, str | int) else "",
)
def test_other_answers_and_refusals(sender, name, media, changes, status):
    answer = sender.send(name, media, **changes)
    assert answer.status_code == status, answer.text
    assert_is_described(name, answer)


def test_a_number_that_is_not_saved_and_a_missing_token(sender):
    for name in [name for name in OPERATIONS if "{number}" in name]:
        number = "O-000404" if name.endswith("cancel") else "Q-000404"
        answer = sender.send(name, next(iter(bodies_of(name)), None), path={"number": number})
        assert answer.status_code == 404, name
        assert_is_described(name, answer)
    sender.client = create_app(token="a-token-for-the-test").test_client()
    assert DOCUMENT["components"]["securitySchemes"]["token"]["scheme"] == "bearer"
    for status, headers in [(401, {}), (200, {"Authorization": "Bearer a-token-for-the-test"})]:
        answer = sender.send("GET /api/openapi.json", headers=headers)
        assert answer.status_code == status
        assert_is_described("GET /api/openapi.json", answer)


@pytest.mark.parametrize("path", sorted((EXAMPLES / "applications").glob("*.toml")), ids=lambda path: path.name)
def test_an_application_file_fits_its_schema(path):
    assert faults(tomllib.loads(path.read_text("utf-8")), {"$ref": "#/components/schemas/ApplicationInput"}) == []
