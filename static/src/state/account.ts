/** One account's orders, fills and positions. */

import { signal } from "@preact/signals";
import { isLive } from "../figures/terms";
import { isStruck } from "../figures/trade-kinds";
import type { AccountChanges } from "../wire/frames";
import type { Fill, Order, Position, PositionMove } from "../wire/objects";
import type { Reader } from "../wire/streams";

export const KEPT = 200;

/** Hears what happened to the account, also while the line was down. */
export interface AccountListener {
  filled(fills: Fill[]): void;
  changed(before: Order, after: Order): void;
  expired(lots: number, position: Position): void;
  moved(move: PositionMove): void;
  corrected(fill: Fill): void;
}

export class Account implements Reader<AccountChanges> {
  readonly live = signal(new Map<number, Order>());
  /** Oldest first, like the fills. */
  readonly finished = signal<Order[]>([]);
  readonly fills = signal<Fill[]>([]);
  /** Those that were struck out while the page was open, however old. */
  readonly corrected = signal<Fill[]>([]);
  readonly positions = signal(new Map<string, Position>());
  private loaded = false;

  constructor(
    readonly name: string,
    private readonly listener: AccountListener,
  ) {}

  snapshot(changes: AccountChanges): void {
    if (this.loaded) {
      const standing = new Set(this.fills.peek().map((fill) => isStruck(fill) || fillKey(fill)));
      const missed = changes.fills.filter((fill) => isStruck(fill) && standing.has(fillKey(fill)));
      for (const fill of missed) this.listener.corrected(fill);
      if (missed.length) this.correct(missed);
      this.announce(this.unseen(changes));
    }
    this.loaded = true;
    this.live.value = new Map();
    this.finished.value = [];
    this.fills.value = [];
    this.positions.value = new Map();
    this.apply(changes);
  }

  update(changes: AccountChanges): void {
    const unseen = this.unseen(changes);
    for (const fill of changes.corrected ?? []) this.listener.corrected(fill);
    this.announce(unseen);
    this.apply(unseen);
    if (changes.corrected?.length) this.correct(changes.corrected);
  }

  private correct(corrected: Fill[]): void {
    const now = new Map(corrected.map((fill) => [fillKey(fill), fill]));
    this.fills.value = this.fills.peek().map((fill) => now.get(fillKey(fill)) ?? fill);
    this.corrected.value = [...this.corrected.peek(), ...corrected].slice(-KEPT);
  }

  /** A snapshot may be ahead of the updates that follow it, and a finished order stays finished. */
  private unseen({ orders, fills, positions, moves }: AccountChanges): AccountChanges {
    const finished = new Set(this.finished.peek().map((order) => order.id));
    const known = new Set(this.fills.peek().map(fillKey));
    return {
      orders: orders.filter((order) => !finished.has(order.id)),
      fills: fills.filter((fill) => !known.has(fillKey(fill))),
      positions,
      moves,
    };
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

  private announce({ orders, fills, positions, moves = [] }: AccountChanges): void {
    for (const order of orders) {
      const before = this.live.peek().get(order.id);
      if (before && before.status !== order.status) this.listener.changed(before, order);
    }
    if (fills.length) this.listener.filled(fills);
    for (const move of moves) {
      const position = positions.find(({ symbol }) => symbol === move.symbol);
      if (position && move.reason === "cash-settlement") this.listener.expired(move.lots, position);
      else this.listener.moved(move);
    }
    for (const after of positions) {
      // An option also leaves its series when a corporate action changes the strike.
      if (after.symbol.includes(" ") || moves.some(({ symbol }) => symbol === after.symbol))
        continue;
      const before = this.positions.peek().get(after.symbol);
      // Only expiry closes lots with no trade.
      const left = before && before.quantity + traded(after) - traded(before);
      if (left && after.quantity === 0) this.listener.expired(left, after);
    }
  }
}

function traded({ bought, sold }: Position): number {
  return bought - sold;
}

/** An account that trades with itself has both sides of one trade, and a moved fill two accounts. */
export function fillKey(fill: Fill): string {
  return `${fill.trade_id}:${fill.side}:${fill.account}`;
}
