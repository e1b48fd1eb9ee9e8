"""Requests that are written as sentences and lists."""
