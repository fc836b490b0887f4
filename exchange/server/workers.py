"""Celery's worker and beat, each as a thread of this process."""

import threading
from contextlib import suppress
from typing import Any

from celery import beat, signals
from celery.worker import state
from django.conf import settings
from django.db import close_old_connections
from kombu import Connection
from redis import RedisError

from exchange.celery import app
from exchange.cluster.connections import redis

RECONNECT_EVERY = 0.5  # seconds
MOST_QUEUED = 100


class PromptConnection(Connection):
    """Celery's own waits for a lost broker grow to 30 s, and a market's clock would be held."""

    def ensure_connection(self, *arguments: Any, **options: Any) -> Any:
        options.update(interval_start=RECONNECT_EVERY, interval_step=0)
        return super().ensure_connection(*arguments, **options)


class Worker:
    """It runs one task at a time. For more at once, start more processes."""

    def __init__(self) -> None:
        _prepare()
        signals.task_postrun.connect(_return_connection)
        worker: Any = app.WorkController(
            pool_cls="solo",
            concurrency=1,
            without_heartbeat=True,
            without_mingle=True,
            without_gossip=True,
        )
        self._thread = threading.Thread(target=worker.start, name="celery worker", daemon=True)

    @property
    def alive(self) -> bool:
        return self._thread.is_alive()

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        """A step that is cut short is asked for again."""
        state.should_stop = 0  # type: ignore[assignment]


class PatientScheduler(beat.Scheduler):
    """With no worker, its tasks would fill Redis, and a step would then wait behind them all."""

    def apply_entry(self, *arguments: Any, **options: Any) -> None:
        with suppress(RedisError):
            if settings.SERVERS is None or redis().llen(app.conf.task_default_queue) < MOST_QUEUED:
                super().apply_entry(*arguments, **options)


class Beat:
    def __init__(self) -> None:
        _prepare()
        self._thread: Any = beat.EmbeddedService(
            app, thread=True, max_interval=1, scheduler_cls=PatientScheduler
        )

    @property
    def alive(self) -> bool:
        return bool(self._thread.is_alive())

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._thread.service.stop(wait=False)


def _prepare() -> None:
    app.set_default()
    app.amqp.Connection = PromptConnection


def _return_connection(**_: Any) -> None:
    """Or one that was cut would fail every later task."""
    close_old_connections()
