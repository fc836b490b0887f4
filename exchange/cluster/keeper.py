"""Keeps a process among the hosts. When it loses its leases, it starts again under a new name."""

import logging
import threading
from contextlib import suppress

from django.db import Error, connection
from redis import RedisError

from exchange.cluster import leases
from exchange.cluster.connections import new_name, redis, use_own_connection
from exchange.cluster.term import Term
from exchange.monitoring import metrics

logger = logging.getLogger(__name__)

RENEW_EVERY = 0.5  # seconds, as are the next two
LONGEST_START = 30.0
LAST_ANSWERS = 2.0


class Keeper:
    def __init__(self) -> None:
        self._term: Term | None = None
        self._ended: list[str] = []  # names that are yet to be struck off
        self._enrolled, self._stopped = threading.Event(), threading.Event()
        self._stopping = False
        self._thread = threading.Thread(target=self._run, name="keeper", daemon=True)

    @property
    def alive(self) -> bool:
        return self._thread.is_alive()

    def start(self) -> None:
        self._thread.start()
        self._enrolled.wait(LONGEST_START)

    def stop(self) -> None:
        """Its leases are renewed until each session has a snapshot, and then given up."""
        self._stopping = True
        if (term := self._term) is not None and term.host.sure:
            use_own_connection(term.name)  # which a takeover ends, should this freeze in a write
            term.host.stop()
            connection.close()
        self._stopped.set()
        self._thread.join(LONGEST_START)

    def _run(self) -> None:
        use_own_connection(new_name("keeper"))
        while not self._stopped.is_set():
            try:
                self._keep()
            except (Error, RedisError) as error:
                connection.close()
                self._lose(str(error))
            self._stopped.wait(RENEW_EVERY)
        self._end(LAST_ANSWERS)
        with suppress(Error):  # it expires instead
            self._strike_off_ended()
        connection.close()

    def _keep(self) -> None:
        if self._term is not None and (why := self._term.renew()):
            self._lose(why)
        self._strike_off_ended()
        if self._stopping:
            return
        if self._term is None:
            redis().ping()
            self._term = Term()
            self._term.begin()
            self._enrolled.set()
        self._term.share_out()

    def _lose(self, why: str) -> None:
        if self._term is not None:
            logger.error("Host %s gives up its sessions: %s", self._term.name, why)
            metrics.LEASES_LOST.inc()
            self._end(wait=0)

    def _end(self, wait: float) -> None:
        if self._term is not None:
            self._term.end(wait)
            self._ended.append(self._term.name)
            self._term = None

    def _strike_off_ended(self) -> None:
        while self._ended:
            leases.strike_off(self._ended[-1])
            self._ended.pop()
