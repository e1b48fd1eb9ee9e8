"""No test may see or touch the developer's own settings, tables or saved quotes."""

import os
import tempfile

import pytest
from hypothesis import settings

from configurator.catalog import registry

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=100)
settings.load_profile("seeded")

for name in [name for name in os.environ if name.startswith("CONFIGURATOR_")]:
    del os.environ[name]
_EMPTY_HOME = tempfile.TemporaryDirectory()
os.environ["CONFIGURATOR_HOME"] = _EMPTY_HOME.name


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("CONFIGURATOR_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def own_registry(monkeypatch):
    """Whatever registry a test installs, the shared one comes back afterwards."""
    monkeypatch.setattr(registry, "_current", registry.registry())
    return lambda *given: monkeypatch.setattr(registry, "_current", registry.Registry(*given))
