"""An account's name in an address, and in a file's name."""

import re
from datetime import date

from django.urls import register_converter
from django.urls.converters import StringConverter

MOST_IN_NAME = 60


class AccountConverter(StringConverter):
    """A browser takes . and .. for folders, so they go behind a ~, which no name has."""

    def to_python(self, value: str) -> str:
        return value.removeprefix("~")

    def to_url(self, value: str) -> str:
        return f"~{value}" if value in (".", "..") else value


register_converter(AccountConverter, "dotted_name")
ACCOUNT = "<dotted_name:account>"
SEAT = "<dotted_name:seat>"


def file_name(kind: str, name: str, day: date) -> str:
    """Without its ending. It is safe in a header and on any file system."""
    safe = re.sub(r"[^\w.-]+", "_", name)[:MOST_IN_NAME]
    return f"{kind}-{safe}-{day}"
