"""Whatever a page does, the API does too. A new page needs a line here."""

import re
from pathlib import Path

from drf_spectacular.generators import SchemaGenerator

from tests.permissions.test_routes import patterns

ROOT = Path(__file__).parents[2]

# A page's address, with * for what varies and S for a session's, and the operations that do it.
TWINS = {
    "admin/ session/ /": "sessions_list",
    "session/add/": "sessions_create",
    "session/import/": "sessions_import",
    "S S/change/": "sessions_settings sessions_change",
    "S/export/": "sessions_export",
    "S/delete/": "sessions_delete",
    "S/panel/": "sessions_get market_instruments",
    "S/control/ S/end/ S/fix/ S/clearing/call-margins/": "sessions_control",
    "S/lesson/": "sessions_rounds sessions_again sessions_add_heats sessions_split_by_team "
    "sessions_bring_in sessions_steer_teams sessions_open_practice scenarios_create",
    "S/room/": "room_overview room_seats room_book room_prices room_timeline room_flags",
    "S/room/*/": "sessions_control room_news room_shock room_task flags_decide "
    "clearing_change_accounts",
    "s/*/projector/": "room_projection",
    "S/products/": "listings_catalogue listings_list listings_put listings_remove board_products",
    "S/products/new/ S/products/copy/ S/products/*/ S/products/*/restore/": "listings_get "
    "listings_put listings_preview",
    "S/stocks/": "listings_stocks sessions_change",
    "S/stocks/new/ S/stocks/import/ S/stocks/*/": "listings_add_stocks listings_replace_stock",
    "S/stocks/update/": "listings_add_stocks listings_remove_stock listings_remove_stocks",
    "S/holidays/": "sessions_holidays sessions_change",
    "S/accounts/ S/accounts/live/": "clearing_accounts clearing_change_accounts",
    "S/accounts/*/": "clearing_account clearing_change_account sessions_control",
    "S/market-makers/": "market_duties",
    "S/statements/*/ s/*/statements/ s/*/statements/*/*/": "statements_list statements_get",
    "s/*/reports/*/": "reports_get",
    "S/clearing/ S/clearing/settings/": "clearing_settings clearing_change_settings",
    "S/clearing/products/*/": "clearing_change_product clearing_reset_product",
    "S/clearing/scheme/": "clearing_add_scheme clearing_change_scheme",
    "S/clearing/broker/": "clearing_add_broker clearing_change_broker",
    "S/clearing/remove/": "clearing_delete_scheme clearing_delete_broker",
    "S/clearing/live/": "market_fixings clearing_actions clearing_deliveries sessions_control",
    "S/clearing/declare/": "clearing_preview_action clearing_declare_action",
    "S/clearing/withdraw/": "clearing_withdraw_action",
    "S/clearing/runs/ S/clearing/runs/live/": "clearing_runs",
    "S/clearing/runs/*/retry/": "clearing_retry_run",
    "S/marks/ S/marks/live/": "marks_list marks_csv marks_excel",
    "S/marks/flags/ S/marks/flags/*/": "flags_list flags_decide",
    "S/marks/heats/": "marks_heats",
    "s/*/marks/ s/*/marks/*/": "marks_get",
    "S/drills/ S/drills/*/": "drills_progress drills_class_attempts",
    "S/dealers/": "dealers_list dealers_enrol",
    "S/dealers/*/": "dealers_change dealers_remove",
    "S/dealers/*/account/": "clearing_add_account",
    "S/dealers/*/password/": "dealers_reset_password dealers_reset_cards",
    "S/dealers/cards/ S/dealers/reset/": "dealers_cards dealers_reset_cards",
    "S/dealers/import/": "roster_import",
    "S/dealers/teams/": "roster_place roster_deal",
    "S/dealers/roles/ S/dealers/roles/*/": "roles_list roles_give roles_take",
    "scenario/": "scenarios_list",
    "scenario/add/ scenario/*/copy/": "scenarios_create",
    "scenario/*/ scenario/*/export/": "scenarios_get scenarios_preview",
    "scenario/*/launch/": "scenarios_launch",
    "scenario/*/delete/": "scenarios_delete",
    "scenario/*/source/ scenario/*/prices/ scenario/*/list/*/ scenario/*/edit/*/ "
    "scenario/*/edit/*/*/ scenario/*/edit/*/*/list/": "scenarios_replace",
    "order/ order/*/change/": "records_orders",
    "trade/": "records_trades",
    "position/": "records_positions",
    "ledgerentry/": "clearing_ledger",
    "settlement/": "market_settlements",
    "s/*/own-branch/": "sessions_branch sessions_steer_branch sessions_delete_branch",
    "s/*/practice/": "practice_start practice_steer",
    "drills/ drills/attempts/*/ drills/*/*/": "drills_list drills_start drills_get drills_answer",
    "join/ join/*/": "sessions_join",
    "profile/ profile/tokens/*/revoke/": "tokens_list tokens_make tokens_revoke",
}
# By how their addresses start.
WITHOUT = {
    "Its script uses only the API and the socket": "s/*/$ s/*/desk/ s/*/replay/ s/*/watch/",
    "It signs a browser in or out, where a program has a token": "sign-in/ sign-out/ card/ "
    "admin/login/ admin/logout/",
    "A token must not be able to take over its user": "password/ admin/password_change/",
    "For a superuser, who has the command line": "user/",
    "A file to read": "docs/ S/stocks/sample/ S/dealers/sample/",
    "Admin's own furniture": "admin/search/ admin/jsi18n/ admin/^ admin/( S/history/",
    "A setting of the browser's": "language/",
    "For programs already": "healthz metrics",
}


def pages():
    for pattern, _ in patterns():
        if not pattern.startswith("api/"):
            short = re.sub(r"<[^>]+>", "*", pattern.removeprefix("admin/exchange/"))
            yield re.sub(r"^session/\*/$", "S", short).replace("session/*/", "S/") or "/"


def test_every_page_has_a_twin_or_a_reason():
    twinned = {page for each in TWINS for page in each.split()}
    excused = tuple(start for each in WITHOUT.values() for start in each.split())
    assert {each for each in pages() if not f"{each}$".startswith(excused)} == twinned


def test_every_twin_is_in_the_schema():
    paths = SchemaGenerator().get_schema(public=True)["paths"]
    served = {each["operationId"] for methods in paths.values() for each in methods.values()}
    assert {name for each in TWINS.values() for name in each.split()} - served == set()


def test_every_command_that_admin_sends_the_api_sends_too():
    def sent_from(folder):
        text = "".join(each.read_text("utf-8") for each in (ROOT / folder).rglob("*.py"))
        return set(re.findall(r"(?<![\w./])(?:control|clock_moves|cueing)\.\w+", text))

    # The first sets `stopped` in each of a seat's accounts, and the second is only a question.
    otherwise = {"cueing.stop", "control.is_faulted"}
    assert sent_from("admin_ops") - sent_from("exchange/api") <= otherwise
