/** Any contract by its symbol. All futures are known, and any other while it is followed. */

import { signal } from "@preact/signals";
import { oddLotBoard } from "../figures/symbols";
import type { ShownPhase } from "../figures/terms";
import { isLunchtime } from "../figures/timetable";
import type { Instrument, Phase, Product } from "../wire/objects";
import type { Catalogue } from "./catalogue";
import type { MarketClock } from "./clock";
import type { Feed, Feeds } from "./feeds";
import type { Instruments } from "./instruments";
import type { Stocks } from "./stocks";

/** Well inside a socket's limit on subscriptions. */
const MOST_FOLLOWED = 40;

export type Unit = "lots" | "board lots" | "odd shares";

export class Contracts {
  private readonly followed = signal(new Map<string, Feed<Instrument>>());
  readonly marks;

  constructor(
    private readonly futures: Instruments,
    private readonly stocks: Stocks,
    private readonly catalogue: Catalogue,
    private readonly feeds: Feeds,
    private readonly clock: MarketClock,
  ) {
    this.marks = feeds.watch<{ marks: Record<string, string> }>("marks");
  }

  /** Follows these and no others, the first ones first. */
  follow(symbols: string[]): void {
    const before = this.followed.peek();
    const wanted = [...new Set(symbols)].filter(Boolean).slice(0, MOST_FOLLOWED);
    if (wanted.length === before.size && wanted.every((symbol) => before.has(symbol))) return;
    const watch = (symbol: string) => this.feeds.watch<Instrument>(`instrument:${symbol}`);
    this.followed.value = new Map(wanted.map((symbol) => [symbol, watch(symbol)]));
    for (const symbol of before.keys()) this.feeds.release(`instrument:${symbol}`);
  }

  get(symbol: string): Instrument | undefined {
    return this.futures.get(symbol) ?? this.inFull(symbol);
  }

  /** With its `entry`, which a contract has only while it is followed. */
  inFull(symbol: string): Instrument | undefined {
    return this.followed.value.get(symbol)?.data.value ?? undefined;
  }

  /** The first future, or in a session with none the first stock. */
  first(): string {
    return this.futures.symbols.value[0] ?? this.stocks.names.value[0]?.symbol ?? "";
  }

  /** An option or a spread counts as listed until the server says that it is not. */
  isListed(symbol: string): boolean {
    if (this.futures.has(symbol) || this.stocks.has(symbol)) return true;
    return /[ :-]/.test(symbol) && !this.followed.value.get(symbol)?.gone.value;
  }

  /** What a quantity of it counts. */
  unitOf(symbol: string): Unit {
    if (!this.stocks.has(symbol)) return "lots";
    return oddLotBoard(symbol) === symbol ? "odd shares" : "board lots";
  }

  markOf(symbol: string): string | undefined {
    const quoted = this.futures.get(symbol) ?? this.stocks.get(symbol);
    return quoted?.mark ?? this.marks.data.value?.marks[symbol];
  }

  /** Of a future or an option. */
  endsToday(symbol: string): boolean {
    return this.catalogue.monthOf(symbol)?.month.last_day === this.clock.today.value;
  }

  settlesOf(symbol: string): Product["settles"] {
    return this.catalogue.monthOf(symbol)?.product.settles ?? "cash";
  }

  /** Options that pause outside lunch, while their futures do not, are in an e-stop. */
  phaseOf({ phase, product: code }: { phase: Phase; product: string }): ShownPhase {
    if (phase !== "pause") return phase;
    const [product, time] = [this.catalogue.product(code), this.clock.reading.value?.time];
    if (!product?.underlying || !time || isLunchtime(time, product.hours)) return phase;
    const months = this.futures.months.value.get(product.underlying) ?? [];
    return months.some((month) => this.futures.get(month)?.phase === "pause") ? phase : "e-stop";
  }
}
