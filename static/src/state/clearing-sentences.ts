/** Says in plain words what the clearing house has done to an account. */

import { money } from "../figures/clearing";
import { counted } from "../figures/decimal";
import { longDate } from "../figures/time";
import type { Funds, PositionMove } from "../wire/objects";
import type { Sentence } from "./sentences";

export const MOVES: Record<PositionMove["reason"], string> = {
  exercise: "exercised",
  assignment: "assigned",
  lapse: "lapsed",
  "cash-settlement": "expired",
  delivery: "delivery",
  "failed-delivery": "not delivered",
  "corporate-action": "adjusted",
};

export function aboutMove({ symbol, reason, text }: PositionMove): Sentence {
  return { tone: "warning", title: `${symbol} ${MOVES[reason]}`, detail: text };
}

export function aboutFunds(before: Funds, after: Funds): Sentence[] {
  const { account, call, stopped } = after;
  const news: Sentence[] = [];
  if (call && call.made_at !== before.call?.made_at) {
    const detail = `Equity is ${money(call.amount)} short of margin. It can only reduce positions.`;
    const time = Date.parse(call.made_at);
    news.push({ tone: "danger", title: `Margin call: ${account}`, detail, time });
  }
  if (before.call && !call) {
    const detail = "Its equity covers its margin again.";
    news.push({ tone: "good", title: `Margin call met: ${account}`, detail });
  }
  if (stopped && !before.stopped) {
    news.push({ tone: "danger", title: `${account} is stopped`, detail: "It can send no orders." });
  }
  if (before.stopped && !stopped) {
    news.push({ tone: "good", title: `${account} may trade again`, detail: "The stop is lifted." });
  }
  for (const { id, lots, symbol, seller, due } of after.deliveries) {
    if (before.deliveries.some((known) => known.id === id)) continue;
    const verb = seller === account ? "delivers" : "takes";
    const detail = `${account} ${verb} ${counted(lots, "lot")} of ${symbol} by ${longDate(due)}.`;
    news.push({ tone: "warning", title: `Delivery notice ${id}`, detail });
  }
  return news;
}
