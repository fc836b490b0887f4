/** The dealer's accounts, read as one. */

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { Streams } from "../wire/streams";
import { Account, type AccountListener } from "./account";

interface Followed {
  account: Account;
  fresh: ReadonlySignal<boolean>;
}

export class Blotter {
  private readonly followed = signal<Followed[]>([]);

  readonly accounts = computed(() => this.followed.value.map(({ account }) => account.name));
  readonly several = computed(() => this.accounts.value.length > 1);
  readonly fresh = computed(() => this.followed.value.every(({ fresh }) => fresh.value));

  /** Oldest first, so that a new order moves no row. */
  readonly working = computed(() =>
    this.all((account) => account.live.value.values()).sort((a, b) => a.id - b.id),
  );
  readonly finished = computed(() =>
    this.all((account) => account.finished.value).sort(
      (a, b) => Date.parse(b.updated_at) - Date.parse(a.updated_at) || b.id - a.id,
    ),
  );
  readonly fills = computed(() =>
    this.all((account) => account.fills.value).sort((a, b) => b.trade_id - a.trade_id),
  );
  readonly corrected = computed(() => this.all((account) => account.corrected.value));
  readonly positions = computed(() => this.all((account) => account.positions.value.values()));

  constructor(
    private readonly streams: Streams,
    private readonly listener: AccountListener,
  ) {}

  follow(names: string[]): void {
    const before = new Map(this.followed.peek().map((one) => [one.account.name, one]));
    for (const name of before.keys()) {
      if (!names.includes(name)) this.streams.unsubscribe(`account:${name}`);
    }
    this.followed.value = names.map((name) => before.get(name) ?? this.subscribe(name));
  }

  private subscribe(name: string): Followed {
    const account = new Account(name, this.listener);
    return { account, fresh: this.streams.subscribe(`account:${name}`, account) };
  }

  private all<Item>(of: (account: Account) => Iterable<Item>): Item[] {
    return this.followed.value.flatMap(({ account }) => [...of(account)]);
  }
}
