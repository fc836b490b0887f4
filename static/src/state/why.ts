/** What the dealer has asked to have explained. The Why? dialog shows it. */

import { signal } from "@preact/signals";
import type { Request } from "../wire/frames";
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
  if (symbol && /^[\w:. -]{1,64}$/.test(symbol)) query.set("symbol", symbol);
  if (order !== undefined) query.set("order", `${order}`);
  return `rejections/${encodeURIComponent(code)}/?${query}`;
}

/** The question for a rejection. A line's contract is the word after its side and quantity. */
export function rejectionOf(
  request: Request,
  title: string,
  { code, detail }: { code: string; detail: string },
): Question {
  return { refusal: { title, code, detail, ...subjectOf(request) } };
}

function subjectOf(request: Request): Pick<Refusal, "symbol" | "order"> {
  if ("order_id" in request) return { order: request.order_id };
  if (request.type === "line") {
    const order = /\b(?:amend|cancel|(?:de)?activate)\s+(\d{1,15})\b/i.exec(request.line)?.[1];
    if (order) return { order: Number(order) };
    const symbol = /\b(?:buy|sell)\s+\S+\s+(\S+)/i.exec(request.line)?.[1];
    return symbol ? { symbol } : {};
  }
  const symbol = symbolIn(request);
  return symbol ? { symbol } : {};
}

/** The first contract that a request names, however deep. */
function symbolIn(part: unknown): string | undefined {
  if (typeof part !== "object" || part === null) return undefined;
  if ("symbol" in part && typeof part.symbol === "string") return part.symbol;
  return Object.values(part).map(symbolIn).find(Boolean);
}
