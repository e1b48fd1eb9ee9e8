"""Requests that are laid out as tables."""
