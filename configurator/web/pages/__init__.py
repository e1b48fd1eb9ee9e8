"""One module a page, and the forms and pictures that they show."""
