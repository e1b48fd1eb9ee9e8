"""What a series offers: tables, rules, verdicts, open choices and repairs."""
