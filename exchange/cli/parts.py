"""`lantai host`, `lantai worker` and `lantai beat`: one part of a scaled-out site each."""

import logging

from prometheus_client import start_http_server

from exchange import environment
from exchange.cli.failure import Failure
from exchange.cli.site import make_ready, site_in
from exchange.data_folder import DataFolder
from exchange.monitoring.logs import JsonFormatter

logger = logging.getLogger(__name__)


def run(part: str, metrics: tuple[str, int] | None) -> None:
    check_scaled_out(part)
    folder, watched = DataFolder(), monitor(part, metrics)
    with site_in(folder):
        from exchange.server import running
        from exchange.server.workers import Beat, Worker

        make_ready(folder, with_demo=False)
        made = running.host_part() if part == "host" else Worker() if part == "worker" else Beat()
        if not running.work(made, lambda: logger.info("Ready", extra=watched)):
            raise Failure(f"the {part} has stopped on a fault. Its log has the cause.")


def check_scaled_out(part: str) -> None:
    if environment.servers() is None:
        raise Failure(
            f"`lantai {part}` runs one part of a scaled-out site, and needs DATABASE_URL and "
            "REDIS_URL. `lantai serve` runs a whole site without them."
        )


def monitor(part: str, metrics: tuple[str, int] | None) -> dict[str, str]:
    """Name this process in its log, and serve its metrics if asked. Returns where."""
    JsonFormatter.part = part
    if metrics is None:
        return {}
    host, port = metrics
    try:
        server, _ = start_http_server(port, host)
    except (OSError, UnicodeError) as error:
        cause = getattr(error, "strerror", error)
        raise Failure(f"can't serve metrics on {host} port {port}: {cause}.") from None
    shown = f"[{host}]" if ":" in host else host
    return {"metrics": f"http://{shown}:{server.server_port}/metrics"}
