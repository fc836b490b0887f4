/** One contract's candles at one interval: its history, and every trade since. */

import { type ReadonlySignal, signal } from "@preact/signals";
import { type Candle, candleStart, INTERVALS, type Interval, momentOf } from "../figures/candles";
import { decimal, roundTo, SCALE } from "../figures/decimal";
import { type Candles, fetchCandles } from "../wire/history";
import type { Trade } from "../wire/objects";
import { TradeFollower } from "./trade-follower";

export const MOST_CANDLES = 3000;
/** The oldest go this many at a time, since losing any means drawing them all again. */
const SLACK = 300;
const REST_AFTER_FAULT_MS = 3000;

export class CandleHistory {
  /** Oldest first. Trades change its end in place, and anything else makes a new list. */
  candles: Candle[] = [];
  /** It counts the changes, and is 0 until the history has loaded. */
  readonly revision = signal(0);
  readonly fault: ReadonlySignal<string | null>;

  private older = false;
  private paging = false;
  private day = { volume: 0n, value: 0n };
  private readonly follower: TradeFollower<Candles>;

  constructor(
    tape: ReadonlySignal<readonly Trade[]>,
    private readonly symbol: string,
    readonly interval: Interval,
    corrected?: ReadonlySignal<readonly Trade[]>,
  ) {
    this.follower = new TradeFollower(
      tape,
      symbol,
      {
        load: () => fetchCandles(symbol, interval),
        start: (page) => this.start(page),
        add: (trades) => this.add(trades),
      },
      corrected,
    );
    this.fault = this.follower.fault;
  }

  /** There are older candles, and no room for them. */
  get full(): boolean {
    return this.older && this.candles.length >= MOST_CANDLES;
  }

  async loadOlder(): Promise<void> {
    const first = this.candles[0];
    if (!first || !this.older || this.full || this.paging) return;
    this.paging = true;
    try {
      const before = new Date(momentOf(first.time)).toISOString();
      const page = await fetchCandles(this.symbol, this.interval, before);
      this.paging = false;
      if (this.candles[0]?.time !== first.time) return;
      this.older = page.next !== null;
      this.candles = [...candlesOf(page), ...this.candles];
      this.revision.value++;
    } catch {
      // The next scroll asks again.
      setTimeout(() => (this.paging = false), REST_AFTER_FAULT_MS);
    }
  }

  close(): void {
    this.follower.close();
  }

  /** What the dealer had scrolled back to is kept, if nothing is missing in between. */
  private start(page: Candles): void {
    const newest = candlesOf(page);
    const from = newest[0]?.time ?? Number.POSITIVE_INFINITY;
    const joins = page.next !== null && this.candles.some(({ time }) => time >= from);
    const kept = joins ? this.candles.filter(({ time }) => time < from) : [];
    if (!kept.length) this.older = page.next !== null;
    this.candles = [...kept, ...newest];
    this.day = { volume: BigInt(page.day_volume), value: decimal(page.day_value) };
    this.changed();
  }

  private add(trades: Trade[]): void {
    for (const trade of trades) this.count(trade);
    this.changed();
  }

  private count(trade: Trade): void {
    const [time, price] = [candleStart(trade.time, INTERVALS[this.interval]), Number(trade.price)];
    let candle = this.candles.at(-1);
    if (!candle || candle.time < candleStart(trade.time, INTERVALS["1d"])) {
      this.day = { volume: 0n, value: 0n };
    }
    if (!candle || candle.time < time) {
      candle = { time, open: price, high: price, low: price, close: price, volume: 0, vwap: price };
      this.candles.push(candle);
    }
    const { day } = this;
    if (trade.kind !== "married-trade") {
      day.volume += BigInt(trade.quantity);
      day.value += BigInt(trade.quantity) * decimal(trade.price);
    }
    candle.high = Math.max(candle.high, price);
    candle.low = Math.min(candle.low, price);
    candle.close = price;
    candle.volume += trade.quantity;
    if (!day.volume) return;
    candle.vwap = Number(roundTo(day.value, day.volume) / day.volume) / Number(SCALE);
  }

  private changed(): void {
    if (this.candles.length > MOST_CANDLES + SLACK) {
      this.candles = this.candles.slice(-MOST_CANDLES);
      this.older = true;
    }
    this.revision.value = this.revision.peek() + 1;
  }
}

function candlesOf({ results }: Candles): Candle[] {
  return results.toReversed().map((candle) => ({
    time: candleStart(candle.time, 1),
    open: Number(candle.open),
    high: Number(candle.high),
    low: Number(candle.low),
    close: Number(candle.close),
    volume: candle.volume,
    vwap: Number(candle.vwap),
  }));
}
