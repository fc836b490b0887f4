"""A host in the test's own process, for pages that are tested with Django's client."""

from contextlib import contextmanager

from exchange import gateway, tasks
from exchange.celery import app
from exchange.host.host import Host


@contextmanager
def running_host():
    """Its Celery tasks run as soon as they are asked for."""
    host = Host(tasks.ask_for_step, lambda session_id, frames: None)
    app.conf.update(CELERY_TASK_ALWAYS_EAGER=True, task_always_eager=True)
    gateway.attach(host)
    host.start()
    try:
        yield host
    finally:
        host.stop()
        gateway.attach(None)
