"""A session's own pages, by their path after its id. Its tabs are in `admin_ops/tabs.html`."""

from admin_ops.accounts import views as accounts
from admin_ops.dealers import views as dealers
from admin_ops.holidays.views import holidays
from admin_ops.panel import views as panel
from admin_ops.products import views as products
from admin_ops.sessions.deleting import delete
from admin_ops.stocks import views as stocks

ROUTES = {
    "panel/": (panel.live_panel, "session_panel"),
    "control/": (panel.control, "session_control"),
    "end/": (panel.confirm_end, "session_end"),
    "fix/": (panel.confirm_fix, "session_fix"),
    "delete/": (delete, "session_delete"),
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
    "accounts/<int:account_id>/": (accounts.edit, "session_account"),
    "market-makers/": (accounts.market_makers, "session_makers"),
    "holidays/": (holidays, "session_holidays"),
    "dealers/": (dealers.enrol, "session_dealers"),
    "dealers/<int:dealer_id>/": (dealers.change, "session_dealer"),
    "dealers/<int:dealer_id>/account/": (dealers.add_account, "session_dealer_account"),
    "dealers/<int:dealer_id>/password/": (dealers.reset_password, "session_dealer_password"),
}
