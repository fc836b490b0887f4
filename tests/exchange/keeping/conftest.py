import pytest

from engine.commands import AskedBranch, CancelAll, PlaceBrokerOrder
from engine.terms import Side, Validity
from engine.values import parse_price
from exchange import gateway
from exchange.host import messages, writer
from exchange.models import Appointment, Dismissal, User
from exchange.storage import snapshots
from tests.exchange.host.rig import Rig, order


@pytest.fixture
def rig(transactional_db, monkeypatch):
    """A running session with two dealers, a role, trades, several snapshots and a tail."""
    monkeypatch.setattr(writer, "SNAPSHOT_EVERY", 6)
    monkeypatch.setattr(snapshots, "KEYFRAME_EVERY", 1)
    rig = Rig(name="Monday")
    session = rig.session
    ali = User.objects.create_user("ali", "ali@example.edu", "secret", student_id="A1")
    siti = User.objects.create_user("siti", first_name="Sití", is_staff=True, is_superuser=True)
    session.accounts.create(dealer=ali, name="A", team="Red")
    session.accounts.create(dealer=siti, name="B", cash=10**9)
    Appointment.objects.create(session=session, user=ali, changed_by="instructor")
    Dismissal.objects.create(session=session, flag="one", reason="A slip", by=session.instructor)
    for number in range(8):
        rig.ask(order("buy", 2, "1590", client_id=f"b{number}", validity=Validity.GTC))
        rig.ask(order("sell", 1, "1590", "B"))
    stop = AskedBranch(Side.SELL, trail=parse_price("9"))
    rig.command(PlaceBrokerOrder, "A", "FKLIM2", 1, (stop,))
    rig.ask(order("sell", 1, "1610", "B"))
    rig.ask(messages.Submit("B", CancelAll(messages.NOW, "B"), "sweep", ("B",)))
    rig.wait(2)
    yield rig
    gateway.attach(None)
