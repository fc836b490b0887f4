"""A session's products: forms before the start, and the live terms after it."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from admin_ops.pages import draft_page, posted, record, session_page, show
from admin_ops.panel.venues import CONTROLS
from admin_ops.products import adding
from admin_ops.products.form import ProductForm
from admin_ops.products.picker import PickerForm
from admin_ops.site import user_of
from engine.products.catalogue import CATALOGUE
from engine.terms import Setting
from exchange import queries
from exchange.drafting import listings
from exchange.drafting.draft import why_fixed
from exchange.models import Listing, Session
from exchange.refusals import Refused


@session_page
def pick(request: HttpRequest, session: Session) -> HttpResponse:
    if why_fixed(session):
        return _live(request, session, None)
    form = PickerForm(session, posted(request))
    if form.is_valid() and (not form.differs or _stored(session, form)):
        codes = [each.product for each in form.listings]
        if form.differs:
            _done(request, session, f"Saved the products: {', '.join(codes)}.")
        match request.POST.get("open"):
            case "new":
                return redirect("admin:session_product_new", session.id)
            case code if code in codes:
                return redirect("admin:session_product", session.id, code)
        if not form.differs:
            messages.success(request, "The products are as they were.")
        return redirect("admin:session_products", session.id)
    return show(request, session, "admin_ops/products/picker.html", "Products", form=form)


@session_page
def edit(request: HttpRequest, session: Session, code: str) -> HttpResponse:
    if why_fixed(session):
        return _live(request, session, code)
    listing = _listing(session, code)
    restorable = listing.terms is not None and code in CATALOGUE
    form = ProductForm(session, listing, posted(request))
    return _form_page(request, session, form, f"Settings of {code}", restorable)


@draft_page("admin:session_products")
@require_POST
def restore(request: HttpRequest, session: Session, code: str) -> HttpResponse:
    try:
        listings.restore(session, _listing(session, code))
    except Refused as refusal:
        messages.error(request, refusal.detail)
    else:
        _done(request, session, f"Put {code} back to the catalogue’s terms.")
    return redirect("admin:session_product", session.id, code)


@draft_page("admin:session_products")
def new(request: HttpRequest, session: Session) -> HttpResponse:
    form = adding.StockForm(session, posted(request))
    if form.is_valid() and _stored(session, form):
        return _done(request, session, f"Added {' and '.join(form.codes)}.")
    sources = adding.sources(session, user_of(request))
    title = "Add a product"
    return show(request, session, "admin_ops/products/new.html", title, form=form, sources=sources)


@draft_page("admin:session_products")
def copy(request: HttpRequest, session: Session) -> HttpResponse:
    source = adding.source(session, user_of(request), request.GET.get("of", ""))
    if source is None:
        raise Http404
    form = ProductForm(session, source, posted(request), copy=True)
    return _form_page(request, session, form, f"A new product like {source.product}")


def _form_page(
    request: HttpRequest, session: Session, form: ProductForm, title: str, restorable: bool = False
) -> HttpResponse:
    trying = "preview" in request.POST
    if form.is_valid() and not trying and _stored(session, form):
        return _done(request, session, form.outcome)
    context: dict[str, Any] = {"form": form, "product": form.preview()}
    if trying:
        return render(request, "admin_ops/products/preview.html", context | {"session": session})
    context["restorable"] = restorable
    return show(request, session, "admin_ops/products/form.html", title, **context)


def _live(request: HttpRequest, session: Session, code: str | None) -> HttpResponse:
    if request.method == "POST":
        messages.error(request, why_fixed(session))
    try:
        products = queries.products(session.id)
    except Refused as refusal:
        products = []
        messages.error(request, refusal.detail)
    if code is None or not products:
        return show(request, session, "admin_ops/products/live.html", "Products", products=products)
    for product in products:
        if product.code == code:
            terms = {"product": product, "banded": Setting.BAND in CONTROLS[product.venue].settings}
            return show(request, session, "admin_ops/products/terms.html", code, **terms)
    raise Http404


def _listing(session: Session, code: str) -> Listing:
    for listing in session.listings.all():
        if listing.product == code:
            return listing
    raise Http404


def _stored(session: Session, form: PickerForm | ProductForm | adding.StockForm) -> bool:
    try:
        listings.store(session, form.listings)
    except Refused as refusal:
        form.add_error(None, refusal.detail)
    return not form.errors


def _done(request: HttpRequest, session: Session, what: str) -> HttpResponse:
    record(request, session, what)
    messages.success(request, what)
    return redirect("admin:session_products", session.id)
