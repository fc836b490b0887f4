"""Who may reach the site, and how they sign in."""

import os
import secrets
from datetime import timedelta

from exchange.data_folder import DataFolder

DEBUG = False

# Tools that only read the code, such as mypy, have no data folder and sign nothing that lasts.
SECRET_KEY = DataFolder().secret_key() or secrets.token_urlsafe(50)

ALLOWED_HOSTS = os.environ.get("LANTAI_ALLOWED_HOSTS", ".localhost,127.0.0.1,[::1]").split(",")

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
SECURE_CROSS_ORIGIN_OPENER_POLICY = None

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
