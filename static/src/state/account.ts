/** One account's orders, fills and positions. */

import { signal } from "@preact/signals";
import { isLive } from "../figures/terms";
import type { AccountChanges } from "../wire/frames";
import type { Fill, Order, Position } from "../wire/objects";
import type { Reader } from "../wire/streams";

export const KEPT = 200;

/** Hears what happened to the account, also while the line was down. */
export interface AccountListener {
  filled(fills: Fill[]): void;
  changed(before: Order, after: Order): void;
}

export class Account implements Reader<AccountChanges> {
  readonly live = signal(new Map<number, Order>());
  /** Oldest first, like the fills. */
  readonly finished = signal<Order[]>([]);
  readonly fills = signal<Fill[]>([]);
  readonly positions = signal(new Map<string, Position>());
  private loaded = false;

  constructor(
    readonly name: string,
    private readonly listener: AccountListener,
  ) {}

  snapshot({ orders, fills, positions }: AccountChanges): void {
    if (this.loaded) {
      const known = new Set(this.fills.peek().map(fillKey));
      const missed = fills.filter((fill) => !known.has(fillKey(fill)));
      this.announce(orders, missed);
    }
    this.loaded = true;
    this.live.value = new Map();
    this.finished.value = [];
    this.fills.value = [];
    this.positions.value = new Map();
    this.apply({ orders, fills, positions });
  }

  update(changes: AccountChanges): void {
    this.announce(changes.orders, changes.fills);
    this.apply(changes);
  }

  private apply({ orders, fills, positions }: AccountChanges): void {
    const live = new Map(this.live.peek());
    const finished: Order[] = [];
    for (const order of orders) {
      // An order amended to another account is now that account's to show.
      const ours = order.account === this.name;
      if (ours && isLive(order)) live.set(order.id, order);
      else live.delete(order.id);
      if (ours && !isLive(order)) finished.push(order);
    }
    if (orders.length) this.live.value = live;
    if (finished.length) this.finished.value = [...this.finished.peek(), ...finished].slice(-KEPT);
    if (fills.length) this.fills.value = [...this.fills.peek(), ...fills].slice(-KEPT);
    if (positions.length) {
      const changed = positions.map((position) => [position.symbol, position] as const);
      this.positions.value = new Map([...this.positions.peek(), ...changed]);
    }
  }

  private announce(orders: Order[], fills: Fill[]): void {
    for (const order of orders) {
      const before = this.live.peek().get(order.id);
      if (before && before.status !== order.status) this.listener.changed(before, order);
    }
    if (fills.length) this.listener.filled(fills);
  }
}

/** An account that trades with itself has both sides of one trade. */
export function fillKey(fill: Fill): string {
  return `${fill.trade_id}:${fill.side}`;
}
