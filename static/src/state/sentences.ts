/** Says in plain words what became of a request or an order. */

import { counted, decimal, formatMoney } from "../figures/decimal";
import { describeLegs } from "../figures/symbols";
import { currencySign, isStop, SIDES, VALIDITIES } from "../figures/terms";
import type { BrokerDone } from "../wire/broker";
import type { Action, NewInstruction, NewQuote, Reply, Request } from "../wire/frames";
import type { Fill, Order, Position, Product } from "../wire/objects";
import type { Pending } from "../wire/requests";
import { aboutBrokerReply, describeBrokerRequest } from "./broker-sentences";
import { type Draft, fieldsOf } from "./draft";

export interface Sentence {
  tone: "plain" | "good" | "warning" | "danger" | "buy" | "sell";
  title: string;
  detail: string;
  /** A rejection's code. */
  code?: string;
  /** When it happened, if that is known better than by when it is said. */
  time?: number;
}

const DONE: Record<Action, string> = {
  place: "placed",
  amend: "amended",
  cancel: "cancelled",
  deactivate: "deactivated",
  activate: "activated",
  "keep-orders": "kept",
  spread: "listed",
  rfq: "requested",
  quote: "quoted",
  exercise: "instructed",
  tender: "tendered",
  hold: "placed",
  "amend-held": "amended",
  "cancel-held": "cancelled",
  "cancel-all": "cancelled",
  flatten: "placed",
};

interface Terms extends Pick<Order, "side" | "symbol" | "type" | "validity"> {
  quantity: number | string;
  price?: string | null;
  trigger?: string | null;
}

export function describeOrder(order: Terms): string {
  const { side, quantity, symbol, type, price, trigger, validity } = order;
  const kind = isStop(type) ? "stop" : type !== "limit" && type;
  // The market gives these their limit, which is not a price that the dealer asked for.
  const limit = type === "market" || type === "stop" ? `(protected at ${price})` : `@ ${price}`;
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
      return `Amend order ${request.order_id}`;
    case "cancel":
      return `Cancel order ${request.order_id}`;
    case "deactivate":
      return `Deactivate order ${request.order_id}`;
    case "activate":
      return `Activate order ${request.order_id}`;
    case "keep-orders":
      return `Keep the orders of ${request.account}`;
    case "spread":
      return `List ${describeLegs(request.spread)}`;
    case "rfq":
      return `Request a quote in ${request.request.symbol}`;
    case "quote":
      return request.quote.quotes.map(describeQuote).join(", ");
    case "exercise":
      return describeInstruction(request.instruction);
    case "tender":
      return `Tender ${counted(request.tender.quantity, "lot")} of delivery ${request.delivery_id}`;
    case "line":
      return request.line;
    default:
      return describeBrokerRequest(request);
  }
}

function describeInstruction({ symbol, quantity, exercise }: NewInstruction): string {
  if (!quantity) return `Withdraw the instruction in ${symbol}`;
  return `${exercise ? "Exercise" : "Do not exercise"} ${quantity} ${symbol}`;
}

function describeQuote({ symbol, bid, bid_quantity, ask, ask_quantity }: NewQuote): string {
  const side = (price?: string, lots?: number) => (price ? `${lots} @ ${price}` : "none");
  return `Quote ${symbol} ${side(bid, bid_quantity)} / ${side(ask, ask_quantity)}`;
}

export function aboutReply({ request, inDoubt, faulted }: Pending, reply: Reply): Sentence {
  const arrived = faulted ? "despite a fault in the server" : "before the line dropped";
  const late = inDoubt && `It reached the market ${arrived}.`;
  if (reply.ok && isAboutBroker(reply)) {
    const said = aboutBrokerReply(reply, describeRequest(request));
    return { ...said, detail: [said.detail, late].filter(Boolean).join(" ") };
  }
  if (reply.ok && !isAboutOrder(reply)) {
    const [title, detail] = aboutDone(request, reply);
    return { tone: "good", title, detail: [detail, late].filter(Boolean).join(" ") };
  }
  if (reply.ok) {
    const { order, action } = reply;
    const ended = action !== "cancel" && order.status === "cancelled";
    return {
      time: Date.parse(order.updated_at),
      tone: ended ? "warning" : "good",
      title: `Order ${order.id} ${DONE[action]}${ended ? ", then cancelled" : ""}`,
      detail: [`${describeOrder(order)}.`, late, ended && order.reason].filter(Boolean).join(" "),
    };
  }
  if (reply.code === "withdrawn") {
    return {
      tone: "warning",
      title: `Not ${DONE[actionOf(request)]}: ${describeRequest(request)}`,
      detail: "It never reached the market, and now it can't. Send it again if you still want it.",
    };
  }
  const title = `Rejected: ${describeRequest(request)}`;
  return { tone: "danger", title, detail: reply.detail, code: reply.code };
}

export function isAboutOrder(reply: Reply): reply is Extract<Reply, { order: Order }> {
  return reply.ok && ["place", "amend", "cancel", "deactivate", "activate"].includes(reply.action);
}

function isAboutBroker(reply: Reply): reply is Reply & BrokerDone {
  return "broker_order" in reply || "swept" in reply;
}

function aboutDone(request: Request, reply: Reply & { ok: true }): [string, string] {
  if (reply.action === "keep-orders") return ["Orders kept", "They stay in the market."];
  if (reply.action === "exercise") return ["Instruction taken", `${describeRequest(request)}.`];
  if (reply.action === "tender") return ["Tender accepted", `${describeRequest(request)}.`];
  if (reply.action !== "spread" && reply.action !== "rfq") {
    return ["Quote accepted", `${describeRequest(request)}.`];
  }
  const { symbol = "The contract", spread } = reply.instrument ?? {};
  if (reply.action === "rfq") {
    return [`Quote requested in ${symbol}`, "The whole market sees it, but not who asked."];
  }
  const title = `${symbol} ${reply.repeated ? "is listed already" : "listed"}`;
  const legs = spread && `${spread.name}: ${describeLegs(spread)}.`;
  const first = reply.order && `Order ${reply.order.id} placed: ${describeOrder(reply.order)}.`;
  return [title, [legs, first].filter(Boolean).join(" ")];
}

export function aboutExpiry(lots: number, position: Position): Sentence {
  const { symbol, currency, realised_profit: realised } = position;
  const profit = `${currencySign(currency)} ${formatMoney(decimal(realised))}`;
  return {
    tone: "warning",
    title: `${symbol} expired`,
    detail: `Your ${held(lots)} was closed at the final settlement price. Realised in all: ${profit}.`,
  };
}

const AT_EXPIRY: Record<Product["settles"], string> = {
  cash: "will be closed at today's final settlement price",
  delivery: "goes to delivery unless you close it today",
  future: "is exercised today if it is in the money, unless its holder says not to",
  shares: "is exercised into shares today if it is in the money, unless its holder says not to",
};

export function aboutLastDay(
  { symbol, quantity }: Position,
  settles: Product["settles"],
): Sentence {
  return {
    tone: "warning",
    title: `Last trading day of ${symbol}`,
    detail: `Your ${held(quantity)} ${AT_EXPIRY[settles]}.`,
  };
}

function held(lots: number): string {
  return `${lots > 0 ? "long" : "short"} position of ${Math.abs(lots)}`;
}

export function aboutDoubt({ request }: Pending): Sentence {
  return {
    tone: "warning",
    title: `Not confirmed: ${describeRequest(request)}`,
    detail: "No sure answer came. Don't send it again: you will be told here whether it arrived.",
  };
}

/** One sentence for each order, however many trades filled it. */
export function aboutFills(fills: Fill[]): Sentence[] {
  const orders = new Map<number, { first: Fill; lots: number; byPrice: Map<string, number> }>();
  for (const fill of fills) {
    const order = orders.get(fill.order_id) ?? { first: fill, lots: 0, byPrice: new Map() };
    order.lots += fill.quantity;
    order.byPrice.set(fill.price, (order.byPrice.get(fill.price) ?? 0) + fill.quantity);
    orders.set(fill.order_id, order);
  }
  return Array.from(orders.values(), ({ first, lots, byPrice }) => {
    const prices = Array.from(byPrice, ([price, quantity]) => `${quantity} @ ${price}`).join(", ");
    const auction = first.role === "auction" ? " in the auction" : "";
    return {
      tone: first.side,
      time: Date.parse(first.time),
      title: `${first.side === "buy" ? "Bought" : "Sold"} ${lots} ${first.symbol}`,
      detail: `Order ${first.order_id} filled ${prices}${auction}.`,
    };
  });
}

/** What the market did to an order unasked. A fill has its own sentence. */
export function aboutChange(before: Order, after: Order): Sentence | null {
  const order = `${describeOrder(after)}.`;
  const time = Date.parse(after.updated_at);
  if (after.reason) {
    const title = `Order ${after.id} ${after.status}`;
    return { time, tone: "warning", title, detail: `${order} ${after.reason}` };
  }
  if (before.status === "waiting" && ["working", "filled"].includes(after.status)) {
    return { time, tone: "plain", title: `Stop order ${after.id} elected`, detail: order };
  }
  return null;
}

/** A line's verb is its first word, or its second after an account. */
function actionOf(request: Request): Action {
  if (request.type !== "line") return request.type;
  const verb =
    /^\s*(?:\S+\s+)??(buy|sell|amend|cancel|deactivate|activate|spread|quote|rfq|exercise|abandon|tender)\b/i
      .exec(request.line)?.[1]
      ?.toLowerCase();
  if (verb === "abandon") return "exercise";
  return verb && verb in DONE ? (verb as Action) : "place";
}
