"""A log record as one line of JSON, and with no link that signs anybody in."""

import json
import logging
import re
from contextlib import suppress
from datetime import UTC, datetime

# Anything else on a record was given as `extra`.
_USUAL = {*vars(logging.makeLogRecord({})), "message", "asctime"}
_LINK = re.compile(r"(/sign-in/|/card/\d+/)[^/\s]+")


class WithoutLinks(logging.Filter):
    """A request that fails is logged with its path, and such a link still works afterwards."""

    def filter(self, record: logging.LogRecord) -> bool:
        with suppress(TypeError, ValueError):  # the handler tells of a malformed record
            record.msg, record.args = _LINK.sub(r"\1...", record.getMessage()), None
        return True


class JsonFormatter(logging.Formatter):
    part = "command"  # which kind of process this is

    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, object] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "part": self.part,
            "process": record.process,
            "logger": record.name,
            "message": record.getMessage(),
        }
        for name, value in vars(record).items():
            # Only plain values: Django attaches whole requests, whose addresses can hold a secret.
            if name not in _USUAL and isinstance(value, str | int | float):
                line.setdefault(name, value)
        if record.exc_info:
            line["exception"] = self.formatException(record.exc_info)
        return json.dumps(line)
