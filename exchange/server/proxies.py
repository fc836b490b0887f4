"""Taking a trusted proxy's word for who a request is from, and whether it came over TLS."""

from collections.abc import Sequence
from ipaddress import IPv4Network, IPv6Network, ip_address
from typing import Any


class BehindProxies:
    """Daphne's own option believes anybody, and reads the end of the list that a client writes."""

    def __init__(self, inner: Any, trusted: Sequence[IPv4Network | IPv6Network]) -> None:
        self._inner, self._trusted = inner, trusted

    async def __call__(self, scope: dict[str, Any], receive: Any, send: Any) -> None:
        if scope.get("client") and self._trusts(scope["client"][0]):
            scope = scope | self._forwarded(scope)
        await self._inner(scope, receive, send)

    def _forwarded(self, scope: dict[str, Any]) -> dict[str, Any]:
        client = scope["client"][0]
        for hop in reversed(_listed(scope, b"x-forwarded-for")):
            if not self._trusts(client) or _address(hop) is None:
                break
            client = hop
        secure = _listed(scope, b"x-forwarded-proto")[-1:] in (["https"], ["wss"])
        plain = "ws" if scope["type"] == "websocket" else "http"
        return {"client": [client, 0], "scheme": plain + "s" * secure}

    def _trusts(self, text: str) -> bool:
        address = _address(text)
        return address is not None and any(address in network for network in self._trusted)


def _listed(scope: dict[str, Any], header: bytes) -> list[str]:
    values = (value.decode("latin-1") for name, value in scope["headers"] if name == header)
    return [each.strip().lower() for value in values for each in value.split(",")]


def _address(text: str) -> Any:
    try:
        address = ip_address(text)
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address
