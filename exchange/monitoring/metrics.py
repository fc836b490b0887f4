"""What every kind of process counts. `docs/deploy.md` says how to read it."""

from prometheus_client import Counter, Gauge, Histogram

_SECONDS = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.2, 0.5, 1, 2.5, 5, 10, 30)

COMMANDS = Counter("lantai_commands", "Commands put in a journal.", ["command", "outcome"])
REQUEST_SECONDS = Histogram(
    "lantai_request_seconds", "From asking a host to its answer.", ["kind"], buckets=_SECONDS
)
JOURNAL_LAG = Histogram(
    "lantai_journal_lag_seconds",
    "From running a commit's first command to having it on disk.",
    buckets=_SECONDS,
)
JOURNAL_TAIL = Gauge(
    "lantai_journal_tail_entries", "The most entries that any session has since its snapshot."
)
WAITING = Gauge("lantai_host_waiting", "Requests in the host's inbox.")
SESSIONS = Gauge("lantai_host_sessions", "Sessions that the host has loaded.")
LEASES_LOST = Counter("lantai_leases_lost", "Times that the host lost all its leases.")
SOCKETS = Gauge("lantai_sockets", "Sockets that are open to live sessions.")
STREAM_GAPS = Counter("lantai_stream_gaps", "Times that a session's sockets had to resynchronise.")
TASKS_SENT = Counter("lantai_tasks_sent", "Tasks given to Celery.", ["task"])
TASKS_RUN = Counter("lantai_tasks_run", "Tasks that a worker has run.", ["task"])
TASK_FAILURES = Counter("lantai_task_failures", "Tasks that failed.", ["task"])
