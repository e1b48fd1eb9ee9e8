"""A number into a verdict, findings and repairs."""
