"""What an operator sets in the environment. `docs/deploy.md` lists it. No error shows a secret."""

import os
from ipaddress import IPv4Network, IPv6Network, ip_network
from urllib.parse import parse_qs, urlsplit

from msgspec import Struct

SHORTEST_KEY = 50

_SCHEMES = {
    "DATABASE_URL": ("postgres", "postgresql"),
    "REDIS_URL": ("redis", "rediss"),
}
_EXAMPLES = {
    "DATABASE_URL": "postgres://USER:PASSWORD@HOST:5432/DATABASE",
    "REDIS_URL": "redis://:PASSWORD@HOST:6379/0",
}
_SWITCH = {"1": True, "true": True, "yes": True, "0": False, "false": False, "no": False}


class Misconfigured(Exception):
    pass


class Servers(Struct, frozen=True):
    database_url: str
    redis_url: str

    @property
    def variables(self) -> dict[str, str]:
        return {"DATABASE_URL": self.database_url, "REDIS_URL": self.redis_url}


def servers() -> Servers | None:
    """None for an embedded site."""
    database, redis = map(_url, _SCHEMES)
    if database and redis:
        return Servers(database, redis)
    if database or redis:
        given, missing = _SCHEMES if database else reversed(_SCHEMES)
        raise Misconfigured(
            f"{given} is set, but {missing} is not. Set both to scale out, "
            "or neither to keep everything in the data folder."
        )
    return None


def without_password(url: str) -> str:
    parts = urlsplit(url)
    return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{parts.path}"


def secret_key() -> str | None:
    key = _value("LANTAI_SECRET_KEY")
    if 0 < len(key) < SHORTEST_KEY:
        raise Misconfigured(
            f"LANTAI_SECRET_KEY has {len(key)} characters, and needs at least {SHORTEST_KEY}. "
            "`openssl rand -hex 32` makes one."
        )
    return key or None


def allowed_hosts() -> list[str]:
    return _listed("LANTAI_ALLOWED_HOSTS") or [".localhost", "127.0.0.1", "[::1]"]


def trusted_proxies() -> list[IPv4Network | IPv6Network]:
    try:
        return [ip_network(each, strict=False) for each in _listed("LANTAI_TRUSTED_PROXIES")]
    except ValueError as error:
        raise Misconfigured(
            f"LANTAI_TRUSTED_PROXIES lists addresses or networks, such as 10.0.0.0/24: {error}."
        ) from None


def https() -> bool:
    """Lantai speaks no TLS itself, so only a proxy can tell it that a request came that way."""
    text, proxied = _value("LANTAI_HTTPS"), bool(trusted_proxies())
    wanted = _SWITCH.get(text.lower()) if text else proxied
    if wanted is None:
        raise Misconfigured(f"LANTAI_HTTPS is 1 or 0, not {text!r}.")
    if wanted and not proxied:
        raise Misconfigured(
            "LANTAI_HTTPS needs a proxy that speaks TLS. Put its address in LANTAI_TRUSTED_PROXIES."
        )
    return wanted


def whole_number(name: str, default: int, least: int, most: int) -> int:
    text = _value(name) or str(default)
    if not (text.isascii() and text.isdigit() and len(text) < 12 and least <= int(text) <= most):
        raise Misconfigured(f"{name} is a whole number from {least:,} to {most:,}, not {text!r}.")
    return int(text)


def choice(name: str, default: str, choices: tuple[str, ...]) -> str:
    text = _value(name).lower() or default
    if text not in choices:
        raise Misconfigured(f"{name} is one of {', '.join(choices)}, not {text!r}.")
    return text


def _url(name: str) -> str:
    url = _value(name)
    if url and (fault := _fault(name, url)):
        raise Misconfigured(
            f"{name} {fault}. It looks like {_EXAMPLES[name]}, "
            "with any of @ : / ? # in a password percent-encoded."
        )
    return url


def _fault(name: str, url: str) -> str | None:
    try:
        parts = urlsplit(url)
        _ = parts.port
    except ValueError:
        return "has a host or a port that can't be read"
    number_or_name = parts.path.strip("/")
    if parts.scheme not in _SCHEMES[name]:
        return f"does not start with {' or '.join(f'{each}://' for each in _SCHEMES[name])}"
    if name == "DATABASE_URL":  # with no host, it means this machine's socket
        return None if number_or_name or "service" in parse_qs(parts.query) else "names no database"
    if not parts.hostname:
        return "names no host"
    return None if (number_or_name or "0").isdecimal() else "does not end in a database's number"


def _listed(name: str) -> list[str]:
    return _value(name).replace(",", " ").split()


def _value(name: str) -> str:
    return os.environ.get(name, "").strip()
