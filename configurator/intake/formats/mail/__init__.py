"""Saved emails."""
