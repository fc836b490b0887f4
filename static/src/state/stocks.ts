/** The listed stocks, in brief. Each has its own signal, so that one quote redraws one row. */

import { computed, type Signal, signal } from "@preact/signals";
import { normalBoard } from "../figures/symbols";
import type { StockChanges } from "../wire/frames";
import type { StockQuote } from "../wire/objects";
import type { Reader } from "../wire/streams";

export class Stocks implements Reader<StockChanges> {
  private readonly listed = signal(new Map<string, Signal<StockQuote>>());

  /** In the order of their symbols. It changes with the listing, and not with the prices. */
  readonly names = computed(() =>
    Array.from(this.listed.value.values(), (stock) => {
      const { symbol, name, kind } = stock.peek();
      return { symbol, name, kind };
    }).sort((a, b) => a.symbol.localeCompare(b.symbol)),
  );

  get(symbol: string): StockQuote | undefined {
    return this.listed.value.get(symbol)?.value;
  }

  /** Whether this is either board of a stock. */
  has(symbol: string): boolean {
    return this.listed.value.has(normalBoard(symbol));
  }

  snapshot({ stocks }: StockChanges): void {
    this.listed.value = new Map(stocks.map((one) => [one.symbol, signal(one)]));
  }

  update({ stocks }: StockChanges): void {
    const added: [string, Signal<StockQuote>][] = [];
    for (const stock of stocks) {
      const known = this.listed.peek().get(stock.symbol);
      if (known) known.value = stock;
      else added.push([stock.symbol, signal(stock)]);
    }
    if (added.length) this.listed.value = new Map([...this.listed.peek(), ...added]);
  }
}
