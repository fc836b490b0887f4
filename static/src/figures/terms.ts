/** The market's vocabulary, as a dealer reads it. */

import type { Order, OrderStatus, OrderType, Phase, Side, Validity } from "../wire/objects";

export const SIDES: Record<Side, string> = { buy: "Buy", sell: "Sell" };

export const ORDER_TYPES: Record<OrderType, string> = {
  limit: "Limit",
  market: "Market",
  "market-limit": "Market-limit",
  stop: "Stop",
  "stop-limit": "Stop-limit",
  auction: "Auction",
};

export const VALIDITIES: Record<Validity, string> = {
  day: "Day",
  gtc: "GTC",
  gtd: "GTD",
  fak: "FAK",
  fok: "FOK",
};

export const STATUSES: Record<OrderStatus, string> = {
  working: "Working",
  waiting: "Waiting",
  inactive: "Inactive",
  filled: "Filled",
  cancelled: "Cancelled",
  expired: "Expired",
};

export const PHASES: Record<Phase, { name: string; meaning: string }> = {
  "pre-open": { name: "Pre-open", meaning: "Orders collect for the opening auction." },
  "no-cancel": { name: "No-cancel", meaning: "Orders can be entered, not amended or cancelled." },
  open: { name: "Open", meaning: "Orders match as they arrive." },
  pause: { name: "Pause", meaning: "Orders can only be cancelled." },
  reserved: { name: "Reserved", meaning: "Orders collect for a reopening auction." },
  halted: { name: "Halted", meaning: "Orders collect for a reopening auction." },
  surveillance: { name: "Surveillance", meaning: "Orders can only be cancelled." },
  closed: { name: "Closed", meaning: "No orders are taken until the next pre-open." },
};

/** Whether the phase collects orders for an auction. */
export function isCall(phase: Phase): boolean {
  return ["pre-open", "no-cancel", "reserved", "halted"].includes(phase);
}

export function isLive(order: Order): boolean {
  return ["working", "waiting", "inactive"].includes(order.status);
}

export function isStop(type: OrderType): boolean {
  return type === "stop" || type === "stop-limit";
}

export function currencySign(currency: string): string {
  return currency === "MYR" ? "RM" : currency;
}
