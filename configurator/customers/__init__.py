"""Customers: their records, and spreadsheets of them."""
