import sys


def say(line: str, error: bool = False) -> None:
    """Print, also on a console that lacks one of a file's characters."""
    stream = sys.stderr if error else sys.stdout
    encoding = stream.encoding or "utf-8"
    print(line.encode(encoding, "backslashreplace").decode(encoding), file=stream)
