"""Requests, quotes, revisions and orders."""
