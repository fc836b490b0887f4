"""A session's own pages, by their path after its id. Its tabs are in `admin_ops/tabs.html`."""

from admin_ops.accounts import one as account
from admin_ops.accounts import statements
from admin_ops.accounts import views as accounts
from admin_ops.clearing import live, rules, runs
from admin_ops.dealers import card_views, import_views, role_views, team_views
from admin_ops.dealers import views as dealers
from admin_ops.drills import views as drills
from admin_ops.holidays.views import holidays
from admin_ops.marks import views as marks
from admin_ops.panel import views as panel
from admin_ops.products import views as products
from admin_ops.room import views as room
from admin_ops.scenarios.lesson import lesson
from admin_ops.sessions.deleting import delete
from admin_ops.sessions.moving import export
from admin_ops.stocks import views as stocks

ROUTES = {
    "panel/": (panel.live_panel, "session_panel"),
    "control/": (panel.control, "session_control"),
    "lesson/": (lesson, "session_lesson"),
    "room/": (room.room, "session_room"),
    "room/<str:name>/": (room.command, "session_room_command"),
    "end/": (panel.confirm_end, "session_end"),
    "fix/": (panel.confirm_fix, "session_fix"),
    "delete/": (delete, "session_delete"),
    "export/": (export, "session_export"),
    "products/": (products.pick, "session_products"),
    "products/new/": (products.new, "session_product_new"),
    "products/copy/": (products.copy, "session_product_copy"),
    "products/<str:code>/": (products.edit, "session_product"),
    "products/<str:code>/restore/": (products.restore, "session_product_restore"),
    "stocks/": (stocks.listed, "session_stocks"),
    "stocks/new/": (stocks.edit, "session_stock_new"),
    "stocks/update/": (stocks.change, "session_stocks_change"),
    "stocks/import/": (stocks.upload, "session_stocks_import"),
    "stocks/sample/": (stocks.sample, "session_stocks_sample"),
    "stocks/<int:stock_id>/": (stocks.edit, "session_stock"),
    "accounts/": (accounts.listed, "session_accounts"),
    "accounts/live/": (accounts.live, "session_accounts_live"),
    "accounts/<int:account_id>/": (account.edit, "session_account"),
    "statements/<str:day>/": (statements.of_day, "session_statements"),
    "clearing/": (rules.overview, "session_clearing"),
    "clearing/settings/": (rules.settings, "session_clearing_settings"),
    "clearing/products/<str:code>/": (rules.product, "session_clearing_product"),
    "clearing/scheme/": (rules.scheme, "session_scheme"),
    "clearing/broker/": (rules.broker, "session_broker"),
    "clearing/remove/": (rules.remove, "session_clearing_remove"),
    "clearing/live/": (live.live, "session_clearing_live"),
    "clearing/declare/": (live.declare, "session_declare"),
    "clearing/withdraw/": (live.withdraw, "session_withdraw"),
    "clearing/call-margins/": (live.call_margins, "session_call_margins"),
    "clearing/runs/": (runs.listed, "session_runs"),
    "clearing/runs/live/": (runs.live, "session_runs_live"),
    "clearing/runs/<int:run_id>/retry/": (runs.retry, "session_retry"),
    "marks/": (marks.leaderboard, "session_marks"),
    "marks/live/": (marks.live, "session_marks_live"),
    "marks/flags/": (marks.listed_flags, "session_flags"),
    "marks/flags/<str:flag_id>/": (marks.decide, "session_flag"),
    "marks/heats/": (marks.heats, "session_heat_marks"),
    "drills/": (drills.of_class, "session_drills"),
    "drills/<int:dealer_id>/": (drills.of_student, "session_student_drills"),
    "market-makers/": (accounts.market_makers, "session_makers"),
    "holidays/": (holidays, "session_holidays"),
    "dealers/": (dealers.enrol, "session_dealers"),
    "dealers/import/": (import_views.upload, "session_roster"),
    "dealers/sample/": (import_views.sample, "session_roster_sample"),
    "dealers/teams/": (team_views.edit, "session_teams"),
    "dealers/roles/": (role_views.listed, "session_roles"),
    "dealers/roles/<int:role_id>/": (role_views.take, "session_role"),
    "dealers/cards/": (card_views.printable, "session_cards"),
    "dealers/reset/": (card_views.reset_class, "session_class_reset"),
    "dealers/<int:dealer_id>/": (dealers.change, "session_dealer"),
    "dealers/<int:dealer_id>/account/": (dealers.add_account, "session_dealer_account"),
    "dealers/<int:dealer_id>/password/": (dealers.reset_password, "session_dealer_password"),
}
