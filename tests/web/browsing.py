"""A real browser, against `configurator serve`."""

import re
import subprocess
from contextlib import contextmanager

import pytest
from helpers import COMMAND

expect = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed.").expect
LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 375, "height": 700}


@contextmanager
def serving(*flags, port=0):
    """The server's address. It is killed at the end, as a closed window would."""
    with subprocess.Popen(
        [*COMMAND, "serve", "--port", str(port), *flags], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
        finally:
            server.kill()


@contextmanager
def browsing(browser, address):
    """A page of one person's browser. A script's error, or a request to anywhere else, fails the test."""
    with browser.new_context(base_url=address, viewport=LAPTOP) as context:
        faults = []
        context.on("weberror", lambda error: faults.append(error.error))
        context.on("request", lambda sent: sent.url.startswith(address) or faults.append(sent.url))
        yield context.new_page()
        assert faults == []


def shown(page, what):
    return page.locator(f"[data-test={what}]").first


def box(page, label):
    return page.get_by_label(label, exact=True)


def settle(page):
    page.wait_for_load_state()
    expect(page.locator("body.busy")).to_have_count(0)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()
    settle(page)


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()
    settle(page)


def enter(page, label, text):
    box(page, label).fill(text)
    box(page, label).press("Enter")
    settle(page)


def drop(page, target, name, text):
    files = "([name, text]) => { const t = new DataTransfer(); t.items.add(new File([text], name)); return t; }"
    settle(page)
    page.dispatch_event(target, "drop", {"dataTransfer": page.evaluate_handle(files, [name, text])})


def downloaded(page, name, folder):
    with page.expect_download() as waiting:
        page.get_by_role("link", name=name, exact=True).click()
    waiting.value.save_as(folder / waiting.value.suggested_filename)
    return folder / waiting.value.suggested_filename
