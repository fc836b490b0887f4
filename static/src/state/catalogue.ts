/** What the market lists: its products and stocks, the spreads that dealers made, and their requests. */

import { computed } from "@preact/signals";
import type { ListedMonth, ListedSpread, Product, QuoteRequest } from "../wire/objects";
import type { Feeds } from "./feeds";
import { type Entry, listedEntries, madeEntry, stockEntries } from "./search";
import type { Stocks } from "./stocks";

export class Catalogue {
  private readonly productFeed;
  private readonly spreadFeed;
  private readonly requestFeed;

  readonly products = computed(() => this.productFeed.data.value?.products ?? []);
  readonly futures = computed(() => this.products.value.filter(({ kind }) => kind === "future"));
  readonly options = computed(() => this.products.value.filter(({ kind }) => kind === "option"));
  /** Oldest first, so that a new one moves no price. Requests are newest first. */
  readonly spreads = computed(() => this.spreadFeed.data.value?.spreads ?? []);
  readonly requests = computed(() => this.requestFeed.data.value?.requests.toReversed() ?? []);
  readonly fresh = computed(() => this.spreadFeed.fresh.value && this.requestFeed.fresh.value);

  /** Every contract but the dealers' spreads, which change too often to be worked out with them. */
  private readonly standing = computed(() => [
    ...this.products.value.flatMap(listedEntries),
    ...this.stockBoards.value,
  ]);
  private readonly stockBoards = computed(() => this.stocks.names.value.flatMap(stockEntries));
  private readonly bySymbol = computed(
    () => new Map(this.standing.value.map((entry) => [entry.symbol, entry])),
  );
  private readonly made = computed(() =>
    this.spreads.value.map((spread) => madeEntry(spread, this.product(spread.product)?.name)),
  );

  constructor(
    feeds: Feeds,
    private readonly stocks: Stocks,
  ) {
    this.productFeed = feeds.watch<{ products: Product[] }>("products");
    this.spreadFeed = feeds.watch<{ spreads: ListedSpread[] }>("spreads");
    this.requestFeed = feeds.watch<{ requests: QuoteRequest[] }>("requests");
  }

  entries(): Entry[] {
    return [...this.standing.value, ...this.made.value];
  }

  entry(symbol: string): Entry | undefined {
    return this.bySymbol.value.get(symbol) ?? this.made.value.find((one) => one.symbol === symbol);
  }

  product(code: string | null | undefined): Product | undefined {
    return this.products.value.find((product) => product.code === code);
  }

  /** Only options and their strategies take two-sided quotes. */
  takesQuotes(symbol: string): boolean {
    return this.product(this.entry(symbol)?.product)?.kind === "option";
  }

  /** Of a future, an option or an option month. */
  monthOf(symbol: string): { product: Product; month: ListedMonth } | undefined {
    const [name] = symbol.split(" ");
    for (const product of this.products.value) {
      const month = product.months.find((listed) => listed.symbol === name);
      if (month) return { product, month };
    }
    return undefined;
  }
}
