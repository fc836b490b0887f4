/** The listed futures. Each has its own signal, so that one quote redraws one row. */

import { computed, type Signal, signal } from "@preact/signals";
import type { InstrumentChanges } from "../wire/frames";
import type { Instrument } from "../wire/objects";
import type { Reader } from "../wire/streams";

export class Instruments implements Reader<InstrumentChanges> {
  private readonly listed = signal(new Map<string, Signal<Instrument>>());

  /** Each product's months, nearest first. The products are in the session's order. */
  readonly months = computed(() => {
    const all = Array.from(this.listed.value.values(), (instrument) => instrument.peek());
    const months = new Map<string, string[]>(all.map(({ product }) => [product, []]));
    all.sort((a, b) => (a.last_day ?? "").localeCompare(b.last_day ?? ""));
    for (const { product, symbol } of all) months.get(product)?.push(symbol);
    return months;
  });
  readonly symbols = computed(() => [...this.months.value.values()].flat());

  get(symbol: string): Instrument | undefined {
    return this.listed.value.get(symbol)?.value;
  }

  has(symbol: string): boolean {
    return this.listed.value.has(symbol);
  }

  snapshot({ instruments }: InstrumentChanges): void {
    this.listed.value = new Map(instruments.map((one) => [one.symbol, signal(one)]));
  }

  update({ instruments, removed }: InstrumentChanges): void {
    const added: Instrument[] = [];
    for (const instrument of instruments) {
      const known = this.listed.peek().get(instrument.symbol);
      if (known) known.value = instrument;
      else added.push(instrument);
    }
    if (added.length === 0 && removed.length === 0) return;
    const listed = new Map(this.listed.peek());
    for (const symbol of removed) listed.delete(symbol);
    for (const instrument of added) listed.set(instrument.symbol, signal(instrument));
    this.listed.value = listed;
  }
}
