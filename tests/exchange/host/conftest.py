import pytest

from exchange import gateway


@pytest.fixture(autouse=True)
def database(db):
    yield
    gateway.attach(None)
