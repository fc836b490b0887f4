import pytest

from exchange import gateway
from tests.exchange.replay.lesson import Lesson


@pytest.fixture
def lesson(db):
    yield Lesson()
    gateway.attach(None)
