"""The local web application: a thin shell over the Python API."""
