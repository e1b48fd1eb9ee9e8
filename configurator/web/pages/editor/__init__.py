"""The insides of the Quote page."""
