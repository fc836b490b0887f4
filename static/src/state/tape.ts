/** The market's latest trades, newest first. */

import { signal } from "@preact/signals";
import { isStruck } from "../figures/trade-kinds";
import type { TradeChanges } from "../wire/frames";
import type { Trade } from "../wire/objects";
import type { Reader } from "../wire/streams";

const KEPT = 200;

export class Tape implements Reader<TradeChanges> {
  readonly trades = signal<Trade[]>([]);
  /** The last trades to be struck out, which may be older than any that it keeps. */
  readonly corrected = signal<Trade[]>([]);

  /** Those that are known to be struck out. Null until the first snapshot. */
  private struck: Set<number> | null = null;

  snapshot({ trades, corrected }: TradeChanges): void {
    const struck = [...(corrected ?? []), ...trades.filter(isStruck)];
    const missed = struck.filter(({ id }) => this.struck && !this.struck.has(id));
    this.struck = new Set(struck.map(({ id }) => id));
    this.trades.value = trades.toReversed();
    if (missed.length) this.corrected.value = missed;
  }

  update({ trades, corrected }: TradeChanges): void {
    // A snapshot may be ahead of the updates that follow it.
    const latest = this.trades.peek()[0]?.id ?? 0;
    const unseen = trades.filter((trade) => trade.id > latest);
    this.trades.value = [...unseen.toReversed(), ...this.trades.peek()].slice(0, KEPT);
    if (corrected?.length) this.correct(corrected);
  }

  private correct(corrected: Trade[]): void {
    for (const { id } of corrected) this.struck?.add(id);
    const now = new Map(corrected.map((trade) => [trade.id, trade]));
    this.trades.value = this.trades.peek().map((trade) => now.get(trade.id) ?? trade);
    this.corrected.value = corrected;
  }
}
