"""The tables of the saved-quotes file, as the steps by which each format arose from the one before."""

FORMAT = 2
APPLICATION_ID = 0x42524B51

FORMAT_1 = (
    "CREATE TABLE books (id TEXT PRIMARY KEY, body TEXT NOT NULL)",
    """CREATE TABLE revisions (
        number INTEGER NOT NULL, revision INTEGER NOT NULL, summary TEXT NOT NULL, body TEXT NOT NULL,
        book TEXT NOT NULL REFERENCES books, PRIMARY KEY (number, revision))""",
    """CREATE TABLE orders (
        id INTEGER PRIMARY KEY, number INTEGER NOT NULL, revision INTEGER NOT NULL, purchase_order TEXT NOT NULL,
        body TEXT NOT NULL, FOREIGN KEY (number, revision) REFERENCES revisions)""",
    """CREATE TABLE drafts (
        id TEXT PRIMARY KEY, version INTEGER NOT NULL, body TEXT NOT NULL, book TEXT NOT NULL REFERENCES books)""",
    f"PRAGMA application_id = {APPLICATION_ID}",
)
TO_FORMAT_2 = (
    # Some files of format 1 have this one already.
    "CREATE TABLE IF NOT EXISTS originals (id TEXT PRIMARY KEY, data BLOB NOT NULL)",
    "ALTER TABLE orders ADD COLUMN summary TEXT",
    "ALTER TABLE orders ADD COLUMN is_cancelled INTEGER NOT NULL DEFAULT 0",
    "CREATE INDEX orders_by_quote ON orders (number)",
    "ALTER TABLE drafts ADD COLUMN summary TEXT",
    "ALTER TABLE drafts ADD COLUMN state TEXT NOT NULL DEFAULT 'unsaved'",
    "ALTER TABLE drafts ADD COLUMN edited_at TEXT NOT NULL DEFAULT ''",
    "ALTER TABLE drafts ADD COLUMN earlier_body TEXT",
    "ALTER TABLE drafts ADD COLUMN earlier_book TEXT REFERENCES books",
    "CREATE INDEX drafts_by_state ON drafts (state, edited_at)",
    # One row a quote. `mark` is what someone set, and `status` is that unless an order stands.
    """CREATE TABLE quotes (
        number INTEGER PRIMARY KEY, mark TEXT NOT NULL, status TEXT NOT NULL, valid_until TEXT NOT NULL,
        summary TEXT NOT NULL, words TEXT NOT NULL)""",
    "CREATE INDEX quotes_by_status ON quotes (status, number, valid_until)",
    "CREATE INDEX quotes_by_validity ON quotes (valid_until)",
    """CREATE VIRTUAL TABLE runs USING fts5 (
        grams, content='', columnsize=0, detail=none, tokenize="ascii tokenchars '_'")""",
    "CREATE TABLE events (number INTEGER NOT NULL, day TEXT NOT NULL, what TEXT NOT NULL)",
    "CREATE INDEX events_by_quote ON events (number)",
    "CREATE TABLE editions (id INTEGER PRIMARY KEY, book TEXT NOT NULL REFERENCES books, body TEXT NOT NULL)",
    "CREATE TABLE customers (name_key TEXT PRIMARY KEY, name TEXT NOT NULL, words TEXT NOT NULL, body TEXT NOT NULL)",
    # The highest numbers that were given out before a restore took their quotes or orders away.
    "CREATE TABLE spent_numbers (letter TEXT PRIMARY KEY, highest INTEGER NOT NULL)",
    "PRAGMA user_version = 2",
)
# All but the search's index, which is made from `quotes`.
TABLES = (
    *("books", "originals", "revisions", "orders", "drafts"),
    *("quotes", "events", "editions", "customers", "spent_numbers"),
)
