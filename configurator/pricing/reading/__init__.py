"""Reading a price book, so that whatever might change a price is understood or asked about."""
