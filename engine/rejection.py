from engine.terms import RejectCode


class Rejection(Exception):
    """A check failed. It is raised before anything changes, and becomes a `Rejected` event."""

    def __init__(self, code: RejectCode, detail: str) -> None:
        self.code = code
        self.detail = detail

    def __str__(self) -> str:
        return f"{self.code}: {self.detail}"
