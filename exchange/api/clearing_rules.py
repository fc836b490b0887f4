"""A session's clearing rules, for its instructor. Each can change before or after the start."""

from typing import Any

from msgspec import UNSET
from msgspec.structs import replace
from rest_framework.request import Request
from rest_framework.response import Response

from engine.clearing.rules import Broker, ClearingRules, ProductRules, Scheme
from engine.clearing.usual import usual_product_rules
from engine.config import MarketConfig
from engine.products.product import Product
from exchange.api.instructing import InstructorRoute
from exchange.api.paging import Paging, page_of_list
from exchange.api.schema import operation, page_of
from exchange.clearing import changes
from exchange.clearing.rules import listed_config, rules_of
from exchange.wire import setup_shapes as shapes
from exchange.wire.units import read, written


class RulesRoute(InstructorRoute):
    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        self.session.clearing_by = self.access.user

    def rules(self) -> ClearingRules:
        return rules_of(self.session, listed_config(self.session))

    def sent_scheme(self) -> Scheme:
        sent = Scheme(**read(self.body(shapes.IncentiveScheme), Scheme))
        classes = tuple(dict.fromkeys(sent.classes))
        return replace(sent, name=sent.name.strip(), product=sent.product.upper(), classes=classes)


class Settings(RulesRoute):
    @operation("clearing_settings", shapes.ClearingSettings)
    def get(self, request: Request, slug: str) -> Response:
        """The clearing settings that hold for the whole session."""
        return Response(written(shapes.ClearingSettings, self.rules()))

    @operation("clearing_change_settings", shapes.ClearingSettings, body=shapes.ClearingSettings)
    def patch(self, request: Request, slug: str) -> Response:
        """Change some of them."""
        sent = self.body(shapes.ClearingSettings)
        changes.change_settings(self.session, read(sent, ClearingRules))
        return self.get(request, slug)


class Products(RulesRoute):
    @operation("clearing_products", page_of(shapes.ClearedProduct), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """Each product's fees, margin, position limits and final value rule."""
        config = listed_config(self.session)
        rules = rules_of(self.session, config)
        shown = [_product(config, rules, each) for each in config.products]
        return page_of_list(request, shown, self.query(Paging))


class ProductTerms(RulesRoute):
    @operation("clearing_product", shapes.ClearedProduct)
    def get(self, request: Request, slug: str, code: str) -> Response:
        """One product's."""
        config = listed_config(self.session)
        product = changes.listed_product(config, code)
        return Response(_product(config, rules_of(self.session, config), product))

    @operation("clearing_change_product", shapes.ClearedProduct, body=shapes.ProductTerms)
    def patch(self, request: Request, slug: str, code: str) -> Response:
        """Change some of a product's terms."""
        sent = read(self.body(shapes.ProductTerms), ProductRules)
        if "underlying" in sent:
            sent["underlying"] = sent["underlying"].upper()
        changes.change_product(self.session, code, sent)
        return self.get(request, slug, code)

    @operation("clearing_reset_product", shapes.ClearedProduct)
    def delete(self, request: Request, slug: str, code: str) -> Response:
        """Go back to the rulebook's terms."""
        changes.reset_product(self.session, code)
        return self.get(request, slug, code)


class Schemes(RulesRoute):
    @operation("clearing_schemes", page_of(shapes.IncentiveScheme), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """The fee incentives. Of two that cover the same lots, the first applies."""
        shown = [written(shapes.IncentiveScheme, each) for each in self.rules().schemes]
        return page_of_list(request, shown, self.query(Paging))

    @operation("clearing_add_scheme", {201: shapes.IncentiveScheme}, body=shapes.IncentiveScheme)
    def post(self, request: Request, slug: str) -> Response:
        """Add one, ahead of the others."""
        scheme = self.sent_scheme()
        changes.save_scheme(self.session, scheme)
        return Response(written(shapes.IncentiveScheme, scheme), 201)


class OneScheme(RulesRoute):
    @operation("clearing_change_scheme", shapes.IncentiveScheme, body=shapes.IncentiveScheme)
    def put(self, request: Request, slug: str, name: str) -> Response:
        """Replace a scheme. It keeps its place."""
        scheme = self.sent_scheme()
        changes.save_scheme(self.session, scheme, name)
        return Response(written(shapes.IncentiveScheme, scheme))

    @operation("clearing_delete_scheme", shapes.IncentiveScheme)
    def delete(self, request: Request, slug: str, name: str) -> Response:
        """Delete a scheme. Rebates that it has paid stay."""
        scheme = changes.scheme_named(self.rules(), name)
        changes.delete_scheme(self.session, name)
        return Response(written(shapes.IncentiveScheme, scheme))


class Brokers(RulesRoute):
    @operation("clearing_brokers", page_of(shapes.NamedBroker), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """The brokers, with their rates on share trades."""
        brokers = changes.brokers_of(self.session, self.rules())
        shown = [written(shapes.NamedBroker, each) for each, _ in brokers]
        return page_of_list(request, shown, self.query(Paging))

    @operation("clearing_add_broker", {201: shapes.NamedBroker}, body=shapes.NamedBroker)
    def post(self, request: Request, slug: str) -> Response:
        """Add a broker. A rate that is left out is the usual one."""
        broker = Broker(**read(self.body(shapes.NamedBroker), Broker))
        changes.save_broker(self.session, broker, new=True)
        return Response(written(shapes.NamedBroker, broker), 201)


class OneBroker(RulesRoute):
    @operation("clearing_change_broker", shapes.NamedBroker, body=shapes.BrokerRates)
    def patch(self, request: Request, slug: str, name: str) -> Response:
        """Change a broker's rates."""
        old = changes.broker_named(self.session, self.rules(), name)
        broker = replace(old, **read(self.body(shapes.BrokerRates), Broker))
        changes.save_broker(self.session, broker, new=False)
        return Response(written(shapes.NamedBroker, broker))

    @operation("clearing_delete_broker", shapes.NamedBroker)
    def delete(self, request: Request, slug: str, name: str) -> Response:
        """Delete a broker that has no accounts."""
        broker = changes.broker_named(self.session, self.rules(), name)
        changes.delete_broker(self.session, name)
        return Response(written(shapes.NamedBroker, broker))


def _product(config: MarketConfig, rules: ClearingRules, product: Product) -> shapes.ClearedProduct:
    terms = rules.products[product.code]
    used = changes.terms_in_use(product, terms.final_value)
    unused: dict[str, Any] = {name: UNSET for name in terms.__struct_fields__ if name not in used}
    changed = terms != usual_product_rules(product, config.stocks)
    shown = written(shapes.ProductTerms, terms, **unused)
    return shapes.ClearedProduct(product.code, product.currency, changed, shown)
