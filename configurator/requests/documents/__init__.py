"""Whole documents: their messages, their particulars, and lists that come twice."""
