"""What an application needs, and whether a brake meets it."""
