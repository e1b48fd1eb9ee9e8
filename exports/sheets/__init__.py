"""The sheets of a quote's workbook."""
