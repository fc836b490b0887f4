/** What makes an order unusual, in words with its numbers. */

import { bestOf } from "../figures/best";
import { decimal, formatDecimal, formatLots, tryDecimal } from "../figures/decimal";
import { tickAt } from "../figures/ticks";
import { t } from "../language";
import type { Instrument, Side } from "../wire/objects";

/** What a request would put in the market. An amendment has only what it changes. */
export interface Intent {
  symbol: string;
  side: Side;
  quantity?: number | null;
  price?: string | null;
  trigger?: string | null;
}

type Priced = Pick<Intent, "price" | "trigger">;

/** The most that passes without a warning. Zero turns one off. */
export interface Limits {
  lots: number;
  shares: number;
  ticks: number;
}

export function sizeWarning({ quantity }: Intent, shares: boolean, limits: Limits): string | null {
  const most = shares ? limits.shares : limits.lots;
  if (!most || !quantity || quantity <= most) return null;
  const figures = { quantity: formatLots(quantity), most: formatLots(most) };
  return shares
    ? t("%(quantity)s shares is more than your warning size of %(most)s.", figures)
    : t("%(quantity)s lots is more than your warning size of %(most)s.", figures);
}

/** A price that is far from the market on the side where it would only rest is no danger. */
export function priceWarning(intent: Intent, contract: Instrument, limits: Limits): string | null {
  const buying = intent.side === "buy";
  const best = bestOf(contract, buying ? "ask" : "bid")?.price;
  const from = intent.trigger ?? contract.indicative_price ?? best ?? contract.mark;
  const [price, start] = [tryDecimal(intent.price ?? ""), tryDecimal(from)];
  if (!limits.ticks || price === null || start === null) return null;
  const through = buying ? price - start : start - price;
  const ticks = Number(through / tickAt(start, contract.ticks));
  if (ticks <= limits.ticks) return null;
  // An option's tick is so fine that a fair quote can be many of them from the model's value.
  if (contract.valuation && from !== best && through * 2n < abs(decimal(contract.mark)))
    return null;

  const figures = { price: intent.price ?? "", from, ticks: formatLots(ticks) };
  if (intent.trigger) {
    return t("The limit of %(price)s is %(ticks)s ticks beyond the trigger, %(from)s.", figures);
  }
  if (from !== best) {
    return buying
      ? t("A buy at %(price)s is %(ticks)s ticks above the market, %(from)s.", figures)
      : t("A sell at %(price)s is %(ticks)s ticks below the market, %(from)s.", figures);
  }
  return buying
    ? t("A buy at %(price)s is %(ticks)s ticks above the best offer, %(from)s.", figures)
    : t("A sell at %(price)s is %(ticks)s ticks below the best bid, %(from)s.", figures);
}

function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The market would reject it, so this is only for saying so sooner. */
export function tickProblem({ price, trigger }: Priced, contract: Instrument): string | null {
  for (const typed of [price, trigger]) {
    const value = tryDecimal(typed ?? "");
    if (!typed || value === null) continue;
    const tick = tickAt(value, contract.ticks);
    if (value % tick === 0n) continue;
    const figures = { price: typed, tick: formatDecimal(tick, contract.decimals) };
    return t("%(price)s is not a multiple of the tick, %(tick)s.", figures);
  }
  return null;
}

/** What the market would say of a bracket's exit: off the tick, or on the wrong side of its entry. */
export function exitProblem(exit: Priced, entry: Intent, contract: Instrument): string | null {
  const offTick = tickProblem(exit, contract);
  const levelOf = ({ trigger, price }: Priced) => trigger ?? price ?? "";
  const named = { price: levelOf(exit), entry: levelOf(entry) };
  const [level, start] = [tryDecimal(named.price), tryDecimal(named.entry)];
  if (offTick || level === null || start === null) return offTick;
  const above = (entry.side === "buy") === !exit.trigger;
  if (above ? level > start : level < start) return null;
  if (exit.trigger) {
    return above
      ? t("The stop, %(price)s, must be above the entry, %(entry)s.", named)
      : t("The stop, %(price)s, must be below the entry, %(entry)s.", named);
  }
  return above
    ? t("The target, %(price)s, must be above the entry, %(entry)s.", named)
    : t("The target, %(price)s, must be below the entry, %(entry)s.", named);
}
