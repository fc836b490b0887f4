from django.urls import path

from admin_ops.records.admin import LedgerAdmin, OrderAdmin, SettlementAdmin, TradeAdmin
from admin_ops.records.positions import PositionAdmin
from admin_ops.room.projector import projector
from admin_ops.scenarios.admin import ScenarioAdmin
from admin_ops.sessions.admin import SessionAdmin
from admin_ops.site import site
from admin_ops.users import UserAdmin
from exchange import models

site.register(models.Session, SessionAdmin)
site.register(models.Scenario, ScenarioAdmin)
site.register(models.Order, OrderAdmin)
site.register(models.Trade, TradeAdmin)
site.register(models.Position, PositionAdmin)
site.register(models.LedgerEntry, LedgerAdmin)
site.register(models.Settlement, SettlementAdmin)
site.register(models.User, UserAdmin)

urlpatterns = [
    path("admin/", site.urls),
    path("s/<slug:slug>/projector/", projector, name="projector"),
]
