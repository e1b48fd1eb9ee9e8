"""Judging a part however it is named: by its number, or in words."""

from configurator import limits
from configurator.decode.result import Result
from configurator.decode.validation import validate_number


def validate(text: str) -> Result:
    """Decode and judge a part number, with any order details after it as `field=value`.

    Whatever the text, the answer is a Result: a bad number is a verdict, not an exception.
    """
    if "=" in text and len(text) <= limits.DESCRIPTION_LENGTH:
        from configurator.configure.descriptions import from_description

        if described := from_description(text):
            return described
    return validate_number(text)
