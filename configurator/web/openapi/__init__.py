"""The OpenAPI description of the JSON API, made from its routes and types."""
