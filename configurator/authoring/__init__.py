"""A series in Excel: writing its workbook or a starter, and reviewing one that comes back."""
