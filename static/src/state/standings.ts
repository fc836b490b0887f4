/** The terms of the dealer's accounts: any site failure, and a market maker's record. */

import { computed, signal } from "@preact/signals";
import type { Standing } from "../wire/objects";
import type { Feed, Feeds } from "./feeds";

export class Standings {
  private readonly followed = signal(new Map<string, Feed<Standing>>());

  readonly all = computed(() =>
    [...this.followed.value.values()].flatMap(({ data }) => data.value ?? []),
  );
  readonly hasDuties = computed(() =>
    this.all.value.some(({ duties, months }) => duties.length + months.length > 0),
  );
  readonly fresh = computed(() => [...this.followed.value.values()].every((f) => f.fresh.value));

  constructor(private readonly feeds: Feeds) {}

  follow(accounts: string[]): void {
    const before = this.followed.peek();
    const watch = (name: string) => this.feeds.watch<Standing>(`standing:${name}`);
    this.followed.value = new Map(accounts.map((name) => [name, watch(name)]));
    for (const name of before.keys()) this.feeds.release(`standing:${name}`);
  }
}
