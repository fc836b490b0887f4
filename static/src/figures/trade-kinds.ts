/** What sets a trade apart from one that two orders made and that still stands. */

import { t } from "../language";
import type { Trade } from "../wire/objects";

type Marked = Pick<Trade, "kind" | "status" | "replaced_by">;

/** A word for a narrow column, and the whole name. */
export const TRADE_KINDS: Record<Exclude<Trade["kind"], "book">, [string, string]> = {
  adjusted: [t("New", {}, "trade"), t("Entered again after a correction")],
  "married-trade": [t("Married"), t("Married trade")],
  "large-trade": [t("Large"), t("Negotiated large trade")],
  "related-position": [t("EFRP"), t("Exchange for a related position")],
  "direct-business": [t("Direct"), t("Direct business")],
  "buying-in": [t("Buy-in"), t("Buying-in")],
};

export const STRUCK: Record<Exclude<Trade["status"], "standing">, [string, string]> = {
  cancelled: [t("Void"), t("Cancelled")],
  adjusted: [t("Adj."), t("Adjusted")],
  reduced: [t("Cut"), t("Reduced")],
  moved: [t("Moved"), t("Moved to another account")],
};

const APART = new Set(["large-trade", "related-position", "direct-business"]);

export function isStruck({ status }: Marked): boolean {
  return status !== "standing";
}

/** Whether it is in its contract's prices and volume. */
export function countsInPrices(trade: Marked): boolean {
  return !isStruck(trade) && !APART.has(trade.kind);
}

/** Its word and its meaning, or nothing for an ordinary trade. */
export function markOf(trade: Marked): [string, string] | undefined {
  const { kind, status, replaced_by: id } = trade;
  if (status === "standing") return kind === "book" ? undefined : TRADE_KINDS[kind];
  const [word, name] = STRUCK[status];
  return [word, id ? t("%(name)s, and entered again as trade %(id)s", { name, id }) : name];
}
