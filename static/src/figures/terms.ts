/** The market's vocabulary, as a dealer reads it. */

import { t } from "../language";
import type {
  Kind,
  LimitStage,
  Notice,
  Order,
  OrderStatus,
  OrderType,
  Phase,
  Side,
  StockTerms,
  Validity,
} from "../wire/objects";

export const SIDES: Record<Side, string> = { buy: t("Buy"), sell: t("Sell") };

export const ORDER_TYPES: Record<OrderType, string> = {
  limit: t("Limit"),
  market: t("Market", {}, "order type"),
  "market-limit": t("Market-limit"),
  stop: t("Stop"),
  "stop-limit": t("Stop-limit"),
  auction: t("Auction"),
  cabinet: t("Cabinet"),
};

export const VALIDITIES: Record<Validity, string> = {
  day: t("Day"),
  gtc: "GTC",
  gtd: "GTD",
  fak: "FAK",
  fok: "FOK",
};

export const STATUSES: Record<OrderStatus, string> = {
  working: t("Working"),
  waiting: t("Waiting"),
  inactive: t("Inactive"),
  filled: t("Filled", {}, "status"),
  cancelled: t("Cancelled"),
  expired: t("Expired"),
};

export const KINDS: Record<Kind, string> = {
  future: t("Future"),
  option: t("Option"),
  calendar: t("Calendar"),
  strip: t("Strip"),
  strategy: t("Strategy"),
  stock: t("Stock"),
  "buying-in": t("Buying-in"),
  "odd-lot": t("Odd lot"),
};

export const STOCK_KINDS: Record<StockTerms["kind"], string> = {
  share: t("Share"),
  warrant: t("Warrant"),
  etf: "ETF",
  bond: t("Bond"),
  "bond-etf": t("Bond ETF"),
};

export const NOTICES: Record<Notice["kind"], string> = {
  announcement: t("Announcement"),
  "circuit-breaker": t("Circuit breaker"),
  "error-trade": t("Error trade"),
  "short-selling": t("Short selling"),
  freeze: t("Price freeze"),
  suspension: t("Suspension"),
  "special-session": t("Special session"),
  unusual: t("Market conditions"),
  intervention: t("The operator"),
  "corporate-action": t("Corporate action"),
  "off-market": t("Off-market trade"),
  "buying-in": t("Buying-in"),
};

/** The exchange's `pause` is lunch, unless it is an e-stop. */
export type ShownPhase = Phase | "e-stop";

export const PHASES: Record<ShownPhase, { name: string; meaning: string }> = {
  "pre-open": { name: t("Pre-open"), meaning: t("Orders collect for the opening auction.") },
  "no-cancel": {
    name: t("No-cancel"),
    meaning: t("Orders can be entered, not amended or cancelled."),
  },
  open: { name: t("Open", {}, "phase"), meaning: t("Orders match as they arrive.") },
  pause: { name: t("Lunch"), meaning: t("Orders can only be cancelled.") },
  "e-stop": {
    name: t("E-stop"),
    meaning: t(
      "A stop spike has reserved the future. Orders can only be cancelled until it reopens.",
    ),
  },
  reserved: { name: t("Reserved"), meaning: t("Orders collect for a reopening auction.") },
  halted: { name: t("Halted"), meaning: t("Orders collect for a reopening auction.") },
  "pre-close": { name: t("Pre-close"), meaning: t("Orders collect for the closing auction.") },
  "at-last": {
    name: t("At last"),
    meaning: t("Orders are taken, and match, at the closing price only."),
  },
  forbidden: { name: t("Forbidden"), meaning: t("Nothing is taken, not even a cancellation.") },
  "pre-allocation": {
    name: t("Pre-allocation"),
    meaning: t("Only auction orders can be entered."),
  },
  allocation: {
    name: t("Allocation"),
    meaning: t("The auction has run. Nothing is taken until the open."),
  },
  "pre-trading": {
    name: t("Pre-trading"),
    meaning: t("Orders can only be cancelled, or amended in ways that keep their place."),
  },
  suspended: { name: t("Suspended"), meaning: t("Its orders were cancelled, and none are taken.") },
  surveillance: { name: t("Surveillance"), meaning: t("Orders can only be cancelled.") },
  closed: { name: t("Closed"), meaning: t("No orders are taken until the next pre-open.") },
};

export const LIMIT_STAGES: Record<LimitStage, { name: string; meaning: string }> = {
  normal: { name: t("Normal"), meaning: t("The daily limit has not been triggered.") },
  "cooling-off": {
    name: t("Cooling-off"),
    meaning: t("The daily limit was triggered. Trading goes on inside it, and then is reserved."),
  },
  reserve: {
    name: t("Reserve"),
    meaning: t("Orders collect for an auction with the wider limit."),
  },
  "wider-after-lunch": {
    name: t("Widens at lunch"),
    meaning: t("The daily limit was triggered, and is wider in the afternoon."),
  },
  wider: {
    name: t("Wider limit"),
    meaning: t("The daily limit is wider for the rest of the day."),
  },
  stays: { name: t("Limit stays"), meaning: t("The daily limit was triggered too late to widen.") },
};

export function otherSide(side: Side): Side {
  return side === "buy" ? "sell" : "buy";
}

/** Whether the phase collects orders for an auction. */
export function isCall(phase: ShownPhase): boolean {
  return ["pre-open", "no-cancel", "reserved", "halted", "pre-close", "pre-allocation"].includes(
    phase,
  );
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
