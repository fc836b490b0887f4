/** Candles, and the floats and times that a chart draws them in. */

import type { Fill, Instrument, Side } from "../wire/objects";
import { formatAverage, formatDecimal, roundTo, SCALE } from "./decimal";
import { tickAt } from "./ticks";

/** In seconds. */
export const INTERVALS = {
  "1s": 1,
  "5s": 5,
  "15s": 15,
  "1m": 60,
  "5m": 300,
  "15m": 900,
  "1h": 3600,
  "1d": 86_400,
} as const;

export type Interval = keyof typeof INTERVALS;

export type PriceTerms = Pick<Instrument, "decimals" | "ticks">;

/** `time` is in seconds since 1970 on Malaysia's wall clock, since a chart knows no time zones. */
export interface Candle {
  time: number;
  open: number;
  high: number;
  low: number;
  close: number;
  volume: number;
  vwap: number;
}

/** One side's fills in one candle, at their average price. */
export interface FillMark {
  time: number;
  side: Side;
  quantity: number;
  price: number;
}

const OFFSET = 8 * 3600;
const MOST_MARKED = 200;

export function isInterval(value: unknown): value is Interval {
  return typeof value === "string" && Object.hasOwn(INTERVALS, value);
}

export function candleStart(time: string, seconds: number): number {
  return Math.floor((Date.parse(time) / 1000 + OFFSET) / seconds) * seconds;
}

/** A candle's time as milliseconds since 1970. */
export function momentOf(time: number): number {
  return (time - OFFSET) * 1000;
}

/** A float that is no price, as under the crosshair, is shown as the nearest tick. */
export function formatPlotted(price: number, { decimals, ticks }: PriceTerms): string {
  const units = price * Number(SCALE);
  const whole = BigInt(Math.round(units));
  const exact = Math.abs(units - Math.round(units)) < 1e-4;
  return formatDecimal(exact ? whole : roundTo(whole, tickAt(whole, ticks)), decimals);
}

export function formatVwap(vwap: number, terms: PriceTerms): string {
  return formatAverage(formatPlotted(vwap, terms), terms.decimals);
}

/** Oldest first, from the contract's latest fills, which come newest first. Legs count too. */
export function fillMarks(fills: readonly Fill[], symbol: string, seconds: number): FillMark[] {
  const marks = new Map<string, FillMark>();
  let marked = 0;
  for (const fill of fills) {
    const part = fill.symbol === symbol ? fill : fill.legs.find((leg) => leg.symbol === symbol);
    if (!part) continue;
    const { side, quantity, price } = part;
    const time = candleStart(fill.time, seconds);
    const mark = marks.get(`${time}${side}`) ?? { time, side, quantity: 0, price: 0 };
    mark.quantity += quantity;
    mark.price += ((Number(price) - mark.price) * quantity) / mark.quantity;
    marks.set(`${time}${side}`, mark);
    if (++marked === MOST_MARKED) break;
  }
  return [...marks.values()].sort((a, b) => a.time - b.time);
}
