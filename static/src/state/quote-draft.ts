/** What is typed in a two-sided quote, and the quote that it makes. */

import { isNumber } from "../figures/decimal";
import { t } from "../language";
import type { NewQuote } from "../wire/frames";
import { DraftError, tryLots } from "./draft";

export type QuoteDraft = Record<"bid" | "bid_quantity" | "ask" | "ask_quantity", string>;

/** A side with no price is left out. */
export function quoteOf(draft: QuoteDraft, symbol: string): NewQuote {
  const quote: NewQuote = { symbol };
  for (const side of ["bid", "ask"] as const) {
    const [price, lots] = [draft[side].trim(), tryLots(draft[`${side}_quantity`])];
    const name = side === "bid" ? t("bid") : t("offer");
    if (!price) continue;
    if (!isNumber(price))
      throw new DraftError(side, t("Give the %(name)s as a plain number.", { name }));
    if (!lots)
      throw new DraftError(
        `${side}_quantity`,
        t("Give the %(name)s's lots as a whole number.", { name }),
      );
    quote[side] = price;
    quote[`${side}_quantity`] = lots;
  }
  if (!quote.bid && !quote.ask) throw new DraftError("bid", t("Give a bid, an offer or both."));
  return quote;
}
