/** The engine words a rejection in English, so another language heads it with its code's meaning. */

import { isTranslated, t } from "../language";

const HEADINGS = new Map([
  ["session", t("The session is not running.")],
  ["unknown_instrument", t("No such contract is listed.")],
  ["unknown_order", t("You have no such live order.")],
  ["phase", t("Not allowed in this phase.")],
  ["order_type", t("That type of order is not taken.")],
  ["quantity", t("That quantity is not allowed.")],
  ["amendment", t("That amendment is not allowed.")],
  ["validity", t("That validity is not allowed.")],
  ["tick", t("The price is not on a tick.")],
  ["price_limit", t("The price is beyond the limits.")],
  ["stop_price", t("The stop's prices are not allowed.")],
  ["price_band", t("The price is outside the band.")],
  ["no_market", t("There is no price on the other side.")],
  ["spread_legs", t("Those legs make no allowed spread.")],
  ["spread_limit", t("No more spreads can be made.")],
  ["order_needed", t("A combination needs its first order.")],
  ["quote", t("That quote is not allowed.")],
  ["at_last_price", t("Only the closing price is taken.")],
  ["short_sale", t("You do not hold enough shares.")],
  ["uptick", t("A short sale must be above the last trade.")],
  ["credit", t("The account has too little free.")],
  ["position_limit", t("It would pass a position limit.")],
  ["broker_limit", t("It would pass a limit of the broker's.")],
  ["account_stopped", t("The account is stopped.")],
  ["exercise", t("That instruction is not allowed.")],
  ["delivery", t("That tender is not allowed.")],
  ["task", t("That tender is not open to you.")],
  ["request", t("That request is not allowed.")],
  ["setting", t("That setting is not allowed.")],
  ["withdrawn", t("The request was withdrawn.")],
  ["invalid", t("The request could not be read.")],
  ["forbidden", t("You may not do that.")],
  ["not_found", t("It was not found.")],
  ["throttle", t("Too many requests. Wait a moment.")],
  ["too_large", t("The request is too large.")],
  ["storage", t("The server cannot write to its database.")],
  ["internal", t("There was a fault in the server.")],
  ["unavailable", t("The market cannot be reached.")],
]);

export function headed({ code, detail }: { code: string; detail: string }): string {
  const heading = isTranslated() && HEADINGS.get(code);
  return heading ? `${heading} ${detail}` : detail;
}
