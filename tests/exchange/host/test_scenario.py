"""A scenario on the host."""

from engine.bots import crowd
from engine.bots.cast import Momentum
from engine.events import DayCleared, NewsPublished
from exchange import control
from exchange.models import Order
from exchange.scenarios.launching import launch
from exchange.storage import journal
from tests.exchange.host.rig import Rig
from tests.exchange.scenarios.samples import SMALL


def started(text):
    rig = Rig()
    rig.session = launch(text, rig.session.instructor, seed=1)
    rig.ask(control.opening(rig.session, "instructor"))
    return rig


def count(rig, kind):
    return sum(isinstance(e, kind) for each in journal.read(rig.session.id, 0) for e in each.events)


def test_a_lesson_that_ends_with_the_day_is_settled_first():
    rig = started('start-time = "17:29"\n' + SMALL.replace("10m", "day 1 17:30"))
    rig.wait(61)
    rig.run_steps()
    rig.wait(1)
    assert (rig.clock.status, count(rig, DayCleared)) == ("ended", 1)


def test_a_bot_that_fails_holds_up_no_cue_and_no_other_bot(monkeypatch, caplog):
    monkeypatch.setitem(crowd._ACTS, Momentum, lambda desk, bot: 1 / 0)
    text = SMALL + '[[news]]\nheadline = "Up"\nat = "3s"\n'
    for kind in ("momentum", "maker"):
        text += f'[[bots]]\nkind = "{kind}"\ntrades = "FKLI"\nevery = 1\n'
    rig = started(text)
    for _ in range(7):
        rig.wait(0.5)
    assert count(rig, NewsPublished) == 1
    assert Order.objects.filter(session=rig.session, account="bot:maker-1").exists()
    [logged] = [each.getMessage() for each in caplog.records if each.exc_info]
    assert "bot:momentum-1" in logged
