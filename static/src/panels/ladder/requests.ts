/** The request that each of a ladder's clicks and drags makes. */

import { bestOf } from "../../figures/best";
import type { PriceRows } from "../../figures/price-rows";
import { otherSide } from "../../figures/terms";
import { t } from "../../language";
import type { NewBrokerOrder } from "../../wire/broker";
import type { Request } from "../../wire/frames";
import type { Instrument, Side, Validity } from "../../wire/objects";
import type { Part } from "./chips";
import type { Settings } from "./settings";

export type Mode = "limit" | "stop" | "bracket" | "trail";

export interface Terms {
  instrument: Instrument;
  rows: PriceRows;
  account: string | undefined;
  quantity: number;
  validity: Validity;
  mode: Mode;
  exits: Pick<Settings, "target" | "stop" | "trailing">;
}

/** The order for a click on a row, or for the market if there is no row. Or why there is none. */
export function orderAt(side: Side, row: number | null, terms: Terms): Request | string {
  const { instrument, rows, account, quantity, validity, mode } = terms;
  const order = { symbol: instrument.symbol, side, quantity, validity, account };
  if (mode === "bracket") return bracket(side, row, terms);
  if (row === null) return { type: "place", order: { ...order, type: "market" } };
  const price = rows.priceAt(row);
  if (mode === "limit") return { type: "place", order: { ...order, type: "limit", price } };
  if (mode === "trail") return trailingStop(side, row, terms);
  if (!instrument.order_types.includes("stop")) {
    return hold(terms, { branches: [{ side, trigger: price }] });
  }
  return { type: "place", order: { ...order, type: "stop", trigger: price } };
}

/** At the market, the exits are measured from the best price that the entry could get. */
function bracket(side: Side, row: number | null, terms: Terms): Request | string {
  const { instrument, rows, exits } = terms;
  const best = bestOf(instrument, side === "buy" ? "ask" : "bid");
  const from = row ?? (best && rows.rowOf(best.price));
  if (from === null) return t("There is no price on the other side to measure the exits from.");
  const [target, stop] = [from + sign(side) * exits.target, from - sign(side) * exits.stop];
  if (Math.min(target, stop) < rows.lowest) {
    return t("An exit would be at zero or below. Give the bracket fewer ticks.");
  }
  const exit = otherSide(side);
  return hold(terms, {
    entry:
      row === null ? { side, type: "market" } : { side, type: "limit", price: rows.priceAt(row) },
    branches: [
      { side: exit, price: rows.priceAt(target) },
      exits.trailing
        ? { side: exit, trail: rows.distance(from, stop) }
        : { side: exit, trigger: rows.priceAt(stop) },
    ],
  });
}

/** It starts on the row, and keeps that distance from the last price. */
function trailingStop(side: Side, row: number, terms: Terms): Request | string {
  const { instrument, rows } = terms;
  const price = instrument.last ?? instrument.reference;
  const last = rows.rowOf(price);
  if (sign(side) * (row - last) > 0) {
    return hold(terms, { branches: [{ side, trail: rows.distance(last, row) }] });
  }
  return side === "buy"
    ? t("A trailing stop to buy starts above the last price, %(price)s.", { price })
    : t("A trailing stop to sell starts below the last price, %(price)s.", { price });
}

function hold(terms: Terms, order: Pick<NewBrokerOrder, "entry" | "branches">): Request | string {
  const { instrument, account, quantity, validity } = terms;
  if (validity !== "day" && validity !== "gtc") {
    return t("The broker holds an order for the day or until cancelled. Choose Day or GTC.");
  }
  const { symbol } = instrument;
  return { type: "hold", order: { symbol, quantity, validity, account, ...order } };
}

export function cancellationOf(part: Part): Request {
  if ("order" in part) return { type: "cancel", order_id: part.order.id };
  return { type: "cancel-held", broker_order: part.held.id };
}

/** A stop moves its trigger, and a stop-limit its price by as many ticks. */
export function amendmentTo(row: number, part: Part, rows: PriceRows): Request {
  const moved = (trigger: string | null | undefined, limit: string | null | undefined) => {
    if (!trigger) return { price: rows.priceAt(row) };
    if (!limit) return { trigger: rows.priceAt(row) };
    const price = rows.priceAt(row + rows.rowOf(limit) - rows.rowOf(trigger));
    return { trigger: rows.priceAt(row), price };
  };
  if ("order" in part) {
    const { id, status, type, trigger, price } = part.order;
    // A plain stop's price is the exchange's protection, and not the dealer's to set.
    const changes = moved(status === "waiting" ? trigger : null, type === "stop" ? null : price);
    return { type: "amend", order_id: id, changes };
  }
  const { held, branch } = part;
  const changes = moved(held.branches[branch]?.trigger, held.branches[branch]?.price);
  return { type: "amend-held", broker_order: held.id, changes: { branch, ...changes } };
}

function sign(side: Side): number {
  return side === "buy" ? 1 : -1;
}
