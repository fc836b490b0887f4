"""Why something was asked or done, and why it was not."""

from engine.rejection import Rejection
from engine.terms import RejectCode

LONGEST_REASON = 300


def check_reason(reason: str) -> None:
    if len(reason) > LONGEST_REASON:
        raise refusal(f"A reason has at most {LONGEST_REASON} characters, not {len(reason):,}.")


def refusal(detail: str) -> Rejection:
    return Rejection(RejectCode.REQUEST, detail)
