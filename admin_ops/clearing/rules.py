"""The pages of a session's clearing rules, which can change before or after the start."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST, require_safe
from msgspec.structs import asdict

from admin_ops.clearing import summary
from admin_ops.clearing.base import CheckedForm
from admin_ops.clearing.forms import BrokerForm, SchemeForm, SettingsForm
from admin_ops.clearing.product_form import ProductRulesForm
from admin_ops.pages import View, finish, posted, session_page, show
from engine.clearing.rules import Broker, ClearingRules, Scheme
from engine.clearing.usual import usual_product_rules
from engine.config import MarketConfig
from engine.rejection import Rejection
from engine.values import show_money
from exchange.clearing import changes
from exchange.clearing.rules import has_ended, listed_config, rules_of
from exchange.models import Session
from exchange.refusals import Refused

OVERVIEW = "admin:session_clearing"
_REMOVALS: dict[str, tuple[Callable[[Session, str], None], str]] = {
    "product": (changes.reset_product, "Put {} back on the rulebook’s clearing terms."),
    "scheme": (changes.delete_scheme, "Deleted the scheme {}."),
    "broker": (changes.delete_broker, "Deleted the broker {}."),
}


def rules_page(view: View) -> View:
    """Hands the view what the session lists and its rules, or says why it has none."""

    @wraps(view)
    def with_rules(request: HttpRequest, session: Session, **rest: Any) -> HttpResponse:
        try:
            config = listed_config(session)
            rules = rules_of(session, config)
        except Refused as refusal:
            template = "admin_ops/clearing/rules.html"
            return show(request, session, template, "Clearing", fault=refusal.detail)
        session.clearing_by = request.user.get_username()
        return view(request, session, config, rules, **rest)

    return session_page(with_rules)


@rules_page
@require_safe
def overview(
    request: HttpRequest, session: Session, config: MarketConfig, rules: ClearingRules
) -> HttpResponse:
    context = {
        "products": summary.products(config, rules),
        "schemes": summary.schemes(config, rules),
        "brokers": summary.brokers(session, rules),
        "verb": "View" if has_ended(session) else "Edit",
    }
    return show(request, session, "admin_ops/clearing/rules.html", "Clearing", **context)


@rules_page
def settings(
    request: HttpRequest, session: Session, config: MarketConfig, rules: ClearingRules
) -> HttpResponse:
    form = SettingsForm(posted(request), initial=asdict(rules))
    if form.is_valid():
        with form.refusals():
            changes.change_settings(session, form.cleaned_data)
            done = "Saved the clearing settings."
            return finish(request, session, done, "admin:session_clearing_settings")
    return _form(request, session, form, "Clearing settings", "settings", part="settings")


@rules_page
def product(
    request: HttpRequest, session: Session, config: MarketConfig, rules: ClearingRules, code: str
) -> HttpResponse:
    listed = changes.listed_product(config, code)
    code, old = listed.code, rules.products[listed.code]
    form = ProductRulesForm(config, listed, old, posted(request))
    if form.is_valid():
        with form.refusals():
            changes.change_product(session, code, form.changes)
            return finish(request, session, f"Saved the clearing terms of {code}.", OVERVIEW)
    changed = old != usual_product_rules(listed, config.stocks)
    context = {
        "removal": changed and ("product", code, "Reset to the rulebook’s"),
        "note": listed.option and f"It is margined with {listed.family}, on that product’s terms.",
    }
    return _form(request, session, form, f"{code}: {listed.name}", "terms", **context)


@rules_page
def scheme(
    request: HttpRequest, session: Session, config: MarketConfig, rules: ClearingRules
) -> HttpResponse:
    name = request.GET.get("name")
    old = None if name is None else changes.scheme_named(rules, name)
    form = SchemeForm(config, old, posted(request))
    if form.is_valid():
        with form.refusals():
            changes.save_scheme(session, form.scheme, name)
            if warning := _earns_nothing(form.scheme, rules):
                messages.warning(request, warning)
            return finish(request, session, f"Saved the scheme {form.scheme.name}.", OVERVIEW)
    context = {
        "removal": old and ("scheme", name, "Delete scheme"),
        "note": "A day’s rebates go by the scheme as it stands at that day’s close.",
    }
    return _form(request, session, form, name or "A new incentive scheme", "scheme", **context)


@rules_page
def broker(
    request: HttpRequest, session: Session, config: MarketConfig, rules: ClearingRules
) -> HttpResponse:
    name = request.GET.get("name")
    old = None if name is None else changes.broker_named(session, rules, name)
    form = BrokerForm(old, posted(request))
    if form.is_valid():
        with form.refusals():
            new = Broker(**form.cleaned_data)
            changes.save_broker(session, new, new=old is None)
            return finish(request, session, f"Saved the broker {new.name}.", OVERVIEW)
    removal = old and ("broker", name, "Delete broker")
    return _form(request, session, form, name or "A new broker", "broker", removal=removal)


@session_page
@require_POST
def remove(request: HttpRequest, session: Session) -> HttpResponse:
    """Deletes a scheme or a broker, or a product's own terms."""
    kind, name = request.POST.get("kind", ""), request.POST.get("name", "")
    try:
        if kind not in _REMOVALS:
            raise Refused("invalid", "That is not something that can be deleted here.")
        removal, done = _REMOVALS[kind]
        session.clearing_by = request.user.get_username()
        removal(session, name)
    except (Rejection, Refused) as refusal:
        messages.error(request, refusal.detail)
        return redirect(OVERVIEW, session.id)
    return finish(request, session, done.format(name), OVERVIEW)


def _earns_nothing(scheme: Scheme, rules: ClearingRules) -> str | None:
    """It is only a warning, since the fee can change too."""
    if (terms := rules.products.get(scheme.product)) is None:
        return None
    fee = max([terms.trading_fee, *(each.fee for each in terms.fee_tiers)])
    above = [kind for kind in ("scratch", "day", "outright") if getattr(scheme, kind) > fee]
    if not above:
        return None
    return (
        f"No rebate is paid on {' or '.join(above)} lots: the net rate is above "
        f"{scheme.product}’s trading fee of {show_money(fee, '')}."
    )


def _form(
    request: HttpRequest, session: Session, form: CheckedForm, title: str, noun: str, **context: Any
) -> HttpResponse:
    context = {"form": form, "noun": noun, "part": "rules"} | context
    return show(request, session, "admin_ops/clearing/form.html", title, **context)
