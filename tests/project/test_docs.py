"""The commands that the README, the manual and the help show are run, in order, and their output compared."""

import doctest
import re
import shlex
import shutil
import subprocess
import textwrap
import threading

import attrs
import pytest
from helpers import EXAMPLES, ROOT, SAMPLE_BOOK, cli, program
from interface import commands
from werkzeug.serving import make_server

import configurator
from configurator.sizing import application
from configurator.web.app import create_app

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def page_text(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def blocks(text, language):
    return [textwrap.dedent(block) for block in re.findall(rf"(?ms)^ *```{language}\n(.*?)^ *```", text)]


@pytest.fixture(autouse=True)
def in_a_copy_of_the_examples(tmp_path, monkeypatch, own_registry):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    # `serve` starts up as usual, and then stops instead of waiting.
    monkeypatch.setattr("waitress.server.BaseWSGIServer.run", lambda server: server.close())
    monkeypatch.setattr("configurator.cli.serve._open_browser", lambda address: None)


def run(line, shown=""):
    words = shlex.split(line)[1:]
    done = cli(*words, *["--port", "0"] * ("serve" in words))
    assert "Error" not in done.stderr, line
    assert done.exit_code in (0, 1, 3), line
    wanted = ".*".join(re.escape(" ".join(part.split())) for part in shown.split("..."))
    assert re.search(wanted, " ".join(done.stdout.split())), f"{line}\n{done.stdout}"


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```console" in page.read_text("utf-8")], ids=lambda page: page.name
)
def test_the_commands_of_a_page(page):
    for block in blocks(page.read_text(encoding="utf-8"), "console"):
        for example in block.split("$ ")[1:]:
            run(*example.split("\n", 1))


def test_every_command_has_an_example_that_runs():
    run("configurator quote examples/request.csv --prices examples/sample-prices.csv --save")
    run("configurator quotes revise Q-000001 --remove 4")
    run("configurator quotes order Q-000001 --po 1 --lines 3")
    run("configurator prices load examples/sample-prices.csv")
    configurator.export_series("SAB", "sab.xlsx")
    for path, command in commands():
        examples = [line.strip() for line in command.help.partition("Example:")[2].strip().splitlines()]
        assert examples, path
        for example in examples:
            assert example.startswith(path)
            run(f"{example} --force" if path.endswith("series export") else example)


def test_the_python_examples():
    [text] = blocks(page_text("commands.md"), "pycon")
    results = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, "commands.md", None, 0))
    assert (results.failed, results.attempted > 0) == (0, True)


def test_the_curl_examples():
    curl = program("curl", "curl")
    server = make_server("127.0.0.1", 0, create_app(book=configurator.read_prices(SAMPLE_BOOK)))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        for line in blocks(page_text("http-api.md"), "sh")[0].splitlines():
            words = shlex.split(line.replace(":8750", f":{server.port}"))[1:]
            assert subprocess.run([curl, "--fail", "--silent", "--noproxy", "*", *words]).returncode == 0, line
    finally:
        server.shutdown()


def test_every_route_and_application_key_is_documented():
    routes = {route.rule for route in create_app().url_map.iter_rules() if route.rule.startswith("/api/")}
    assert [route for route in routes if f" {route}`" not in page_text("http-api.md")] == []
    records = (application.Application, application.Rotating, application.Linear, application.Nameplate)
    keys = {field.name for record in records for field in attrs.fields(record)}
    assert [key for key in keys if not re.search(rf"[`\[]{key}\b", page_text("applications.md"))] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, heading in re.findall(r"\]\(([^)#]+)(?:#([^)]+))?\)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target
        if heading:
            assert f"# {heading.replace('-', ' ')}\n" in (page.parent / target).read_text(encoding="utf-8").lower()
