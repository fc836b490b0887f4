"""A session's HTTP routes. A request is sent again only when that can't do anything twice."""

import random
import time
from collections.abc import Iterator, Mapping
from contextlib import suppress
from math import isfinite
from typing import Any
from urllib.parse import parse_qsl, urlsplit

import httpx
import msgspec

from lantai.address import Address
from lantai.errors import PASSING, LantaiError, Refused, Unanswered

LONGEST_ATTEMPT = 10.0  # seconds
LONGEST_PAUSE = 2.0
PAGE = 1000
FLOAT_DIGITS = 14  # a float is good for 15, and sums of them for a little less


class _Refusal(msgspec.Struct):
    code: str
    detail: str


def pauses() -> Iterator[float]:
    """Growing and uneven, so that a class doesn't come back all at once."""
    pause = 0.1
    while True:
        yield pause * random.uniform(0.5, 1)
        pause = min(pause * 2, LONGEST_PAUSE)


class Api:
    def __init__(self, address: Address, patience: float) -> None:
        self.patience = patience
        self._client = httpx.Client(
            base_url=address.api,
            headers=address.headers,
            timeout=LONGEST_ATTEMPT,
            trust_env=not address.local,
        )

    def close(self) -> None:
        self._client.close()

    def send(
        self,
        method: str,
        path: str,
        body: object = None,
        query: Mapping[str, Any] | None = None,
        client_ids: tuple[str, ...] = (),
    ) -> Any:
        if "://" in path or path.startswith("//"):
            raise LantaiError(f"A path is under the session, such as orders/, not {path!r}.")
        request = self._client.build_request(
            method,
            path,
            content=None if body is None else msgspec.json.encode(_plain(body)),
            params={k: v for k, v in (query or {}).items() if v is not None} or None,
            headers={"Content-Type": "application/json"},
        )
        deadline, waits = time.monotonic() + self.patience, pauses()
        in_doubt = False
        while True:
            try:
                return _read(self._client.send(request))
            except Refused as refusal:
                if refusal.code not in PASSING:
                    raise
                trouble: Exception = refusal
                in_doubt |= refusal.code != "throttle"
            except (httpx.TransportError, ConnectionError) as error:
                trouble = error
                in_doubt |= not isinstance(error, httpx.ConnectError | httpx.ConnectTimeout)
            unsafe = in_doubt and request.method != "GET" and not client_ids
            if unsafe or time.monotonic() >= deadline:
                if isinstance(trouble, Refused) and not in_doubt:
                    raise trouble
                detail = f"{request.method} {request.url} got no answer: {trouble}"
                raise Unanswered(f"{detail.rstrip('.')}.", client_ids) from None
            time.sleep(next(waits))

    def every(self, path: str, query: Mapping[str, Any]) -> Iterator[Any]:
        """A list's items, through all its pages. Behind a proxy, only `next`'s query is sure."""
        page = self.send("GET", path, query={"limit": PAGE, **query})
        yield from page["results"]
        while page["next"]:
            page = self.send("GET", path, query=dict(parse_qsl(urlsplit(page["next"]).query)))
            yield from page["results"]


def _read(response: httpx.Response) -> Any:
    if response.is_success and response.headers.get("content-type", "").startswith("text/csv"):
        return response.content.decode("utf-8-sig")
    with suppress(msgspec.DecodeError):
        if response.is_success:
            return msgspec.json.decode(response.content)
        refusal = msgspec.json.decode(response.content, type=_Refusal)
        raise Refused(refusal.code, refusal.detail)
    said = f"{response.status_code} {response.reason_phrase}"
    if response.is_server_error:  # a proxy's, while the server is away
        raise ConnectionError(said)
    moved = (
        f" It points to {response.headers['location']}." if response.has_redirect_location else ""
    )
    raise LantaiError(f"{response.url} answered {said}, and not as Lantai's API does.{moved}")


def _plain(value: Any, name: str = "body") -> Any:
    """With Python's numbers for NumPy's, and without the error that sums leave in a float."""
    if isinstance(value, Mapping):
        return {key: _plain(each, key) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(each, name) for each in value]
    if hasattr(value, "item"):
        if getattr(value, "size", 1) != 1:
            raise LantaiError(f"`{name}` is one value, not a {type(value).__name__} of them.")
        # A float32's 5.24 would widen to 5.239999771.
        value = float(str(value)) if type(value).__name__ == "float32" else value.item()
    if not isinstance(value, float):
        return value
    if not isfinite(value):  # JSON would make it null, which means that none was given
        raise LantaiError(f"`{name}` is {value}, so nothing was sent.")
    return value if value.is_integer() else float(f"{value:.{FLOAT_DIGITS}g}")
