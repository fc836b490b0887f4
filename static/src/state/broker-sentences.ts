/** Says in plain words what the broker was asked to do, and what became of it. */

import { SIDES } from "../figures/terms";
import { t } from "../language";
import type {
  BrokerDone,
  BrokerKind,
  BrokerOrder,
  BrokerRequest,
  NewBrokerOrder,
  Sweep,
} from "../wire/broker";
import type { Side } from "../wire/objects";
import type { Sentence } from "./sentences";

interface Terms {
  side: Side;
  price?: string | null;
  trigger?: string | null;
  trail?: string | null;
}

export const BROKER_KINDS: Record<BrokerKind, string> = {
  bracket: t("Bracket"),
  oco: t("OCO"),
  stop: t("Held stop"),
  "trailing-stop": t("Trailing stop"),
  flatten: t("Flatten"),
  reverse: t("Reverse"),
};

/** As the lines of quick entry have it. */
export function describePricing({ price, trigger, trail }: Terms): string {
  if (trail) return t("trail %(trail)s", { trail });
  if (trigger && price) return t("stop %(trigger)s @ %(price)s", { trigger, price });
  if (trigger) return t("stop %(trigger)s", { trigger });
  return price ? `@ ${price}` : t("market");
}

function describeBranches(symbol: string, quantity: number | string, branches: Terms[]): string {
  const [first, second] = branches;
  if (!first) return symbol;
  const one = `${SIDES[first.side]} ${quantity} ${symbol} ${describePricing(first)}`;
  if (!second) return one;
  const side = second.side === first.side ? "" : `${SIDES[second.side].toLowerCase()} `;
  return t("%(one)s or %(other)s", { one, other: side + describePricing(second) });
}

function describeExit(exit: Terms): string {
  const { price, trigger, trail } = exit;
  return price && !trigger && !trail ? t("target %(price)s", { price }) : describePricing(exit);
}

export function describeHolding(
  order: Omit<NewBrokerOrder, "quantity"> & { quantity: number | string },
): string {
  const { symbol, quantity, entry, branches } = order;
  const gtc = order.validity === "gtc" ? " GTC" : "";
  if (!entry) return describeBranches(symbol, quantity, branches) + gtc;
  return (
    [describeBranches(symbol, quantity, [entry]), ...branches.map(describeExit)].join(", ") + gtc
  );
}

export function describeHeld({ symbol, quantity, branches }: BrokerOrder): string {
  return describeBranches(symbol, quantity, branches);
}

export function describeBrokerRequest(request: BrokerRequest): string {
  switch (request.type) {
    case "hold":
      return describeHolding(request.order);
    case "amend-held":
      return t("Amend held order %(id)s", { id: request.broker_order });
    case "cancel-held":
      return t("Cancel held order %(id)s", { id: request.broker_order });
    case "flatten":
      return request.reverse
        ? t("Reverse %(symbol)s", { symbol: request.symbol })
        : t("Flatten %(symbol)s", { symbol: request.symbol });
    case "cancel-all":
      return describeSweep(request.side, request.symbol);
  }
}

function describeSweep(side?: Side, symbol?: string): string {
  if (!symbol) {
    if (!side) return t("Cancel all orders");
    return side === "buy" ? t("Cancel all buys") : t("Cancel all sells");
  }
  if (!side) return t("Cancel all orders in %(symbol)s", { symbol });
  return side === "buy"
    ? t("Cancel all buys in %(symbol)s", { symbol })
    : t("Cancel all sells in %(symbol)s", { symbol });
}

function named({ kind, id }: BrokerOrder) {
  return { name: `${BROKER_KINDS[kind]} ${id}` };
}

export function aboutBrokerReply(done: BrokerDone, asked: string): Sentence {
  if (done.action === "cancel-all") return aboutSweep(done.swept, asked);
  const order = done.broker_order;
  const [name, terms] = [named(order), { order: describeHeld(order) }];
  const time = Date.parse(order.updated_at);
  const plain = `${terms.order}.`;
  if (done.action === "cancel-held") {
    return { time, tone: "good", title: t("%(name)s cancelled", name), detail: plain };
  }
  if (done.action === "amend-held") {
    return { time, tone: "good", title: t("%(name)s amended", name), detail: plain };
  }
  const trouble = aboutTrouble(order);
  if (trouble) return trouble;
  if (done.action === "flatten") {
    const detail = t("%(order)s. Your other orders in it were cancelled.", terms);
    const symbol = { symbol: order.symbol };
    const title =
      order.kind === "reverse"
        ? t("Reversing %(symbol)s", symbol)
        : t("Flattening %(symbol)s", symbol);
    return { time, tone: "good", title, detail };
  }
  const detail =
    order.kind === "bracket"
      ? t("As its entry fills, the broker works its exit: %(order)s.", terms)
      : t("%(order)s. The broker holds it, not the exchange.", terms);
  return { time, tone: "good", title: t("%(name)s placed", name), detail };
}

function aboutSweep({ orders, broker_orders: held, stayed }: Sweep, asked: string): Sentence {
  const counts = { asked, orders, held, stayed };
  if (stayed) {
    const detail = t(
      "%(asked)s. Cancelled: %(orders)s. Still working, since their phase takes no cancellations: %(stayed)s.",
      counts,
    );
    return { tone: "warning", title: t("Not all cancelled"), detail };
  }
  if (!orders && !held)
    return { tone: "plain", title: t("Nothing to cancel"), detail: `${asked}.` };
  const detail = t("%(asked)s. On the exchange: %(orders)s. Held by the broker: %(held)s.", counts);
  return { tone: "good", title: t("Orders cancelled"), detail };
}

function aboutTrouble(order: BrokerOrder): Sentence | null {
  const { status, stalled, reason } = order;
  const [name, time] = [named(order), Date.parse(order.updated_at)];
  const terms = { order: describeHeld(order), why: stalled ?? reason ?? "" };
  const detail = `${terms.order}. ${terms.why}`;
  if (status === "expired")
    return { time, tone: "warning", title: t("%(name)s expired", name), detail };
  if (status === "cancelled") {
    const failed = order.branches.some(({ state }) => state === "dropped");
    const title = failed ? t("%(name)s failed", name) : t("%(name)s cancelled", name);
    return { time, tone: failed ? "danger" : "warning", title, detail };
  }
  if (stalled) {
    const resting = order.branches.some(({ state, orders }) => state === "fired" && orders.length);
    const waiting = resting ? detail : t("%(order)s. %(why)s The broker keeps trying.", terms);
    return { time, tone: "warning", title: t("%(name)s is stalled", name), detail: waiting };
  }
  if (status !== "working" || !reason) return null;
  return { time, tone: "danger", title: t("%(name)s lost a branch", name), detail };
}

/** What the market did to a held order unasked. Its fills have their own sentences. */
export function aboutHeldChange(before: BrokerOrder, after: BrokerOrder): Sentence[] {
  const said: Sentence[] = [];
  const time = Date.parse(after.updated_at);
  for (const [at, { fired_by: price, trigger }] of after.branches.entries()) {
    if (!price || before.branches[at]?.fired_by) continue;
    const detail = t("A trade at %(price)s reached its stop at %(trigger)s. %(order)s.", {
      price,
      trigger: trigger ?? "",
      order: describeHeld(after),
    });
    said.push({ time, tone: "warning", title: t("%(name)s fired", named(after)), detail });
  }
  const same = (["status", "stalled", "reason"] as const).every((f) => before[f] === after[f]);
  const trouble = same || after.reason === ASKED_FOR ? null : aboutTrouble(after);
  return trouble ? [...said, trouble] : said;
}

/** The server's reason for a cancellation that has had its own reply. */
const ASKED_FOR = "You cancelled it.";
