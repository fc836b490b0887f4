/** Says in plain words what the clearing house has done to an account. */

import { money } from "../figures/clearing";
import { counted } from "../figures/decimal";
import { longDate } from "../figures/time";
import { t } from "../language";
import type { Funds, PositionMove } from "../wire/objects";
import type { Sentence } from "./sentences";

export const MOVES: Record<PositionMove["reason"], string> = {
  exercise: t("exercised"),
  assignment: t("assigned"),
  lapse: t("lapsed"),
  "cash-settlement": t("expired"),
  delivery: t("delivery"),
  "buying-in": t("bought in"),
  "failed-delivery": t("not delivered"),
  "corporate-action": t("adjusted"),
  opening: t("opening position"),
  tender: t("dealt by tender"),
  correction: t("put right"),
};

export function aboutMove({ symbol, reason, text, time }: PositionMove): Sentence {
  return {
    tone: "warning",
    title: `${symbol} ${MOVES[reason]}`,
    detail: text,
    ...(time && { time: Date.parse(time) }),
  };
}

export function aboutFunds(before: Funds, after: Funds): Sentence[] {
  const { account, call, stopped } = after;
  const news: Sentence[] = [];
  if (call && call.made_at !== before.call?.made_at) {
    const detail = t("Equity is %(amount)s short of margin. It can only reduce positions.", {
      amount: money(call.amount),
    });
    const time = Date.parse(call.made_at);
    news.push({ tone: "danger", title: t("Margin call: %(account)s", { account }), detail, time });
  }
  if (before.call && !call) {
    const detail = t("Its equity covers its margin again.");
    news.push({ tone: "good", title: t("Margin call met: %(account)s", { account }), detail });
  }
  if (stopped && !before.stopped) {
    news.push({
      tone: "danger",
      title: t("%(account)s is stopped", { account }),
      detail: t("It can send no orders."),
    });
  }
  if (before.stopped && !stopped) {
    news.push({
      tone: "good",
      title: t("%(account)s may trade again", { account }),
      detail: t("The stop is lifted."),
    });
  }
  for (const { id, lots, symbol, seller, due } of after.deliveries) {
    if (before.deliveries.some((known) => known.id === id)) continue;
    const terms = { account, lots: counted(lots, "lot"), symbol, day: longDate(due) };
    const detail =
      seller === account
        ? t("%(account)s delivers %(lots)s of %(symbol)s by %(day)s.", terms)
        : t("%(account)s takes %(lots)s of %(symbol)s by %(day)s.", terms);
    news.push({ tone: "warning", title: t("Delivery notice %(id)s", { id }), detail });
  }
  return news;
}
