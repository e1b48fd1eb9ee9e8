import pytest
from helpers import SAMPLE_BOOK

import configurator
from configurator.web.app import create_app


@pytest.fixture
def client():
    return create_app(book=configurator.read_prices(SAMPLE_BOOK)).test_client()
