"""Quotes, revisions and orders, in the customer's view and the seller's."""
