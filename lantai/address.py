"""Where a session is, and the token that opens it."""

import os
import re
from dataclasses import dataclass, field
from typing import Self

from lantai.errors import LantaiError

_SESSION = re.compile(
    r"http(?P<secure>s?)://(?P<host>(?:[^/?#@:\[\]\s]+|\[[0-9a-fA-F:.]+\])(?::\d{1,5})?)"
    r"/(?:s|api/v1/sessions)/(?P<slug>[-\w]+)(?:[/?#].*)?",
    re.ASCII,
)
_LOOPBACK = re.compile(r"(localhost|127(\.\d+){3}|\[::1\])(:\d+)?")


@dataclass(frozen=True)
class Address:
    api: str
    socket: str
    local: bool  # so no proxy could reach it
    headers: dict[str, str] = field(repr=False)

    @classmethod
    def read(cls, url: str, token: str | None) -> Self:
        if (found := _SESSION.fullmatch(url.strip())) is None:
            example = "http://127.0.0.1:8000/s/demo/"
            raise LantaiError(f"Give the address of your terminal, such as {example}, not {url!r}.")
        token = (token or os.environ.get("LANTAI_TOKEN", "")).strip()
        if not (token.isascii() and token.isalnum()):
            raise LantaiError(
                "Make a token on your profile page, and give it as `token` or in LANTAI_TOKEN. "
                "It has only letters and digits."
            )
        site, session = f"{found['secure']}://{found['host']}", f"v1/sessions/{found['slug']}/"
        local = _LOOPBACK.fullmatch(found["host"]) is not None
        headers = {"Authorization": f"Token {token}"}
        return cls(f"http{site}/api/{session}", f"ws{site}/ws/{session}", local, headers)
