"""Marks as tables with a row for each student, for a learning system to import."""

from collections.abc import Sequence
from typing import Literal

from django.utils.translation import override

from exchange.marks.heats import heats_of, side_by_side
from exchange.marks.names import NAMES
from exchange.marks.whole_class import class_standings, markets_of
from exchange.models import Session, User
from exchange.reports.tables import Table, plain_table
from exchange.wire.cells import Cell
from exchange.wire.mark_views import Leaderboard, SeatStanding

Layout = Literal["full", "canvas", "heats", "teams"]
Heading = tuple[str, Cell]

_MARK = Cell.PRICE  # it keeps its own number of decimals
WHO: list[Heading] = [
    (each, Cell.TEXT) for each in ("Username", "Full name", "Email address", "ID number")
]
_CANVAS = ("Student", "ID", "SIS User ID", "SIS Login ID", "Section")


def gradebook(session: Session, instructor: User, layout: Layout) -> Table:
    if layout == "heats":
        return _heats(heats_of(session, instructor))
    board = class_standings(session, instructor)
    if layout == "teams":
        return _teams(board)
    users = _users([session, *markets_of(session, instructor)])
    return (_full if layout == "full" else _canvas)(session, board, users)


def _full(session: Session, board: Leaderboard, users: dict[str, User]) -> Table:
    teams = {each.team: each.total for each in board.teams}
    with override("en"):
        measures = [(f"{NAMES[each]} marks", _MARK) for each in board.measures]
    headings = [*WHO, ("Team", Cell.TEXT), ("Total", _MARK), *measures, ("Team total", _MARK)]
    headings += [("Rank", Cell.ID), ("Profit (RM)", Cell.MONEY), ("Drawdown (RM)", Cell.MONEY)]
    rows = []
    for seat in _students(session, board):
        earned = {each.measure: each.marks for each in seat.measures}
        marks = (seat.total, *map(earned.get, board.measures), teams.get(seat.team))
        named = (*who(users[seat.user]), seat.team)
        figures = (seat.rank, seat.profit, seat.drawdown, _mark(seat.points))
        results = (*map(_mark, marks), *figures)
        shown = [None] * len(results) if seat.absent else results
        rows.append((*named, *shown, "Absent" if seat.absent else "Present"))
    headings += [("Penalty points", _MARK), ("Attendance", Cell.TEXT)]
    return plain_table("marks", headings, rows)


def _canvas(session: Session, board: Leaderboard, users: dict[str, User]) -> Table:
    """Canvas takes every later column for an assignment, so this has only the total."""
    rows = [("Points Possible", None, None, None, None, "100")]
    marked = []
    for seat in _students(session, board):
        ids = (users[seat.user].student_id, users[seat.user].roster_login or seat.user)
        total = None if seat.absent else _mark(seat.total)
        marked.append((seat.name or seat.user, None, *ids, None, total))
    headings = [*((each, Cell.TEXT) for each in _CANVAS), (session.name, _MARK)]
    return plain_table("canvas", headings, [*rows, *marked])


def _teams(board: Leaderboard) -> Table:
    headings = [("Rank", Cell.ID), ("Team", Cell.TEXT), ("Members", Cell.TEXT)]
    headings += [("Total", _MARK), ("Mean profit (RM)", Cell.MONEY)]
    rows = ((e.rank, e.team, ", ".join(e.seats), _mark(e.total), e.profit) for e in board.teams)
    return plain_table("teams", headings, rows)


def _heats(heats: list[Session]) -> Table:
    found, users = side_by_side(heats), _users(heats)
    cell, decimals = (_MARK, 1) if found.marked else (Cell.MONEY, 2)
    names = (*(f"Heat {n}: {each.name}" for n, each in enumerate(heats, 1)), "Mean", "Best")
    teachers = {each.instructor.username for each in heats}
    rows = (
        (*who(users[e.user]), *(_mark(n, decimals) for n in (*e.results, e.mean, e.best)))
        for e in sorted(found.rows, key=lambda each: each.user.casefold())
        if e.user not in teachers
    )
    return plain_table("heats", [*WHO, *((each, cell) for each in names)], rows)


def _students(session: Session, board: Leaderboard) -> list[SeatStanding]:
    seats = (each for each in board.seats if each.user != session.instructor.username)
    return sorted(seats, key=lambda each: each.user.casefold())


def _users(sessions: Sequence[Session]) -> dict[str, User]:
    return {each.username: each for each in User.objects.filter(accounts__session__in=sessions)}


def who(user: User) -> tuple[str, ...]:
    return user.username, user.get_full_name(), user.email, user.student_id


def _mark(number: float | None, decimals: int = 1) -> str | None:
    return None if number is None else f"{number:.{decimals}f}"
