/** Streams that are sent whole each time. All who watch one share its subscription. */

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { Streams } from "../wire/streams";

export interface Feed<Data> {
  data: ReadonlySignal<Data | null>;
  fresh: ReadonlySignal<boolean>;
  /** It is about a contract that is not listed. */
  gone: ReadonlySignal<boolean>;
}

export class Feeds {
  private readonly watched = new Map<string, Feed<unknown> & { watchers: number }>();

  constructor(private readonly streams: Streams) {}

  watch<Data>(stream: string): Feed<Data> {
    const feed = this.watched.get(stream) ?? { ...this.subscribe(stream), watchers: 0 };
    this.watched.set(stream, feed);
    feed.watchers++;
    return feed as Feed<Data>;
  }

  release(stream: string): void {
    const feed = this.watched.get(stream);
    if (!feed || --feed.watchers > 0) return;
    this.watched.delete(stream);
    this.streams.unsubscribe(stream);
  }

  private subscribe(stream: string): Feed<unknown> {
    const [data, gone] = [signal<unknown>(null), signal(false)];
    const keep = (whole: unknown) => {
      data.value = whole;
      gone.value = whole === null;
    };
    const reader = { snapshot: keep, update: keep, delisted: () => keep(null) };
    return { data, gone, fresh: this.streams.subscribe(stream, reader) };
  }
}

/** One stream of a kind for each of the dealer's accounts. */
export class AccountFeeds<Data> {
  private readonly followed = signal(new Map<string, Feed<Data>>());

  readonly all = computed(() =>
    [...this.followed.value.values()].flatMap(({ data }): Data[] =>
      data.value ? [data.value] : [],
    ),
  );
  readonly fresh = computed(() => [...this.followed.value.values()].every((f) => f.fresh.value));

  constructor(
    private readonly feeds: Feeds,
    private readonly kind: string,
  ) {}

  follow(accounts: string[]): void {
    const before = this.followed.peek();
    const watch = (name: string) => this.feeds.watch<Data>(`${this.kind}:${name}`);
    this.followed.value = new Map(accounts.map((name) => [name, watch(name)]));
    for (const name of before.keys()) this.feeds.release(`${this.kind}:${name}`);
  }
}
