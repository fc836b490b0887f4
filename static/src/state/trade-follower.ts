/** Joins one contract's history from the API to the market's live trades, each counted once. */

import { type ReadonlySignal, signal } from "@preact/signals";
import { countsInPrices } from "../figures/trade-kinds";
import { ASK_AGAIN_MS } from "../wire/frames";
import { lens } from "../wire/lens";
import type { Trade } from "../wire/objects";

const MOST_WAITING = 5000;
const LONGEST_WAIT_MS = 15_000;

export interface Tally<History> {
  load(): Promise<History>;
  /** Replaces all that it holds. */
  start(history: History): void;
  /** Oldest first, and never empty. */
  add(trades: Trade[]): void;
}

/** Trades are numbered without a break across the market, so a missing number is a missed trade. */
export class TradeFollower<History extends { last_trade: number }> {
  /** Why the history could not be loaded, while it is being asked for again. */
  readonly fault = signal<string | null>(null);

  /** The tally has every trade up to this one. Null while its history is on its way. */
  private counted: number | null = null;
  /** Of the trades after `unbrokenFrom` and up to `heard`, the contract's are all `waiting`. */
  private unbrokenFrom = 0;
  private heard = 0;
  private waiting: Trade[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;
  private closed = false;
  /** A history that was asked for before the last restart is thrown away. */
  private restarts = 0;
  private readonly unsubscribe: (() => void)[];

  /** The tape has the market's latest trades, newest first. */
  constructor(
    tape: ReadonlySignal<readonly Trade[]>,
    private readonly symbol: string,
    private readonly tally: Tally<History>,
    corrected: ReadonlySignal<readonly Trade[]> = signal([]),
  ) {
    const restartOn = <Value>(news: ReadonlySignal<Value>, matters: (value: Value) => boolean) => {
      const known = news.peek();
      return news.subscribe((now) => now !== known && matters(now) && this.restart(tape.peek()));
    };
    this.unsubscribe = [
      tape.subscribe((trades) => lens.jumping || this.hear(trades)),
      restartOn(lens.jumps, () => true),
      restartOn(corrected, (trades) => trades.some((trade) => trade.symbol === symbol)),
    ];
    void this.load(ASK_AGAIN_MS);
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.timer);
    for (const stop of this.unsubscribe) stop();
  }

  /** A replay has jumped, perhaps backwards, or a trade that was counted is struck out. */
  private restart(tape: readonly Trade[]): void {
    clearTimeout(this.timer);
    this.restarts++;
    [this.counted, this.unbrokenFrom, this.heard, this.waiting] = [null, 0, 0, []];
    this.hear(tape);
    void this.load(ASK_AGAIN_MS);
  }

  private hear(tape: readonly Trade[]): void {
    const known = tape.findIndex((trade) => trade.id <= this.heard);
    for (const trade of tape.slice(0, known < 0 ? undefined : known).reverse()) {
      if (trade.id !== this.heard + 1 || this.waiting.length >= MOST_WAITING) {
        this.unbrokenFrom = trade.id - 1;
        this.waiting = [];
      }
      this.heard = trade.id;
      if (trade.symbol === this.symbol && countsInPrices(trade)) this.waiting.push(trade);
    }
    this.count();
  }

  private count(): void {
    const { counted } = this;
    if (counted === null) return;
    if (counted < this.unbrokenFrom) {
      // Not at once, or a market that outruns the tape would be asked without rest.
      this.loadAfter(ASK_AGAIN_MS);
      return;
    }
    const uncounted = this.waiting.filter((trade) => trade.id > counted);
    this.counted = Math.max(counted, this.heard);
    this.waiting = [];
    if (uncounted.length) this.tally.add(uncounted);
  }

  private loadAfter(wait: number): void {
    this.counted = null;
    this.timer = setTimeout(() => this.load(Math.min(2 * wait, LONGEST_WAIT_MS)), wait);
  }

  private async load(nextWait: number): Promise<void> {
    const { restarts } = this;
    let history: History;
    try {
      history = await this.tally.load();
    } catch (error) {
      if (this.closed || restarts !== this.restarts) return;
      this.fault.value = error instanceof Error ? error.message : `${error}`;
      this.loadAfter(nextWait);
      return;
    }
    if (this.closed || restarts !== this.restarts) return;
    this.fault.value = null;
    this.counted = history.last_trade;
    this.tally.start(history);
    this.count();
  }
}
