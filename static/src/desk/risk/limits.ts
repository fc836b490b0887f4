/** A broker's four limits, and how much of each an account uses. */

import { decimal, formatLots, formatMoney } from "../../figures/decimal";
import { t } from "../language";
import type { Guarded, Limits } from "../shapes";

export const LIMITS: [key: keyof Limits, name: string, unit: "lots" | "RM"][] = [
  ["order_size", t("Order size"), "lots"],
  ["order_value", t("Order value"), "RM"],
  ["net_position", t("Net position"), "lots"],
  ["day_loss", t("Day’s loss"), "RM"],
];

export function money(amount: string): string {
  return formatMoney(decimal(amount));
}

/** Lots are numbers, and money is text. */
export function amountOf(value: number | string): string {
  return typeof value === "number" ? formatLots(value) : money(value);
}

/** Null is beyond measure: some of nothing. */
export function percent(used: number | string, of: number | string): number | null {
  if (Number(used) <= 0) return 0;
  return Number(of) > 0 ? Math.round((100 * Number(used)) / Number(of)) : null;
}

export function standingOf({ stopped_by, live }: Guarded): [string, string | undefined] {
  if (stopped_by) return [t("Stopped"), "danger"];
  return live?.funds.call ? [t("Margin call"), "warning"] : [t("Trading"), undefined];
}
