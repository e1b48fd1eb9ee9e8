"""Web pages, and the HTML of an email."""
