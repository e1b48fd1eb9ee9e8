"""What a series is: tables, typed ratings, rules, the space of its numbers, the registry and lint."""
