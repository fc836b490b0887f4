"""Apps, the database and pages."""

from pathlib import Path

from exchange.data_folder import DataFolder
from exchange.server.static_caching import keep_libraries

_PACKAGE = Path(__file__).resolve().parent.parent
if (_PACKAGE / "assets").is_dir():  # a wheel
    _TEMPLATES, _STATIC = _PACKAGE / "assets/templates", _PACKAGE / "assets/static"
    _LOCALE = _PACKAGE / "assets/locale"
else:
    _TEMPLATES, _STATIC = _PACKAGE.parent / "templates", _PACKAGE.parent / "static/dist"
    _LOCALE = _PACKAGE.parent / "locale"

INSTALLED_APPS = [
    "exchange",
    "terminal",
    "admin_ops",
    "unfold",
    "unfold.contrib.filters",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "knox",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "exchange.language.choice.ChosenLocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "exchange.server.middleware.RefusalMiddleware",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "exchange.urls"
SOCKET_ROUTES = "terminal.socket.routes.routes"

DATABASES = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": DataFolder().database,
        "OPTIONS": {
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
            # A deferred transaction that turns to writing fails at once, instead of waiting.
            "transaction_mode": "IMMEDIATE",
            "timeout": 10,
        },
    }
}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_TEMPLATES],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]

STATIC_URL = "/static/"
STATICFILES_DIRS = [_STATIC] if _STATIC.is_dir() else []
# Served from where they are installed, so there is no collecting step. File names carry no hash,
# so a browser must ask each time whether its copy of one of ours is current.
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 0
WHITENOISE_ADD_HEADERS_FUNCTION = keep_libraries
# In a checkout, a build can replace the files while the server runs.
WHITENOISE_AUTOREFRESH = not (_PACKAGE / "assets").is_dir()

LANGUAGE_CODE = "en-gb"
LANGUAGES = [(LANGUAGE_CODE, "English"), ("ms", "Bahasa Melayu")]
LANGUAGE_COOKIE_NAME = "lantai_language"
LANGUAGE_COOKIE_AGE = 365 * 24 * 60 * 60
LOCALE_PATHS = [_LOCALE]
TIME_ZONE = "Asia/Kuala_Lumpur"
