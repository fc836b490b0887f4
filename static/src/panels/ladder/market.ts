/** What the public market puts on each row of a ladder. */

import { type BookSide, bestOf } from "../../figures/best";
import { ladderOf, type Rung } from "../../figures/ladder";
import type { PriceRows } from "../../figures/price-rows";
import { isCall } from "../../figures/terms";
import type { Book, Instrument } from "../../wire/objects";

export interface Depth {
  rungs: Map<number, Rung>;
  /** Whether the book says what rests on a row. Past its last published level it does not. */
  knows(row: number): boolean;
}

export function depthOf(book: Book | null, side: BookSide, levels: number, rows: PriceRows): Depth {
  const rungs = new Map(ladderOf(book, side).map((rung) => [rows.rowOf(rung.price), rung]));
  if (!book) return { rungs, knows: () => false };
  const ends = [book[`${side}s`], book[`implied_${side}s`]].flatMap((published) => {
    const last = published.length >= levels && published.at(-1);
    return last ? [rows.rowOf(last.price)] : [];
  });
  return { rungs, knows: (row) => ends.every((end) => (side === "bid" ? row >= end : row <= end)) };
}

/** The coming auction's price, or between the best prices, or the nearest thing that there is. */
export function marketRow(instrument: Instrument, rows: PriceRows): number {
  const { phase, indicative_price: indicative, mark } = instrument;
  if (isCall(phase) && indicative) return rows.rowOf(indicative);
  const [bid, ask] = [bestOf(instrument, "bid"), bestOf(instrument, "ask")];
  if (bid && ask) return Math.round((rows.rowOf(bid.price) + rows.rowOf(ask.price)) / 2);
  return rows.rowOf((bid ?? ask)?.price ?? mark);
}

export type Landmarks = ReturnType<typeof landmarksOf>;

export function landmarksOf(instrument: Instrument, average: string | null, rows: PriceRows) {
  const at = (price: string | null) => (price === null ? null : rows.rowOf(price));
  return {
    last: at(instrument.last),
    high: at(instrument.high),
    low: at(instrument.low),
    average: at(average),
    indicative: at(isCall(instrument.phase) ? instrument.indicative_price : null),
    bandHigh: at(instrument.band_high),
    bandLow: at(instrument.band_low),
    upperLimit: at(instrument.upper_limit),
    lowerLimit: at(instrument.lower_limit),
  };
}
