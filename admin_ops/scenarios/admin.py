"""The library's addresses. Django's own list and form are not used."""

from django.urls import URLPattern, path

from admin_ops.base import InstructorAdmin
from admin_ops.scenarios import library
from admin_ops.scenarios.editor import views as editor
from admin_ops.scenarios.launch import launch
from admin_ops.scenarios.preview import preview
from admin_ops.scenarios.prices.views import prices

ROUTES = {
    "": (library.listed, "exchange_scenario_changelist"),
    "add/": (library.add, "scenario_add"),
    "<slug:key>/": (preview, "exchange_scenario_change"),
    "<slug:key>/launch/": (launch, "scenario_launch"),
    "<slug:key>/copy/": (library.copy, "scenario_copy"),
    "<slug:key>/export/": (library.export, "scenario_export"),
    "<slug:key>/delete/": (library.delete, "scenario_delete"),
    "<slug:key>/source/": (editor.source, "scenario_source"),
    "<slug:key>/prices/": (prices, "scenario_prices"),
    "<slug:key>/list/<slug:name>/": (editor.section, "scenario_section"),
    "<slug:key>/edit/<slug:name>/": (editor.edit, "scenario_part"),
    "<slug:key>/edit/<slug:name>/<int:number>/": (editor.edit, "scenario_item"),
    "<slug:key>/edit/<slug:name>/<int:number>/list/": (editor.change_list, "scenario_list"),
}


class ScenarioAdmin(InstructorAdmin):
    def get_urls(self) -> list[URLPattern]:
        return [path(route, view, name=name) for route, (view, name) in ROUTES.items()]
