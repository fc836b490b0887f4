/** The market's vocabulary, as a dealer reads it. */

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

export const SIDES: Record<Side, string> = { buy: "Buy", sell: "Sell" };

export const ORDER_TYPES: Record<OrderType, string> = {
  limit: "Limit",
  market: "Market",
  "market-limit": "Market-limit",
  stop: "Stop",
  "stop-limit": "Stop-limit",
  auction: "Auction",
  cabinet: "Cabinet",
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

export const KINDS: Record<Kind, string> = {
  future: "Future",
  option: "Option",
  calendar: "Calendar",
  strip: "Strip",
  strategy: "Strategy",
  stock: "Stock",
  "odd-lot": "Odd lot",
};

export const STOCK_KINDS: Record<StockTerms["kind"], string> = {
  share: "Share",
  warrant: "Warrant",
  etf: "ETF",
  bond: "Bond",
  "bond-etf": "Bond ETF",
};

export const NOTICES: Record<Notice["kind"], string> = {
  announcement: "Announcement",
  "circuit-breaker": "Circuit breaker",
  "short-selling": "Short selling",
  freeze: "Price freeze",
  suspension: "Suspension",
  "special-session": "Special session",
  unusual: "Market conditions",
  "corporate-action": "Corporate action",
};

/** The exchange's `pause` is lunch, unless it is an e-stop. */
export type ShownPhase = Phase | "e-stop";

export const PHASES: Record<ShownPhase, { name: string; meaning: string }> = {
  "pre-open": { name: "Pre-open", meaning: "Orders collect for the opening auction." },
  "no-cancel": { name: "No-cancel", meaning: "Orders can be entered, not amended or cancelled." },
  open: { name: "Open", meaning: "Orders match as they arrive." },
  pause: { name: "Lunch", meaning: "Orders can only be cancelled." },
  "e-stop": {
    name: "E-stop",
    meaning: "A stop spike has reserved the future. Orders can only be cancelled until it reopens.",
  },
  reserved: { name: "Reserved", meaning: "Orders collect for a reopening auction." },
  halted: { name: "Halted", meaning: "Orders collect for a reopening auction." },
  "pre-close": { name: "Pre-close", meaning: "Orders collect for the closing auction." },
  "at-last": {
    name: "At last",
    meaning: "Orders are taken, and match, at the closing price only.",
  },
  forbidden: { name: "Forbidden", meaning: "Nothing is taken, not even a cancellation." },
  "pre-allocation": { name: "Pre-allocation", meaning: "Only auction orders can be entered." },
  allocation: {
    name: "Allocation",
    meaning: "The auction has run. Nothing is taken until the open.",
  },
  "pre-trading": {
    name: "Pre-trading",
    meaning: "Orders can only be cancelled, or amended in ways that keep their place.",
  },
  suspended: { name: "Suspended", meaning: "Its orders were cancelled, and none are taken." },
  surveillance: { name: "Surveillance", meaning: "Orders can only be cancelled." },
  closed: { name: "Closed", meaning: "No orders are taken until the next pre-open." },
};

export const LIMIT_STAGES: Record<LimitStage, { name: string; meaning: string }> = {
  normal: { name: "Normal", meaning: "The daily limit has not been triggered." },
  "cooling-off": {
    name: "Cooling-off",
    meaning: "The daily limit was triggered. Trading goes on inside it, and then is reserved.",
  },
  reserve: { name: "Reserve", meaning: "Orders collect for an auction with the wider limit." },
  "wider-after-lunch": {
    name: "Widens at lunch",
    meaning: "The daily limit was triggered, and is wider in the afternoon.",
  },
  wider: { name: "Wider limit", meaning: "The daily limit is wider for the rest of the day." },
  stays: { name: "Limit stays", meaning: "The daily limit was triggered too late to widen." },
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
