"""Where the server listens, and how people reach it."""

import socket
from ipaddress import ip_address

import ifaddr

from exchange.cli.failure import Failure


def claimable(host: str, port: int) -> tuple[str, int]:
    """The address and port to listen on, tried before anything is set up. Port 0 picks one."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        with socket.create_server((host, port), family=family) as trial:
            address, port = trial.getsockname()[:2]
    except (OSError, TypeError) as error:
        cause = str(getattr(error, "strerror", error)).partition(" (")[0]
        raise Failure(
            f"can't listen on {host} port {port}: {cause}. Give another --port or --host."
        ) from None
    return address, port


def is_loopback(address: str) -> bool:
    return ip_address(address).is_loopback


def urls(address: str, port: int) -> list[str]:
    """This machine's own first, then any others by which a class can reach it."""
    addresses = [address]
    if ip_address(address).is_unspecified:
        addresses = ["::1" if ":" in address else "127.0.0.1"]
        own = (
            ip_address(str(ip.ip))
            for card in ifaddr.get_adapters()
            for ip in card.ips
            if ip.is_IPv4
        )
        addresses += [str(ip) for ip in own if not (ip.is_loopback or ip.is_link_local)]
    return [f"http://{f'[{each}]' if ':' in each else each}:{port}" for each in addresses]
