"""What a call can raise."""

# The codes of a refusal that may not come again, if the same request is sent a moment later.
PASSING = ("throttle", "storage", "unavailable")


class LantaiError(Exception):
    pass


class Refused(LantaiError):
    """The server said no, with a stable `code` and a sentence."""

    def __init__(self, code: str, detail: str) -> None:
        super().__init__(code, detail)
        self.code, self.detail = code, detail

    def __str__(self) -> str:
        return f"{self.code}: {self.detail}"


class Unanswered(LantaiError):
    """No answer came in time. To learn what became of a request, send it with its id again."""

    def __init__(self, detail: str, client_ids: tuple[str, ...] = ()) -> None:
        again = f" It may have arrived: send it again with its id ({', '.join(client_ids)})."
        super().__init__(detail + again * bool(client_ids))
        self.client_ids = client_ids
