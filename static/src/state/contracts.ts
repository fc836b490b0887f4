/** Any contract by its symbol. All futures are known, and an option or a spread while followed. */

import { signal } from "@preact/signals";
import { isFuture } from "../figures/symbols";
import type { ShownPhase } from "../figures/terms";
import { isLunchtime } from "../figures/timetable";
import type { Instrument, Phase } from "../wire/objects";
import type { Catalogue } from "./catalogue";
import type { MarketClock } from "./clock";
import type { Feed, Feeds } from "./feeds";
import type { Instruments } from "./instruments";

/** Well inside a socket's limit on subscriptions. */
const MOST_FOLLOWED = 40;

export class Contracts {
  private readonly followed = signal(new Map<string, Feed<Instrument>>());
  readonly marks;

  constructor(
    private readonly futures: Instruments,
    private readonly catalogue: Catalogue,
    private readonly feeds: Feeds,
    private readonly clock: MarketClock,
  ) {
    this.marks = feeds.watch<{ marks: Record<string, string> }>("marks");
  }

  /** Follows these and no others, the first ones first. */
  follow(symbols: string[]): void {
    const before = this.followed.peek();
    const wanted = [...new Set(symbols)].filter((one) => !isFuture(one)).slice(0, MOST_FOLLOWED);
    if (wanted.length === before.size && wanted.every((symbol) => before.has(symbol))) return;
    const watch = (symbol: string) => this.feeds.watch<Instrument>(`instrument:${symbol}`);
    this.followed.value = new Map(wanted.map((symbol) => [symbol, watch(symbol)]));
    for (const symbol of before.keys()) this.feeds.release(`instrument:${symbol}`);
  }

  get(symbol: string): Instrument | undefined {
    if (isFuture(symbol)) return this.futures.get(symbol);
    return this.followed.value.get(symbol)?.data.value ?? undefined;
  }

  /** An option or a spread counts as listed until the server says that it is not. */
  isListed(symbol: string): boolean {
    if (isFuture(symbol)) return this.futures.symbols.value.includes(symbol);
    return !this.followed.value.get(symbol)?.gone.value;
  }

  markOf(symbol: string): string | undefined {
    return this.futures.get(symbol)?.mark ?? this.marks.data.value?.marks[symbol];
  }

  /** Of a future or an option. */
  endsToday(symbol: string): boolean {
    return this.catalogue.monthOf(symbol)?.month.last_day === this.clock.today.value;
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
