"""Celery's worker and beat, as threads of this process."""

import threading
from typing import Any

from celery import beat
from celery.worker import state

from exchange.celery import app


class EmbeddedCelery:
    def __init__(self) -> None:
        app.set_default()
        worker: Any = app.WorkController(
            pool_cls="solo", without_heartbeat=True, without_mingle=True, without_gossip=True
        )
        self._worker = threading.Thread(target=worker.start, name="celery worker", daemon=True)
        self._beat: Any = beat.EmbeddedService(
            app, thread=True, max_interval=1, scheduler_cls=beat.Scheduler
        )

    def start(self) -> None:
        self._worker.start()
        self._beat.start()

    def stop(self) -> None:
        """A step that is cut short is asked for again on the next start."""
        self._beat.service.stop(wait=False)
        state.should_stop = 0  # type: ignore[assignment]
