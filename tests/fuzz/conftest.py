import logging

import pytest

from exchange.throttle import throttle
from tests.fuzz.findings import Findings
from tests.fuzz.school import School


@pytest.fixture
def findings(caplog):
    caplog.set_level(logging.ERROR, "django.request")
    found = Findings()
    logging.getLogger().addHandler(found)
    yield found
    logging.getLogger().removeHandler(found)


@pytest.fixture
def school(host, monkeypatch):
    monkeypatch.setattr(throttle, "count", lambda *counted: None)
    return School()
