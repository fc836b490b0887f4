/** The books on screen. Panels that show the same contract share one subscription. */

import { type ReadonlySignal, signal } from "@preact/signals";
import type { Book } from "../wire/objects";
import type { Streams } from "../wire/streams";

export interface WatchedBook {
  book: ReadonlySignal<Book | null>;
  fresh: ReadonlySignal<boolean>;
}

export class Books {
  private readonly watched = new Map<string, WatchedBook & { watchers: number }>();

  constructor(private readonly streams: Streams) {}

  watch(symbol: string): WatchedBook {
    let entry = this.watched.get(symbol);
    if (!entry) {
      const book = signal<Book | null>(null);
      const keep = (data: Book) => {
        book.value = data;
      };
      const fresh = this.streams.subscribe(`book:${symbol}`, { snapshot: keep, update: keep });
      entry = { book, fresh, watchers: 0 };
      this.watched.set(symbol, entry);
    }
    entry.watchers++;
    return entry;
  }

  release(symbol: string): void {
    const entry = this.watched.get(symbol);
    if (!entry || --entry.watchers > 0) return;
    this.watched.delete(symbol);
    this.streams.unsubscribe(`book:${symbol}`);
  }
}
