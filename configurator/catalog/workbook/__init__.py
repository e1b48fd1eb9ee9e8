"""Reading a series' workbook: what it changes in a series that we hold, or the new series that it defines."""
