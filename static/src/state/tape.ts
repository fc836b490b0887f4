/** The market's latest trades, newest first. */

import { signal } from "@preact/signals";
import type { TradeChanges } from "../wire/frames";
import type { Trade } from "../wire/objects";
import type { Reader } from "../wire/streams";

const KEPT = 200;

export class Tape implements Reader<TradeChanges> {
  readonly trades = signal<Trade[]>([]);

  snapshot({ trades }: TradeChanges): void {
    this.trades.value = trades.toReversed();
  }

  update({ trades }: TradeChanges): void {
    // A snapshot may be ahead of the updates that follow it.
    const latest = this.trades.peek()[0]?.id ?? 0;
    const unseen = trades.filter((trade) => trade.id > latest);
    this.trades.value = [...unseen.toReversed(), ...this.trades.peek()].slice(0, KEPT);
  }
}
