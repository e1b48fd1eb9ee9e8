import pytest

from configurator.catalog import registry


@pytest.fixture
def own_registry(monkeypatch):
    """Whatever registry a test installs, the shared one comes back afterwards."""
    monkeypatch.setattr(registry, "_current", registry.registry())
    return lambda entries: monkeypatch.setattr(registry, "_current", registry.Registry(entries))
