/** The requests to the operator that any of the dealer's accounts is a party to. */

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { MarketRequest, RequestChanges } from "../wire/market-requests";
import type { Fill } from "../wire/objects";
import type { Streams } from "../wire/streams";

const KEPT = 200;
const CLOSENESS = ({ waits_on, asked_by }: MarketRequest) =>
  2 * Number(waits_on === "you") + Number(asked_by === "you");

/** The form that is open over the screen. */
export const requestForm = signal<{ fill: Fill } | { deal: string } | null>(null);

export class OwnRequests {
  private readonly byAccount = signal(new Map<string, MarketRequest[]>());
  private readonly followed = signal(new Map<string, ReadonlySignal<boolean>>());
  /** The last step that was told of each, since two of the accounts may share a request. */
  private readonly told = new Map<number, string>();

  /** Newest first. One that two accounts share is shown as the one that must act sees it. */
  readonly all = computed(() => {
    const seen = [...this.byAccount.value.values()].flat();
    seen.sort((a, b) => CLOSENESS(a) - CLOSENESS(b));
    return [...new Map(seen.map((one) => [one.id, one])).values()].sort((a, b) => b.id - a.id);
  });
  readonly forYou = computed(() => this.all.value.filter(({ waits_on }) => waits_on === "you"));
  readonly fresh = computed(() => [...this.followed.value.values()].every(({ value }) => value));

  constructor(
    private readonly streams: Streams,
    private readonly changed: (request: MarketRequest) => void,
  ) {}

  follow(accounts: string[]): void {
    const before = this.followed.peek();
    for (const name of before.keys()) {
      if (!accounts.includes(name)) this.streams.unsubscribe(`requests:${name}`);
    }
    const kept = [...this.byAccount.peek()].filter(([name]) => accounts.includes(name));
    this.byAccount.value = new Map(kept);
    const follow = (name: string) => before.get(name) ?? this.subscribe(name);
    this.followed.value = new Map(accounts.map((name) => [name, follow(name)]));
  }

  private subscribe(account: string): ReadonlySignal<boolean> {
    return this.streams.subscribe<RequestChanges>(`requests:${account}`, {
      snapshot: ({ requests }) => this.take(account, [], requests),
      update: ({ requests }) => this.take(account, this.byAccount.peek().get(account), requests),
    });
  }

  /** What happened before the page was opened is no news, but what a dropped line hid is. */
  private take(account: string, held: MarketRequest[] = [], changes: MarketRequest[]): void {
    const loaded = this.byAccount.peek().has(account);
    const latest = new Map(changes.map((one) => [one.id, one]));
    for (const request of latest.values()) {
      const step = `${request.state} ${request.updated_at}`;
      if (loaded && this.told.get(request.id) !== step) this.changed(request);
      this.told.set(request.id, step);
    }
    const all = [...held.filter(({ id }) => !latest.has(id)), ...latest.values()];
    const kept = all.filter(({ waits_on }, at) => waits_on || at >= all.length - KEPT);
    this.byAccount.value = new Map(this.byAccount.peek()).set(account, kept);
  }
}
