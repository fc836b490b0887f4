/** What the dealer has asked to have explained. The Why? dialog shows it. */

import { signal } from "@preact/signals";
import type { Fill, Order } from "../wire/objects";

/** A request that was turned down. Its contract or its order says whose rules it met. */
export interface Refusal {
  title: string;
  code: string;
  detail: string;
  symbol?: string;
  order?: number;
}

export type Question =
  | { fill: Pick<Fill, "trade_id" | "order_id"> }
  | { order: Pick<Order, "id"> }
  | { refusal: Refusal };

export const asked = signal<Question | null>(null);

export function explain(question: Question): void {
  asked.value = question;
}

/** The API's route for the answer, under the session's. */
export function routeOf(question: Question): string {
  if ("order" in question) return `orders/${question.order.id}/history/`;
  if ("fill" in question) {
    return `orders/${question.fill.order_id}/fills/${question.fill.trade_id}/`;
  }
  const { code, symbol, order } = question.refusal;
  const query = new URLSearchParams();
  if (symbol) query.set("symbol", symbol);
  if (order !== undefined) query.set("order", `${order}`);
  return `rejections/${encodeURIComponent(code)}/?${query}`;
}
