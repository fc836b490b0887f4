"""Giving and taking roles, and what a risk officer can do."""

from exchange import people
from exchange.models import User
from exchange.operations import roles
from exchange.roster.membership import resettable_by

ORDER = {"symbol": "FKLIM2", "side": "buy", "quantity": 4, "price": "1590"}
BUYER = "guarded-accounts/mine-buyer/"


def test_a_role_opens_the_session_without_an_account_until_it_is_taken(floor):
    seen = floor.ops.get("").json()
    assert (seen["accounts"], seen["operates"], seen["risk_for"]) == ([], True, [])
    assert floor.risk.get("").json()["risk_for"] == ["X"]
    assert "/s/mine-class/desk/" in floor.ops.client.get("/").text
    assert "/desk/" not in floor.buyer.client.get("/").text

    number = floor.give("ops")  # it is held already
    assert len(floor.teacher.listed("roles/")) == 2
    assert floor.teacher.send("delete", f"roles/{number}/?reason=Next+turn.").status_code == 200
    assert floor.ops.get("operator/requests/").status_code == 404
    assert floor.teacher.send("delete", f"roles/{number}/").status_code == 404
    assert floor.teacher.trail(kind="role") == [
        ("mine-instructor", "Made ops operator.", "Her turn."),
        ("mine-instructor", "Made risk risk officer of broker X.", ""),
        ("mine-instructor", "Took the role of operator from ops.", "Next turn."),
    ]


def test_a_role_is_only_for_the_instructors_own_students_and_real_brokers(floor):
    User.objects.create(username="stranger")
    for body, why in (
        ({"user": "stranger", "role": "operator"}, "no student of yours"),
        ({"user": "ops", "role": "risk-officer", "broker": "Z"}, "The brokers are: X, Y."),
        ({"user": "ops", "role": "risk-officer"}, "needs one"),
        ({"user": "ops", "role": "operator", "reason": "x" * 301}, "300"),
    ):
        assert why in floor.teacher.send("post", "roles/", **body).json()["detail"]


def test_admin_gives_a_role_before_the_start_and_taking_a_dealer_out_ends_it(mine):
    page = mine.post("dealers/roles/", student="mine-buyer", broker="X", reason="<b>Why</b>")
    assert "Gave mine-buyer a role: Risk officer of X." in page.text
    assert "<b>Why" not in page.text
    mine.post("dealers/roles/", student="mine-seller", broker="")
    mine.start().post(f"dealers/{mine.buyer.id}/", action="take-out")
    [left] = roles.held(mine.session)
    assert "Took a role from mine-seller" in mine.post(f"dealers/roles/{left.id}/").text
    trail = mine.client.get("/api/v1/sessions/mine-class/audit/?kind=role").json()["results"]
    assert [each["reason"] for each in trail] == ["", "They left the session.", "", "<b>Why</b>"]


def test_no_instructor_resets_the_password_of_anothers_operator(mine, theirs):
    shared = User.objects.create(username="shared")
    people.enrol(mine.session, shared)
    assert shared in resettable_by(mine.instructor)
    theirs.session.appointments.create(user=shared)
    assert shared not in resettable_by(mine.instructor)


def test_a_risk_officer_sees_one_brokers_accounts_and_their_use_of_limits(floor):
    floor.room.order("mine-seller", "sell", 3, "1600")
    floor.room.order("mine-buyer", "buy", 3, "1600")
    floor.buyer.send("post", "orders/", **ORDER)
    [row] = floor.risk.listed("guarded-accounts/")
    used = row["live"]["used"]
    assert (used["order_size"], used["order_value"], used["net_position"]) == (4, "318000.00", 7)
    assert used["day_loss"] == row["live"]["funds"]["day_profit"].removeprefix("-") != "0.00"
    details = floor.risk.get(BUYER).json()
    assert [each["quantity"] for each in details["positions"] + details["orders"]] == [3, 4]
    assert floor.risk.listed("guarded-accounts/", broker="Y") == []
    other = "guarded-accounts/mine-seller/"
    assert floor.risk.get(other).status_code == 404
    assert floor.risk.send("patch", other, stopped=True, reason="No.").status_code == 404
    assert len(floor.teacher.listed("guarded-accounts/")) == 2


def test_a_risk_officers_limits_and_stop_reach_the_market_with_who_and_why(floor):
    def change(**changes):
        return floor.risk.send("patch", BUYER, **changes)

    assert "Say why" in change(order_size=3, reason=" ").json()["detail"]
    assert change(cash="1", reason="More.").status_code == 400
    assert change(day_loss="-1", reason="Less.").status_code == 400
    assert change(order_size=3, day_loss="500.50", reason="New client.").status_code == 200
    assert floor.buyer.send("post", "orders/", **ORDER).json()["code"] == "broker_limit"
    number = floor.buyer.send("post", "orders/", **ORDER | {"quantity": 3}).json()["id"]

    assert change(stopped=True, reason="Call me.").json()["account"]["stopped_by"] == "risk-officer"
    cancelled = floor.buyer.get(f"orders/{number}/").json()["reason"]
    assert cancelled == "The risk officer stopped the account. Call me."
    refusal = floor.buyer.send("post", "orders/", **ORDER).json()["detail"]
    assert refusal.startswith("The risk officer has stopped mine-buyer")
    change(stopped=False, order_size=None, reason="We spoke.")
    assert floor.buyer.send("post", "orders/", **ORDER).status_code == 201
    assert floor.risk.trail(person="risk") == [
        (
            "risk",
            "Changed mine-buyer's limit on an order's size from none to 3 lots. "
            "Changed mine-buyer's limit on a day's loss from none to RM500.50.",
            "New client.",
        ),
        ("risk", "Stopped mine-buyer.", "Call me."),
        (
            "risk",
            "Let mine-buyer trade again. "
            "Changed mine-buyer's limit on an order's size from 3 lots to none.",
            "We spoke.",
        ),
    ]


def test_a_risk_officer_neither_changes_their_own_account_nor_undoes_the_instructor(floor):
    floor.give("mine-buyer", "X")
    assert floor.buyer.send("patch", BUYER, order_size=None, reason="Me.").status_code == 403
    floor.risk.send("patch", BUYER, stopped=True, reason="Mine.")
    floor.teacher.send("post", "control/", action="stop", account="mine-buyer")
    for stopped in (False, True):
        assert floor.risk.send("patch", BUYER, stopped=stopped, reason="So.").status_code == 403
    refusal = floor.buyer.send("post", "orders/", **ORDER).json()["detail"]
    assert refusal == "The instructor has stopped mine-buyer, so it can send no orders."
