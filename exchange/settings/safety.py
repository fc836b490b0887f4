"""Who may reach the site, and how they sign in."""

import secrets
from datetime import timedelta

from exchange import environment
from exchange.data_folder import DataFolder
from exchange.keeping.limits import LARGEST_REQUEST

DEBUG = False

# Tools that only read the code, such as mypy, have no data folder and sign nothing that lasts.
SECRET_KEY = environment.secret_key() or DataFolder().secret_key() or secrets.token_urlsafe(50)

ALLOWED_HOSTS = environment.allowed_hosts()
TRUSTED_PROXIES = environment.trusted_proxies()
DATA_UPLOAD_MAX_MEMORY_SIZE = LARGEST_REQUEST  # the server lets only an import be so large

_HTTPS = environment.https()
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = _HTTPS
SECURE_REDIRECT_EXEMPT = [r"^healthz$"]  # a proxy asks each process directly
SECURE_HSTS_SECONDS = _HTTPS * environment.whole_number("LANTAI_HSTS_SECONDS", 86_400, 0, 10**8)
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _HTTPS

AUTH_USER_MODEL = "exchange.User"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "sign-in"
SESSION_COOKIE_NAME = "lantai_session"

# A class shares one address, so one student's mistakes must not lock out the others.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=5)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False
AXES_LOCKOUT_TEMPLATE = "site/locked_out.html"

# Browsers ignore this header over a classroom's plain HTTP, and log an error for it.
SECURE_CROSS_ORIGIN_OPENER_POLICY = "same-origin" if _HTTPS else None

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
        "object-src": ["'none'"],
    }
}
