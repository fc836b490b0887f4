"""Logs go to standard error: for a person when embedded, and for a program when scaled out."""

from exchange import environment

_FORMAT = environment.choice(
    "LANTAI_LOG_FORMAT", "json" if environment.servers() else "plain", ("plain", "json")
)
_LEVEL = environment.choice(
    "LANTAI_LOG_LEVEL",
    "info" if environment.servers() else "warning",
    ("debug", "info", "warning", "error"),
)

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"},
        "json": {"()": "exchange.monitoring.logs.JsonFormatter"},
    },
    "filters": {"links": {"()": "exchange.monitoring.logs.WithoutLinks"}},
    "handlers": {
        "console": {"class": "logging.StreamHandler", "formatter": _FORMAT, "filters": ["links"]}
    },
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "exchange": {"level": _LEVEL.upper()},
        "axes": {"level": "ERROR"},
        "psycopg": {"level": "ERROR"},  # the pool tells of each try at a lost server
        "django": {"handlers": [], "level": "ERROR"},
        "django.security": {"level": "CRITICAL"},
    },
}
