/** Says in plain words what a task asks, and how it is going. */

import { counted } from "../figures/decimal";
import { SIDES } from "../figures/terms";
import { t } from "../language";
import type { NewsItem, QuotingDuty, Task } from "../wire/lesson";
import type { Sentence } from "./sentences";

export const TASKS: Record<Task["task"], string> = {
  "client-order": t("Client order"),
  tender: t("Tender", {}, "a client's block"),
  exposure: t("Exposure"),
  quoting: t("Quoting duty"),
};

export const NEWS: Record<NewsItem["kind"], string> = {
  news: t("News"),
  rumour: t("Unconfirmed"),
  message: t("Instructor"),
};

export function describeTask(task: Task): string {
  const { symbol, unit } = task;
  if (task.task === "exposure") {
    const values = { symbol, size: counted(Math.abs(task.held), unit) };
    return task.held < 0
      ? t("You owe %(size)s of %(symbol)s", values)
      : t("You hold %(size)s of %(symbol)s", values);
  }
  const size = counted(task.quantity, unit);
  if (task.task === "quoting") return t("Quote %(size)s of %(symbol)s each way", { size, symbol });
  const price = task.task === "tender" ? task.price : task.limit;
  return `${SIDES[task.side]} ${size} ${symbol}${price ? ` @ ${price}` : ""}`;
}

export function ticksBetter(ticks: number): string {
  const values = { ticks: Math.abs(ticks).toFixed(1) };
  if (ticks === 0) return t("level");
  return ticks > 0 ? t("%(ticks)s ticks better", values) : t("%(ticks)s ticks worse", values);
}

export function aboutDuty({ shortfall, quantity, unit, width, widest }: QuotingDuty): string {
  const values = { size: counted(quantity, unit), width: width ?? 0, widest };
  return {
    met: t("Met: your quote is %(width)s wide, in ticks.", values),
    "no-quote": t("Not met: you show no bid and no offer."),
    "no-bid": t("Not met: you show no bid."),
    "no-offer": t("Not met: you show no offer."),
    "small-bid": t("Not met: your bids show less than %(size)s.", values),
    "small-offer": t("Not met: your offers show less than %(size)s.", values),
    "too-wide": t("Not met: %(width)s ticks wide, and the most is %(widest)s.", values),
  }[shortfall ?? "met"];
}

/** For a task that was open. The dealer's own answer to a tender has its reply. */
export function aboutOutcome(task: Task): Sentence | null {
  const detail = `${describeTask(task)}.`;
  if (task.status === "lapsed") {
    return {
      tone: "warning",
      title: t("%(task)s: time is up", { task: TASKS[task.task] }),
      detail,
    };
  }
  if (task.task !== "client-order" || task.status !== "done") return null;
  return { tone: "good", title: t("Client order done"), detail };
}
