"""Shorthand for the tests of reading: A, B and C stand for numbers of ours, and " / " parts lines."""

import re

from helpers import AAB, FSB, source

import configurator

RECTIFIER = "4-1-20001-00"
_NUMBERS = {"A": AAB, "B": FSB, "C": RECTIFIER}
_LETTERS = {number: letter for letter, number in _NUMBERS.items()}


def spelt(text):
    return re.sub(r"(?<![\w-])[ABC](?![\w-])", lambda found: _NUMBERS[found[0]], text).replace(" / ", "\n")


def quote_of(text, name="mail.txt"):
    return configurator.quote(source(spelt(text), name))


def asserted(quote):
    """Our lines that stand with no question, as in "A3 B6". An optional one is in brackets."""
    lines = [line for line in quote.lines if line.request.kind == "catalog" and line.is_orderable]
    words = [(f"{_LETTERS.get(line.number, line.number)}{line.quantity}", line.request.optional) for line in lines]
    return " ".join(f"({word})" if is_optional else word for word, is_optional in words)


def asked(quote):
    return [question.text for question in quote.questions]


def others(quote):
    return [(line.input, line.quantity) for line in quote.lines if line.request.kind == "other"]
