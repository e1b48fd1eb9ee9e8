"""The parts of a PDF."""
