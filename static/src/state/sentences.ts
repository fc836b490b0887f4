/** Says in plain words what became of a request or an order. */

import { decimal, formatMoney } from "../figures/decimal";
import { describeLegs } from "../figures/symbols";
import { currencySign, STATUSES } from "../figures/terms";
import { t } from "../language";
import type { BrokerDone } from "../wire/broker";
import type { Action, Reply, Request } from "../wire/frames";
import type { Fill, Order, Position, Product } from "../wire/objects";
import type { Pending } from "../wire/requests";
import { aboutBrokerReply } from "./broker-sentences";
import { describeOrder, describeRequest } from "./descriptions";
import { headed } from "./reject-headings";
import { bookedDetail } from "./request-sentences";
import { type Question, rejectionOf } from "./why";

export interface Sentence {
  tone: "plain" | "good" | "warning" | "danger" | "buy" | "sell";
  title: string;
  detail: string;
  /** A rejection's code. */
  code?: string;
  /** When it happened, if that is known better than by when it is said. */
  time?: number;
  /** What Why? explains about it. */
  why?: Question;
}

type Values = Record<string, string | number>;
type OrderAction = Extract<Reply, { order: Order }>["action"];

const DONE: Record<OrderAction, (order: Values) => string> = {
  place: (order) => t("Order %(id)s placed", order),
  amend: (order) => t("Order %(id)s amended", order),
  cancel: (order) => t("Order %(id)s cancelled", order),
  deactivate: (order) => t("Order %(id)s deactivated", order),
  activate: (order) => t("Order %(id)s activated", order),
};

const NOT_DONE: Record<Action, string> = {
  place: t("Not placed"),
  amend: t("Not amended"),
  cancel: t("Not cancelled"),
  deactivate: t("Not deactivated"),
  activate: t("Not activated"),
  "keep-orders": t("Not kept"),
  spread: t("Not listed"),
  rfq: t("Not requested"),
  quote: t("Not quoted"),
  exercise: t("Not instructed"),
  tender: t("Not tendered"),
  "answer-tender": t("Not answered"),
  request: t("Not sent"),
  "answer-request": t("Not answered"),
  "withdraw-request": t("Not withdrawn"),
  hold: t("Not placed"),
  "amend-held": t("Not amended"),
  "cancel-held": t("Not cancelled"),
  "cancel-all": t("Not cancelled"),
  flatten: t("Not placed"),
};

export function aboutReply({ request, inDoubt, faulted }: Pending, reply: Reply): Sentence {
  const arrived = faulted
    ? t("It reached the market despite a fault in the server.")
    : t("It reached the market before the line dropped.");
  const late = inDoubt && arrived;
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
    const done = DONE[action]({ id: order.id });
    const ended = action !== "cancel" && order.status === "cancelled";
    return {
      time: Date.parse(order.updated_at),
      tone: ended ? "warning" : "good",
      title: ended ? t("%(done)s, then cancelled", { done }) : done,
      why: { order: { id: order.id } },
      detail: [`${describeOrder(order)}.`, late, ended && order.reason].filter(Boolean).join(" "),
    };
  }
  if (reply.code === "withdrawn") {
    return {
      tone: "warning",
      title: `${NOT_DONE[actionOf(request)]}: ${describeRequest(request)}`,
      detail: t(
        "It never reached the market, and now it can't. Send it again if you still want it.",
      ),
    };
  }
  const title = t("Rejected: %(request)s", { request: describeRequest(request) });
  return {
    tone: "danger",
    title,
    detail: headed(reply),
    code: reply.code,
    why: rejectionOf(request, title, reply),
  };
}

export function isAboutOrder(reply: Reply): reply is Extract<Reply, { order: Order }> {
  return reply.ok && ["place", "amend", "cancel", "deactivate", "activate"].includes(reply.action);
}

function isAboutBroker(reply: Reply): reply is Reply & BrokerDone {
  return "broker_order" in reply || "swept" in reply;
}

function aboutDone(request: Request, reply: Reply & { ok: true }): [string, string] {
  if ("request_id" in reply) return [t("Sent"), `${describeRequest(request)}.`];
  if (reply.action === "keep-orders") return [t("Orders kept"), t("They stay in the market.")];
  if (reply.action === "exercise") return [t("Instruction taken"), `${describeRequest(request)}.`];
  if (reply.action === "tender") return [t("Tender accepted"), `${describeRequest(request)}.`];
  if (reply.action === "answer-tender") return [t("Answer taken"), `${describeRequest(request)}.`];
  if (reply.action !== "spread" && reply.action !== "rfq") {
    return [t("Quote accepted"), `${describeRequest(request)}.`];
  }
  const { symbol = t("The contract"), spread } = reply.instrument ?? {};
  if (reply.action === "rfq") {
    return [
      t("Quote requested in %(symbol)s", { symbol }),
      t("The whole market sees it, but not who asked."),
    ];
  }
  const title = reply.repeated
    ? t("%(symbol)s is listed already", { symbol })
    : t("%(symbol)s listed", { symbol });
  const legs = spread && `${spread.name}: ${describeLegs(spread)}.`;
  const first =
    reply.order && `${DONE.place({ id: reply.order.id })}: ${describeOrder(reply.order)}.`;
  return [title, [legs, first].filter(Boolean).join(" ")];
}

export function aboutExpiry(lots: number, position: Position): Sentence {
  const { symbol, currency, realised_profit: realised } = position;
  const profit = `${currencySign(currency)} ${formatMoney(decimal(realised))}`;
  return {
    tone: "warning",
    title: t("%(symbol)s expired", { symbol }),
    detail: t(
      "Your %(position)s was closed at the final settlement price. Realised in all: %(profit)s.",
      { position: held(lots), profit },
    ),
  };
}

const AT_EXPIRY: Record<Product["settles"], (held: Values) => string> = {
  cash: (held) => t("Your %(position)s will be closed at today's final settlement price.", held),
  delivery: (held) => t("Your %(position)s goes to delivery unless you close it today.", held),
  future: (held) =>
    t(
      "Your %(position)s is exercised today if it is in the money, unless its holder says not to.",
      held,
    ),
  shares: (held) =>
    t(
      "Your %(position)s is exercised into shares today if it is in the money, unless its holder says not to.",
      held,
    ),
};

export function aboutLastDay(
  { symbol, quantity }: Position,
  settles: Product["settles"],
): Sentence {
  return {
    tone: "warning",
    title: t("Last trading day of %(symbol)s", { symbol }),
    detail: AT_EXPIRY[settles]({ position: held(quantity) }),
  };
}

function held(lots: number): string {
  const size = { lots: Math.abs(lots) };
  return lots > 0 ? t("long position of %(lots)s", size) : t("short position of %(lots)s", size);
}

export function aboutDoubt({ request }: Pending): Sentence {
  return {
    tone: "warning",
    title: t("Not confirmed: %(request)s", { request: describeRequest(request) }),
    detail: t(
      "No sure answer came. Don't send it again: you will be told here whether it arrived.",
    ),
  };
}

/** One sentence for each order, however many trades filled it. It names any unusual account. */
export function aboutFills(fills: Fill[], usual = fills[0]?.account): Sentence[] {
  const orders = new Map<number, { first: Fill; lots: number; byPrice: Map<string, number> }>();
  for (const fill of fills) {
    const key = fill.role === "booked" ? -fill.trade_id : fill.order_id;
    const order = orders.get(key) ?? { first: fill, lots: 0, byPrice: new Map() };
    order.lots += fill.quantity;
    order.byPrice.set(fill.price, (order.byPrice.get(fill.price) ?? 0) + fill.quantity);
    orders.set(key, order);
  }
  return Array.from(orders.values(), ({ first, lots, byPrice }) => {
    const prices = Array.from(byPrice, ([price, quantity]) => `${quantity} @ ${price}`).join(", ");
    const values = {
      lots,
      prices,
      symbol: first.account === usual ? first.symbol : `${first.symbol} · ${first.account}`,
      id: first.order_id,
    };
    const sentence = {
      tone: first.side,
      time: Date.parse(first.time),
      title:
        first.side === "buy"
          ? t("Bought %(lots)s %(symbol)s", values)
          : t("Sold %(lots)s %(symbol)s", values),
    };
    if (first.role === "booked") return { ...sentence, detail: bookedDetail(first) };
    return {
      ...sentence,
      detail:
        first.role === "auction"
          ? t("Order %(id)s filled %(prices)s in the auction.", values)
          : t("Order %(id)s filled %(prices)s.", values),
      why: lots === first.quantity ? { fill: first } : { order: { id: first.order_id } },
    };
  });
}

/** What the market did to an order unasked. A fill has its own sentence. */
export function aboutChange(before: Order, after: Order): Sentence | null {
  const order = `${describeOrder(after)}.`;
  const time = Date.parse(after.updated_at);
  const { id } = after;
  const why = { order: { id } };
  if (after.reason) {
    const title = t("Order %(id)s %(status)s", {
      id,
      status: STATUSES[after.status].toLowerCase(),
    });
    return { time, why, tone: "warning", title, detail: `${order} ${after.reason}` };
  }
  if (before.status === "waiting" && ["working", "filled"].includes(after.status)) {
    return {
      time,
      why,
      tone: "plain",
      title: t("Stop order %(id)s elected", { id }),
      detail: order,
    };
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
  return verb && verb in NOT_DONE ? (verb as Action) : "place";
}
