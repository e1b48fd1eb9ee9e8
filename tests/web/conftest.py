import os

import pytest
from helpers import SAMPLE_BOOK, program

import configurator
from configurator.web.app import create_app

_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]


@pytest.fixture
def client():
    return create_app(book=configurator.read_prices(SAMPLE_BOOK)).test_client()


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    path = program("A Chromium browser", *filter(None, [os.environ.get("CHROMIUM")]), *_NAMES)
    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path, args=_QUIET)


@pytest.fixture
def page(browser):
    from browsing import browsing, serving

    with serving("--prices", SAMPLE_BOOK) as address, browsing(browser, address) as opened:
        yield opened
