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
    this.trades.value = [...trades.toReversed(), ...this.trades.peek()].slice(0, KEPT);
  }
}
