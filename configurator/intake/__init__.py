"""Files and text as people send them, turned into rows and records."""
