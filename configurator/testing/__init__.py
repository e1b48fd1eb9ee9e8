"""The tests that every series must pass. Run them with `pytest --pyargs configurator.testing -k YOUR_SERIES`."""
