class Failure(Exception):
    """A command can't go on. Its text is shown as it is, with no traceback."""
