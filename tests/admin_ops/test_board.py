"""The control panel of a session with many products."""

from admin_ops.panel.settings import DIALS
from engine.terms import Setting
from exchange import control
from exchange.models import Commit, Session, Snapshot
from tests.harness.host import running_host


def shown(classroom, name):
    board = classroom.get(f"panel/?show={name}").context["board"]
    return {contract.symbol: badge.name for contract, badge in board.contracts}


def test_the_panel_shows_one_product_or_one_option_month(mine):
    mine.whole_board().start()
    assert list(shown(mine, "")) == ["FKLIK2", "FKLIM2", "FKLIU2", "FKLIZ2"]
    assert len(shown(mine, "FKB3")) == 22
    assert {symbol[:6] for symbol in shown(mine, "OKLI")} == {"OKLIK2"}

    assert mine.press("halt", symbol="oklim2 c1600") == "Halted OKLIM2 C1600."
    june = shown(mine, "OKLIM2")
    assert (len(june), june["OKLIM2 C1600"], june["OKLIM2 P1600"]) == (26, "halted", "open")
    assert mine.press("reopen", symbol="OKLIM2 C1600") == "Reopened OKLIM2 C1600."
    assert (
        "Fixed at 30.0"
        in mine.post("control/", action="settle", symbol="OKLIM2 C1600", price=30).text
    )


def test_a_skip_follows_one_product_and_a_triggered_limit_is_shown(mine):
    mine.whole_board().start()
    assert mine.press("skip", product="FCPO") == "Skipped to the next phase of FCPO."
    assert control.clock(mine.session.id).time.startswith("2012-05-21T10:00")
    assert "is not one of" in mine.press("skip", product="FXYZ")

    mine.press("setting", product="FGLD", setting="band", value="1000")
    mine.order(mine.buyer, "buy", 1, "176", symbol="FGLDK2")
    mine.order(mine.seller, "sell", 1, "176", symbol="FGLDK2")
    assert "Limit: cooling off until 10:10" in mine.get("panel/").text


def test_every_live_setting_is_changed_and_recorded(mine):
    mine.whole_board().start()
    page = mine.get("panel/?show=OKLI").text
    for setting in Setting:
        assert f'name="setting" value="{setting}"' in page
        mine.press("setting", product="OKLI", setting=setting, value="1")
        assert int(getattr(mine.products()["OKLI"], DIALS[setting].term)) == 1
    mine.press("rate", value="4.5")
    assert "Volatility 1%, skew 1%, interest rate 4.5%" in mine.get("products/OKLI/").text
    history = mine.get("history/").text
    for line in ("OKLI’s skew to 1%.", "self-match prevention to on.", "interest rate to 4.5%."):
        assert line in history

    assert "is no option" in mine.press("setting", product="FKLI", setting="skew", value="1")
    assert "and a number" in mine.press("setting", product="FKLI", setting="band", value="NaN")
    assert "from 0 to 50%" in mine.press("rate", value="51")


def test_a_settlement_price_outside_the_band_is_asked_about_first(mine):
    asked = mine.start().post("control/", action="settle", symbol="FKLIM2", price="16100").text
    assert "outside its price band, 1560.0 to 1640.0" in asked
    assert "Fixed at" not in mine.get("panel/").text
    mine.press("settle", symbol="FKLIM2", price="16100", confirmed="yes")
    assert "Fixed at 16100.0" in mine.get("panel/").text


def test_a_session_whose_journal_cannot_be_read_can_be_deleted(mine, host):
    mine.start().order(mine.buyer, "buy", 1, "1600")
    host.stop()
    Snapshot.objects.all().delete()
    Commit.objects.update(data=b"damaged")
    with running_host():
        assert "takes no orders" in mine.press("end", confirmed="yes")
        assert "Delete session" in mine.get("change/").text
        panel = mine.get("panel/").text
        assert "Delete it…" in panel and ">Damaged<" in panel and ">Running<" not in panel
        assert "Deleted mine class." in mine.post("delete/").text
    assert not Session.objects.exists()
