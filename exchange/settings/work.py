"""Celery and the Channels layer, both inside the one process."""

CHANNEL_LAYERS = {
    "default": {
        "BACKEND": "exchange.streams.local_layer.LocalLayer",
        "CONFIG": {"capacity": 10_000},
    }
}

CELERY_BROKER_URL = "memory://localhost/"
# The default interval would start each step half a second late.
CELERY_BROKER_TRANSPORT_OPTIONS = {"polling_interval": 0.01}
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_PREFETCH_MULTIPLIER = 0
CELERY_BEAT_SCHEDULE = {
    "chase overdue steps": {"task": "exchange.tasks.chase_steps", "schedule": 2.0}
}
