/** Streams that are sent whole each time. All who watch one share its subscription. */

import { type ReadonlySignal, signal } from "@preact/signals";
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
