"""A session's stocks: forms and the import before the start, and a plain list after it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_POST, require_safe

from admin_ops.pages import draft_page, posted, record, session_page, show
from admin_ops.stocks import importing
from admin_ops.stocks.columns import COLUMNS, SAMPLE
from admin_ops.stocks.forms import IndexForm, StockForm
from admin_ops.tables.table import MOST_BYTES
from engine.config_checks import MAX_STOCKS
from engine.products.companies import COMPANIES
from exchange.drafting import stock_listings
from exchange.drafting.draft import why_fixed
from exchange.models import Session
from exchange.refusals import Refused, invalid

MOST_FAULTS = 50


@session_page
def listed(request: HttpRequest, session: Session) -> HttpResponse:
    form = IndexForm(posted(request), initial={"index_close": session.index_close})
    if form.is_valid():
        close = form.cleaned_data["index_close"] or ""
        try:
            stock_listings.set_index_close(session, close)
            return _done(request, session, f"Set the index’s previous close to {close or 'none'}.")
        except Refused as refusal:
            form.add_error("index_close", refusal.detail)
    stocks = list(session.stocks.all())
    context = {
        "form": form,
        "draft": not why_fixed(session),
        "stocks": [(each, "") for each in stocks],
        "members": sum(each.in_index for each in stocks),
        "companies": len(COMPANIES),
    }
    return show(request, session, "admin_ops/stocks/list.html", "Stocks", **context)


@draft_page("admin:session_stocks")
def edit(request: HttpRequest, session: Session, stock_id: int | None = None) -> HttpResponse:
    source = None if stock_id is None else get_object_or_404(session.stocks, id=stock_id)
    form = StockForm(session, source, posted(request))
    if form.is_valid():
        try:
            stock_listings.store(session, [form.listing], source.symbol if source else None)
            return _done(request, session, f"{'Saved' if source else 'Added'} {form.listing}.")
        except Refused as refusal:
            form.add_error(None, refusal.detail)
    title = f"Terms of {source}" if source else "Add a stock"
    return show(request, session, "admin_ops/stocks/form.html", title, form=form)


@draft_page("admin:session_stocks")
@require_POST
def change(request: HttpRequest, session: Session) -> HttpResponse:
    try:
        match request.POST.dict():
            case {"remove": str(symbol)}:
                stock_listings.remove(session, symbol)
                done = f"Removed {symbol[:16]}."
            case {"action": "remove-all"}:
                done = f"Removed {_stocks(stock_listings.remove(session, None))}."
            case {"action": "companies"}:
                done = f"Added {_stocks(stock_listings.add_companies(session))}."
            case {"previewed": str(sealed)}:
                stocks = importing.unseal(session, sealed)
                stock_listings.store(session, stocks)
                done = f"Imported {_stocks(len(stocks))}."
            case _:
                raise invalid("That is not something that can be done to the stocks.")
    except Refused as refusal:
        messages.error(request, f"Nothing changed. {refusal.detail}")
        return redirect("admin:session_stocks", session.id)
    return _done(request, session, done)


@draft_page("admin:session_stocks")
def upload(request: HttpRequest, session: Session) -> HttpResponse:
    context = {"columns": COLUMNS.values(), "most_bytes": MOST_BYTES, "most_rows": MAX_STOCKS}
    if file := request.FILES.get("file"):
        shown = importing.preview(session, file.read())
        context |= {"preview": shown, "file_name": file.name, "faults": shown.faults[:MOST_FAULTS]}
        context["sealed"] = "" if shown.faults else importing.seal(session, shown)
    elif request.method == "POST":
        messages.error(request, "Choose a file first.")
    return show(request, session, "admin_ops/stocks/import.html", "Import stocks", **context)


@session_page
@require_safe
def sample(request: HttpRequest, session: Session) -> HttpResponse:
    headers = {"Content-Disposition": 'attachment; filename="stocks.csv"'}
    return HttpResponse(SAMPLE, content_type="text/csv", headers=headers)


def _stocks(number: int) -> str:
    return f"{number:,} stock{pluralize(number)}"


def _done(request: HttpRequest, session: Session, what: str) -> HttpResponse:
    record(request, session, what)
    messages.success(request, what)
    return redirect("admin:session_stocks", session.id)
