import pytest

from exchange.refusals import Refused
from exchange.throttle import Kind, Throttle


@pytest.mark.parametrize(
    ("kind", "allowed"), [(Kind.ORDERS, 1500), (Kind.CANCELLATIONS, 3000), (Kind.OTHER, 300)]
)
def test_a_user_gets_three_seconds_worth_and_more_as_time_passes(kind, allowed):
    now = 0.0
    throttle = Throttle(lambda: now)
    for _ in range(allowed):
        throttle.count("A", kind)

    now = 2.99
    with pytest.raises(Refused, match=f"sent {allowed:,} ") as refused:
        throttle.count("A", kind)
    assert (refused.value.code, refused.value.status) == ("throttle", 429)
    throttle.count("B", kind)
    throttle.count("A", next(other for other in Kind if other is not kind))
    now = 3.0
    throttle.count("A", kind)
