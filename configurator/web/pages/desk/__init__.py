"""The pages of the sales desk, other than the quote's editor."""
