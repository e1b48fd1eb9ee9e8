"""Choices into open options and a number."""
