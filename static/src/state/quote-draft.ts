/** What is typed in a two-sided quote, and the quote that it makes. */

import { isNumber } from "../figures/decimal";
import type { NewQuote } from "../wire/frames";
import { DraftError, tryLots } from "./draft";

export type QuoteDraft = Record<"bid" | "bid_quantity" | "ask" | "ask_quantity", string>;

/** A side with no price is left out. */
export function quoteOf(draft: QuoteDraft, symbol: string): NewQuote {
  const quote: NewQuote = { symbol };
  for (const side of ["bid", "ask"] as const) {
    const [price, lots] = [draft[side].trim(), tryLots(draft[`${side}_quantity`])];
    const name = side === "bid" ? "bid" : "offer";
    if (!price) continue;
    if (!isNumber(price)) throw new DraftError(side, `Give the ${name} as a plain number.`);
    if (!lots)
      throw new DraftError(`${side}_quantity`, `Give the ${name}'s lots as a whole number.`);
    quote[side] = price;
    quote[`${side}_quantity`] = lots;
  }
  if (!quote.bid && !quote.ask) throw new DraftError("bid", "Give a bid, an offer or both.");
  return quote;
}
