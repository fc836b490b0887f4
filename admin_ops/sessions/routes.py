"""A session's own pages, by their path after its id. Its tabs are in `admin_ops/tabs.html`."""

from admin_ops.dealers import views as dealers
from admin_ops.holidays.views import holidays
from admin_ops.panel import views as panel
from admin_ops.products import views as products
from admin_ops.sessions.deleting import delete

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
    "holidays/": (holidays, "session_holidays"),
    "dealers/": (dealers.enrol, "session_dealers"),
    "dealers/<int:dealer_id>/": (dealers.change, "session_dealer"),
    "dealers/<int:dealer_id>/account/": (dealers.add_account, "session_dealer_account"),
    "dealers/<int:dealer_id>/password/": (dealers.reset_password, "session_dealer_password"),
}
