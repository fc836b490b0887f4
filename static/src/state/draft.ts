/**
 * What is typed in the ticket, and the request that it makes. Only what can't be sent at all is
 * refused here: the market's own checks explain themselves better.
 */

import { bestOf } from "../figures/best";
import { decimal, isNumber, tryDecimal, worth } from "../figures/decimal";
import { isStop, ORDER_TYPES, VALIDITIES } from "../figures/terms";
import { t } from "../language";
import type { NewOrder, OrderChanges } from "../wire/frames";
import type { Entry, Instrument, Order, OrderType, Side, Validity } from "../wire/objects";

/** What the broker is to hold. With none, the draft is one order for the exchange. */
export type Plan = "bracket" | "oco" | "trailing-stop" | "held-stop";

export interface Draft {
  plan: Plan | null;
  side: Side;
  type: OrderType;
  validity: Validity;
  quantity: string;
  price: string;
  trigger: string;
  expiresOn: string;
  minimum: string;
  display: string;
  target: string;
  trail: string;
}

export type Field = "quantity" | "price" | "trigger" | "expiresOn" | "minimum" | "display";

export interface Amendment {
  /** The order as it was when the dealer began. */
  order: Order;
  quantity: string;
  price: string;
  trigger: string;
  account: string;
  validity: Validity;
  expiresOn: string;
}

export class DraftError extends Error {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

export const BLANK: Draft = {
  plan: null,
  side: "buy",
  type: "limit",
  validity: "day",
  quantity: "1",
  price: "",
  trigger: "",
  expiresOn: "",
  minimum: "",
  display: "",
  target: "",
  trail: "",
};

export function isImmediate(validity: Validity): boolean {
  return validity === "fak" || validity === "fok";
}

export function takenAs(type: OrderType, entry?: Entry | null) {
  return entry?.orders.find((taken) => taken.type === type);
}

/**
 * What the phase does not take of a draft, such as "market orders". A change of phase never alters
 * a draft, lest Enter send an order that the dealer did not mean.
 */
export function untaken({ type, validity }: Draft, entry?: Entry | null): string | null {
  if (!entry) return null;
  const taken = takenAs(type, entry);
  if (!taken) return t("%(type)s orders", { type: ORDER_TYPES[type].toLowerCase() });
  return taken.validities.includes(validity)
    ? null
    : t("%(type)s orders", { type: VALIDITIES[validity] });
}

/** Which fields this type and validity take. The others are greyed, and never sent. */
export function fieldsOf({ type, validity }: Draft, entry?: Entry | null): Record<Field, boolean> {
  const taken = takenAs(type, entry);
  return {
    quantity: true,
    price: type === "limit" || type === "stop-limit",
    trigger: isStop(type),
    expiresOn: validity === "gtd",
    minimum: taken?.with_minimum.includes(validity) ?? !isStop(type),
    display: taken?.with_display.includes(validity) ?? (type === "limit" && !isImmediate(validity)),
  };
}

export function orderOf(
  draft: Draft,
  symbol: string,
  account: string | undefined,
  entry?: Entry | null,
): NewOrder {
  const { side, type, validity } = draft;
  const takes = fieldsOf(draft, entry);
  const quantity = lots("quantity", draft.quantity);
  const order: NewOrder = { symbol, side, type, validity, quantity, account };
  if (takes.price) order.price = price("price", draft.price);
  if (takes.trigger) order.trigger = price("trigger", draft.trigger);
  if (takes.expiresOn) order.expires_on = date(draft.expiresOn);
  if (takes.minimum && draft.minimum.trim())
    order.minimum_quantity = lots("minimum", draft.minimum);
  if (takes.display && draft.display.trim())
    order.display_quantity = lots("display", draft.display);
  return order;
}

export function amendmentOf(order: Order): Amendment {
  const { quantity, price, trigger, account, validity } = order;
  return {
    order,
    quantity: `${quantity}`,
    price: price ?? "",
    trigger: trigger ?? "",
    account,
    validity,
    expiresOn: order.expires_on ?? "",
  };
}

/** Only what the dealer changed, so that the rest can't undo a change made elsewhere. */
export function changesOf(amendment: Amendment): OrderChanges {
  const { order } = amendment;
  const changes: OrderChanges = {};
  const quantity = lots("quantity", amendment.quantity);
  if (quantity !== order.quantity) changes.quantity = quantity;
  for (const field of ["price", "trigger"] as const) {
    const before = order[field];
    const typed = amendment[field];
    if (before === null ? typed.trim() : tryDecimal(typed) !== decimal(before)) {
      changes[field] = price(field, typed);
    }
  }
  if (amendment.account !== order.account) changes.account = amendment.account;
  const until = amendment.validity === "gtd" ? date(amendment.expiresOn) : null;
  if (amendment.validity !== order.validity || (until && until !== order.expires_on)) {
    changes.validity = amendment.validity;
    if (until) changes.expires_on = until;
  }
  if (Object.keys(changes).length === 0)
    throw new DraftError("quantity", t("Nothing has changed."));
  return changes;
}

/** The price that the order is valued at: its own, its trigger, or the best that it could get. */
export function valuedAt(draft: Draft, instrument: Instrument): string {
  const takes = fieldsOf(draft);
  if (takes.price) return draft.price;
  if (takes.trigger) return draft.trigger;
  if (draft.type === "cabinet") return "";
  if (draft.type === "auction") return instrument.indicative_price ?? instrument.mark;
  return bestOf(instrument, draft.side === "buy" ? "ask" : "bid")?.price ?? "";
}

export function valueOfLots(quantity: string, at: string, instrument: Instrument): bigint | null {
  const [count, each] = [tryLots(quantity), tryDecimal(at)];
  if (count === null || each === null) return null;
  return worth(count, each, decimal(instrument.point_value));
}

/** A whole number, or thousands as the ladder writes them: `1.5k`. */
export function tryLots(text: string): number | null {
  const [, thousands, rest = ""] = /^(\d{1,6})(?:\.(\d{1,3}))?k$/i.exec(text.trim()) ?? [];
  if (thousands) return Number(thousands + rest.padEnd(3, "0"));
  return /^\d{1,9}$/.test(text.trim()) ? Number(text) : null;
}

const NOT_LOTS = {
  quantity: t("Give the quantity as a whole number of lots or shares."),
  minimum: t("Give the minimum quantity as a whole number of lots or shares."),
  display: t("Give the display quantity as a whole number of lots or shares."),
};
const NOT_PRICES = {
  price: t("Give the price as a plain number, such as 1600.5."),
  trigger: t("Give the trigger as a plain number, such as 1600.5."),
  target: t("Give the target as a plain number, such as 1600.5."),
  trail: t("Give the distance to trail by as a plain number, such as 5."),
};

/** Why a figure that has been typed can't be read. One that is only begun, such as "-", can. */
export function unreadable(draft: Draft): string | null {
  if (draft.quantity.trim() && tryLots(draft.quantity) === null) return NOT_LOTS.quantity;
  const takes = fieldsOf(draft);
  const field = (["price", "trigger"] as const).find(
    (name) => takes[name] && !isNumber(`${draft[name].trim()}0`),
  );
  return field ? NOT_PRICES[field] : null;
}

export function lots(field: keyof typeof NOT_LOTS, text: string): number {
  const count = tryLots(text);
  if (count === null) throw new DraftError(field, NOT_LOTS[field]);
  return count;
}

export function price(field: keyof typeof NOT_PRICES, text: string): string {
  if (isNumber(text.trim())) return text.trim();
  throw new DraftError(field, NOT_PRICES[field]);
}

function date(text: string): string {
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return text;
  throw new DraftError("expiresOn", t("Give the date that a GTD order is good until."));
}
