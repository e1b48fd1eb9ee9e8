"""Price books and the rules that turn a configured brake into a price."""
