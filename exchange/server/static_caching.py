"""How long a browser may keep a static file without asking whether it is current."""

from wsgiref.headers import Headers

# Each page of the admin names over twenty of these, and they change only with their libraries.
LIBRARIES = ("/static/admin/", "/static/unfold/")
KEPT_FOR = 300  # seconds


def keep_libraries(headers: Headers, path: str, url: str) -> None:
    if url.startswith(LIBRARIES):
        headers["Cache-Control"] = f"max-age={KEPT_FOR}, public"
