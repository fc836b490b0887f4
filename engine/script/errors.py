class ScriptError(Exception):
    """A line that can't be read or run. The message says what was found and what was expected."""


def not_built(what: str) -> ScriptError:
    return ScriptError(f"Lantai has no {what} yet, so this line can't run.")
