"""A replay shows each moment as it was."""

from itertools import pairwise

import pytest
from msgspec.structs import replace

from engine import commands, market
from engine.events import Rejected
from engine.terms import RejectCode
from exchange.host import writer
from exchange.models import Commit, Snapshot
from exchange.refusals import Refused
from exchange.replay import player as playing
from exchange.replay import room
from exchange.storage import snapshots
from exchange.wire.replay_views import Play, Step
from tests.exchange.host.rig import order
from tests.exchange.replay.lesson import settle, shown_at


@pytest.fixture(autouse=True)
def close_keyframes(monkeypatch):
    monkeypatch.setattr(writer, "SNAPSHOT_EVERY", 20)
    monkeypatch.setattr(snapshots, "KEYFRAME_EVERY", 20)


def record(lesson, stretches, orders=15):
    seen = {}
    for _ in range(stretches):
        lesson.deal(orders)
        seen[lesson.clock.time] = lesson.live()
    return seen


def test_every_stream_is_what_it_was_live_forwards_and_backwards(lesson):
    seen = record(lesson, 1)
    lesson.hide_orders("A")
    lesson.tell("For A alone", "A")
    seen |= record(lesson, 2)
    lesson.go_to_the_next_open()
    seen |= record(lesson, 2)
    lesson.wait(1)
    lesson.command(commands.EndSession)
    seen[lesson.clock.time] = lesson.live()

    player = lesson.player()
    assert all(each["account:A"]["fills"] for each in seen.values())
    for time in (*seen, *reversed(seen)):
        shown, position = shown_at(player, time)
        assert shown == seen[time]
        assert (position["at"], position["exact"]) == (time, True)


def test_keyframes_are_kept_but_never_crowded(lesson):
    for _ in range(25):
        lesson.deal(4)
        lesson.host.stop()
        lesson.restart()
    kept = [0, *sorted(snapshots.sequences(lesson.session.id))]
    assert max(after - before for before, after in pairwise(kept)) <= 20
    assert len(kept) - 1 <= 2 * kept[-1] // 20 + snapshots.KEPT


def test_a_session_stored_without_keyframes_gains_them(lesson):
    seen = record(lesson, 2, orders=60)
    Snapshot.objects.exclude(sequence=max(snapshots.sequences(lesson.session.id))).delete()
    first = next(iter(seen))
    assert shown_at(lesson.player(), first)[0] == seen[first]
    assert Snapshot.objects.count() > 1
    assert shown_at(lesson.player(), first)[0] == seen[first]


@pytest.mark.parametrize("change", ["rejects", "raises", "trades less"])
def test_history_stays_as_it_happened_after_a_rule_has_changed(lesson, monkeypatch, change):
    seen = record(lesson, 4)
    keyframe = sorted(snapshots.sequences(lesson.session.id))[0]
    place = market._HANDLERS[commands.PlaceOrder]

    def changed(state, command):
        if change == "rejects":
            state.events.append(Rejected(state.time, RejectCode.SETTING, "A new rule."))
        elif change == "raises":
            raise KeyError
        else:
            place(state, replace(command, quantity=1))

    monkeypatch.setitem(market._HANDLERS, commands.PlaceOrder, changed)
    player = lesson.player()
    for time, live in seen.items():
        shown, position = shown_at(player, time)
        assert position["exact"] == (player.playhead.sequence == keyframe)
        for stream in ("trades", "book:FKLIM2", "account:A", "instruments", "queue:FKLIM2/A"):
            assert shown[stream] == live[stream]
        assert shown["funds:A"]["funds"]["cash"] == live["funds:A"]["funds"]["cash"]


def test_steps_go_to_the_seats_own_fills_and_news(lesson):
    lesson.tell("For B alone", "B")
    lesson.tell("For all")
    for seller in "BA":
        lesson.wait(1)
        lesson.together(order("sell", 1, "1600", seller), order("buy", 1, "1600", "C"))
    player = lesson.player()
    [marks] = (each for each in settle(player) if each["type"] == "landmarks")
    assert [[time[17:19] for time in marks[kind]] for kind in ("news", "fills")] == [["02"], ["04"]]

    def step(to, direction):
        player.take(Step(to, direction))
        return settle(player)[-1]["at"][17:19]

    assert [step("change", 1), step("fill", 1), step("change", -1)] == ["03", "04", "03"]
    assert step("news", -1) == "02"
    with pytest.raises(Refused, match="no earlier news"):
        step("news", -1)
    assert "For B alone" not in str(shown_at(player, lesson.clock.time))


def test_playing_gives_each_trade_once_and_stops_at_the_end(lesson, monkeypatch):
    lesson.deal(30)
    lesson.command(commands.EndSession)
    monkeypatch.setattr(playing, "monotonic", lambda: lesson.seconds)
    monkeypatch.setattr(playing, "SLICE", 10**9)
    player = lesson.player(streams=["trades"])
    frames = settle(player)
    player.take(Play(10))
    for _ in range(4):
        lesson.seconds += 1
        frames += settle(player)
    positions = [(e["at"][17:19], e["playing"]) for e in frames if e["type"] == "replay"]
    assert positions[-4:] == [("10", True), ("20", True), ("30", True), ("31", False)]
    tape = [trade for each in frames if "data" in each for trade in each["data"]["trades"]]
    assert tape == lesson.live(["trades"])["trades"]["trades"] != []


def test_a_replay_that_was_put_away_for_room_finds_its_place_again(lesson, monkeypatch):
    [(time, live)] = record(lesson, 1).items()
    monkeypatch.setattr(room, "MOST_HELD", 1)
    first, second = lesson.player(streams=[]), lesson.player()
    for player in (first, second):
        shown_at(player, time)
        room.make_room_for(player)
    assert (first.playhead.weight, bool(second.playhead.weight)) == (0, True)
    first.showing.subscribe("book:FKLIM2")
    assert [each["data"] for each in settle(first) if "data" in each] == [live["book:FKLIM2"]]


def test_it_says_where_a_journal_is_damaged_and_shows_the_rest(lesson):
    seen = record(lesson, 4)
    player, (first, *_, last) = lesson.player(), seen
    Commit.objects.filter(sequence=Commit.objects.latest("sequence").sequence).update(data=b"x")
    assert "damaged" in shown_at(player, last)[1]["fault"]
    assert shown_at(player, first)[0] == seen[first]


def test_a_replay_outlives_its_session_until_its_socket_is_closed(lesson):
    lesson.deal(3)
    player, time = lesson.player(), lesson.clock.time
    end = shown_at(player, time)[1]["end"]
    lesson.session.delete()
    assert shown_at(player, time)[1]["end"] == end
