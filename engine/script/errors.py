class ScriptError(Exception):
    """A line that can't be read or run. The message says what was found and what was expected."""
