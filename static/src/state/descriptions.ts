/** Says in plain words what an order or a request asks for. */

import { counted } from "../figures/decimal";
import { describeLegs } from "../figures/symbols";
import { isStop, ORDER_TYPES, SIDES, VALIDITIES } from "../figures/terms";
import { t } from "../language";
import type { NewInstruction, NewQuote, Request } from "../wire/frames";
import type { Order } from "../wire/objects";
import { describeBrokerRequest } from "./broker-sentences";
import { type Draft, fieldsOf } from "./draft";
import { describePartyRequest } from "./request-sentences";

interface Terms extends Pick<Order, "side" | "symbol" | "type" | "validity"> {
  quantity: number | string;
  price?: string | null;
  trigger?: string | null;
}

export function describeOrder(order: Terms): string {
  const { side, quantity, symbol, type, price, trigger, validity } = order;
  const kind = isStop(type) ? t("stop") : type !== "limit" && ORDER_TYPES[type].toLowerCase();
  // The market gives these their limit, which is not a price that the dealer asked for.
  const limit =
    type === "market" || type === "stop"
      ? t("(protected at %(price)s)", { price: price ?? "" })
      : `@ ${price}`;
  const parts = [SIDES[side], `${quantity}`, symbol, kind, trigger, price && limit];
  return [...parts, validity !== "day" && VALIDITIES[validity]].filter(Boolean).join(" ");
}

export function describeDraft(draft: Draft, symbol: string): string {
  const takes = fieldsOf(draft);
  const [price, trigger] = [takes.price ? draft.price : "", takes.trigger ? draft.trigger : ""];
  return describeOrder({ ...draft, symbol, price, trigger });
}

export function describeRequest(request: Request): string {
  switch (request.type) {
    case "place":
      return describeOrder(request.order);
    case "amend":
      return t("Amend order %(id)s", { id: request.order_id });
    case "cancel":
      return t("Cancel order %(id)s", { id: request.order_id });
    case "deactivate":
      return t("Deactivate order %(id)s", { id: request.order_id });
    case "activate":
      return t("Activate order %(id)s", { id: request.order_id });
    case "keep-orders":
      return t("Keep the orders of %(account)s", { account: request.account });
    case "spread":
      return t("List %(legs)s", { legs: describeLegs(request.spread) });
    case "rfq":
      return t("Request a quote in %(symbol)s", { symbol: request.request.symbol });
    case "quote":
      return request.quote.quotes.map(describeQuote).join(", ");
    case "exercise":
      return describeInstruction(request.instruction);
    case "tender":
      if (request.delivery_id === undefined) {
        const { quantity, symbol = "" } = request.tender;
        return quantity
          ? t("Tender %(lots)s of %(symbol)s", { lots: counted(quantity, "lot"), symbol })
          : t("Withdraw the tender of %(symbol)s", { symbol });
      }
      return t("Tender %(lots)s of delivery %(id)s", {
        lots: counted(request.tender.quantity, "lot"),
        id: request.delivery_id,
      });
    case "answer-tender":
      return request.accept ? t("Accept the tender") : t("Decline the tender");
    case "request":
    case "answer-request":
    case "withdraw-request":
      return describePartyRequest(request);
    case "line":
      return request.line;
    default:
      return describeBrokerRequest(request);
  }
}

function describeInstruction({ symbol, quantity, exercise }: NewInstruction): string {
  if (!quantity) return t("Withdraw the instruction in %(symbol)s", { symbol });
  return exercise
    ? t("Exercise %(quantity)s %(symbol)s", { quantity, symbol })
    : t("Do not exercise %(quantity)s %(symbol)s", { quantity, symbol });
}

function describeQuote({ symbol, bid, bid_quantity, ask, ask_quantity }: NewQuote): string {
  const side = (price?: string, lots?: number) => (price ? `${lots} @ ${price}` : t("none"));
  return t("Quote %(symbol)s %(bid)s / %(ask)s", {
    symbol,
    bid: side(bid, bid_quantity),
    ask: side(ask, ask_quantity),
  });
}
