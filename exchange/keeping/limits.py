"""How large a session's file may be on the web. The settings and the server read these too."""

LARGEST_UPLOAD = 16 * 1024 * 1024
LARGEST_DOWNLOAD = 64 * 1024 * 1024
LARGEST_REQUEST = LARGEST_UPLOAD + 64 * 1024  # with the rest of a form
UPLOAD_PATHS = (b"/api/v1/imports/", b"/admin/exchange/session/import/")
