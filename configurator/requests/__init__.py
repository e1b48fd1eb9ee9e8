"""A customer's file into requested lines, and reports on a list."""
