/** Clearing's words, and its money as a dealer reads it. */

import { t } from "../language";
import type { Funds } from "../wire/objects";
import { decimal, formatMoney } from "./decimal";
import { currencySign } from "./terms";

export const ACCOUNT_CLASSES: Record<Funds["account_class"], string> = {
  client: t("Client"),
  local: t("Local"),
  proprietary: t("Proprietary"),
  "market-maker": t("Market maker"),
};

/** "1,250.00", from a figure that the server wrote. */
export function amount(text: string): string {
  return formatMoney(decimal(text));
}

export function money(text: string, currency = "MYR"): string {
  return `${currencySign(currency)}\u00a0${amount(text)}`;
}

/** Per cent of equity, rounded up so that only nothing reads as 0. Null if there is no equity. */
export function shareOf(part: bigint, equity: bigint): number | null {
  if (part <= 0n) return 0;
  return equity > 0n ? Number((100n * part + equity - 1n) / equity) : null;
}
