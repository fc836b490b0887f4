"""Exporting a session and importing it."""

import gzip
import json
import zlib
from base64 import b64encode
from io import BytesIO

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile

from engine.commands import ResumeSession
from exchange.keeping import contents, exporting, transfers
from exchange.keeping.archive import MB
from exchange.keeping.importing import import_session
from exchange.keeping.verifying import Verification
from exchange.models import Commit, Session, Snapshot, User
from exchange.refusals import Refused
from exchange.storage.tables import TABLES
from tests.exchange.host.rig import order


def exported(session):
    exporting.write(session.id, file := BytesIO())
    return file.getvalue()


def bring(data, instructor="instructor", **choices):
    user = User.objects.get_or_create(username=instructor, is_staff=True)[0]
    return import_session(BytesIO(data), user, MB, **choices)


def rows(model, slug, *without):
    found = model.objects.filter(session__slug=slug).values()
    left_out = dict.fromkeys(("id", "session_id", *without))
    return sorted(repr(each | left_out) for each in found)


def counts():
    return [each._base_manager.count() for each in apps.get_models()]


def edited(data, change):
    lines = [json.loads(each) for each in gzip.decompress(data).splitlines()]
    change(lines[0], {each.get("table", "").removeprefix("exchange_"): each for each in lines})
    lines[-1]["rows"] = sum(len(each["rows"]) for each in lines[1:-1])
    return gzip.compress("\n".join(map(json.dumps, lines)).encode())


def test_every_model_is_carried_remade_or_left_out_on_purpose():
    """A new table that is made from the journal belongs in `TABLES`. Any other is added here."""
    carried = contents.setup_tables()
    assert {each.__name__ for each in carried} == {
        *("Account", "Appointment", "Dismissal", "Listing", "Progress", "StockListing", "TaskRun")
    }
    others = set(apps.get_app_config("exchange").get_models()) - {*carried, *TABLES}
    assert {each.__name__ for each in others} == {
        *("Session", "User", "Commit", "Snapshot"),
        *("Lease", "LiveHost", "Attempt", "Preference", "Scenario", "TokenTerms"),
    }
    related = {
        e.related_model for model in (Session, *carried) for e in model._meta.concrete_fields
    }
    assert related == {None, Session, User}, "An import maps no other ids."


def test_an_import_has_everything_comes_paused_and_trades_on(rig):
    data = exported(rig.session)
    assert User.objects.get(username="ali").password.encode() not in gzip.decompress(data)
    made = bring(data, same_people=True)
    assert (made.slug, made.was, made.status) == ("s0-2", "s0", "paused")
    assert [each.outcome for each in made.people] == ["matched", "instructor", "matched"]
    for model in (*TABLES, *contents.setup_tables()):
        if model.__name__ not in ("Progress", "AuditLine"):  # which have the pause
            assert rows(model, "s0-2") == rows(model, "s0"), model
    old, rig.session = rig.session, Session.objects.get(slug="s0-2")
    assert rig.session.code != old.code and rig.session.seed == old.seed
    assert Verification(rig.session.id, print).differences == 0

    rig.command(ResumeSession)
    assert rig.ask(order("buy", 2, "1590", client_id="b0")).repeated
    assert rig.ask(order("sell", 3, "1590", "B")).order.filled == 3


@pytest.mark.parametrize(
    ("instructor", "same_people"), [("instructor", False), ("stranger", False), ("stranger", True)]
)
def test_a_namesake_gets_no_account_and_nobody_gets_rights(rig, instructor, same_people):
    data = exported(rig.session)
    User.objects.filter(username="ali").update(username="ALI")
    made = bring(data, instructor, slug="copy", same_people=same_people)
    assert [(each.user, each.outcome) for each in made.people] == [
        ("ali.2", "renamed"),
        (instructor, "instructor"),
        ("siti.2", "renamed"),
    ]
    session = Session.objects.get(slug="copy")
    ali, siti = (each.dealer for each in session.accounts.all())
    assert (ali.student_id, siti.first_name, session.appointments.get().user) == ("A1", "Sití", ali)
    assert not (siti.is_staff or siti.is_superuser or ali.has_usable_password())
    assert session.instructor.username == instructor


def test_another_student_id_is_another_person(rig):
    data = exported(rig.session)
    User.objects.filter(username="ali").update(student_id="Z9")
    assert bring(data, same_people=True).people[0].outcome == "renamed"


def test_a_draft_moves_too(rig):
    draft = Session.objects.create(slug="draft", name="Draft", instructor=rig.session.instructor)
    draft.stocks.create(symbol="MERANTI", reference="5")
    made = bring(exported(draft))
    assert (made.status, made.entries) == ("draft", 0)
    assert Session.objects.get(slug=made.slug).stocks.get().symbol == "MERANTI"


def add_column(line, name, value):
    line["columns"].append(name)
    for row in line["rows"]:
        row.append(value)


def put(line, name, value):
    line["rows"][0][line["columns"].index(name)] = value


def test_a_bad_file_is_refused_with_its_cause_and_changes_nothing(rig):
    data, before = exported(rig.session), counts()
    text, bomb = gzip.decompress(data), b64encode(zlib.compress(b" " * 2 * MB)).decode()
    edits = {
        "format 2, from a later release": lambda top, _: top.update(format=2),
        "a whole site's backup": lambda top, _: top.update(lantai="backup"),
        "the table exchange_what": lambda _, of: of["listing"].update(table="exchange_what"),
        "the column exchange_account.x": lambda _, of: add_column(of["account"], "x", 1),
        "exchange_user.is_staff": lambda _, of: add_column(of["user"], "is_staff", True),
        "exchange_user.username is refused": lambda _, of: put(of["user"], "username", "a b"),
        "exchange_session.speed is refused": lambda _, of: put(of["session"], "speed", 0),
        "don't make a session": lambda _, of: put(of["account"], "dealer_id", 999),
        "username is refused (This field": lambda _, of: put(of["user"], "username", ""),
        "an account is named '..'": lambda _, of: put(of["account"], "name", ".."),
        "Invalid isoformat": lambda _, of: put(of["session"], "holidays_added", ["x"]),
        "ZZZ is not a product": lambda _, of: put(of["listing"], "product", "ZZZ"),
        "values, and the limit is 65,536": lambda _, of: put(of["listing"], "months", [[]] * 40000),
        "A commit or snapshot in the file": lambda _, of: put(of["commit"], "data", bomb),
        "Its journal has no entr": lambda _, of: of["commit"]["rows"].pop(0),
        "format 99, from a later": lambda _, of: put(of["snapshot"], "version", 99),
    }
    files = {said: edited(data, change) for said, change in edits.items()} | {
        "The file is empty": b"",
        "not a file from `lantai export`": text,
        "cut short": data[:-20],
        "checksum": data[:-6] + bytes([data[-6] ^ 1]) + data[-5:],
        "no last line": gzip.compress(text[: text.rindex(b"\n", 0, -1)]),
        "more than 1 MB": gzip.compress(text + b" " * MB),
    }
    for said, file in files.items():
        with pytest.raises(Refused) as refusal:
            bring(file)
        assert said in refusal.value.detail
        assert counts() == before, said
    for slug, said in (("s0", "is taken"), ("~a", "only letters"), ("a" * 51, "at most 50")):
        with pytest.raises(Refused, match=said):
            bring(data, slug=slug)


def test_a_damaged_snapshot_is_left_out_and_a_damaged_journal_is_not_exported(rig):
    Snapshot.objects.update(data=b"damaged")
    assert bring(exported(rig.session)).status == "paused"
    Commit.objects.filter(session=rig.session, sequence=8).delete()
    with pytest.raises(Refused, match="no entry 8"):
        exported(rig.session)


def test_admin_downloads_and_uploads_within_its_limits(rig, client, monkeypatch):
    client.force_login(rig.session.instructor)
    address = f"/admin/exchange/session/{rig.session.id}/export/"
    download = client.get(address)
    assert download["Content-Disposition"] == 'attachment; filename="s0.lantai"'
    data = download.getvalue()

    def upload(data):
        form = {"file": SimpleUploadedFile("s0.lantai", data), "slug": " copy "}
        return client.post("/admin/exchange/session/import/", form).text

    assert "Nothing was imported. The file is cut short" in upload(data[:99])
    assert "ali.2" in upload(data)
    assert Session.objects.get(slug="copy").name == "Monday"
    monkeypatch.setattr(transfers, "LARGEST_UPLOAD", 10)
    monkeypatch.setattr(transfers, "LARGEST_DOWNLOAD", 10)
    assert "An upload has at most" in upload(data)
    assert client.get(address).status_code == 413
