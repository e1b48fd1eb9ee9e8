"""What an application needs, before any brake is chosen."""
