/** The orders that the broker holds for the dealer's accounts. */

import { computed, signal } from "@preact/signals";
import type { BrokerOrder } from "../wire/broker";
import type { AccountChanges, StreamFrame } from "../wire/frames";
import type { Side } from "../wire/objects";
import { aboutHeldChange } from "./broker-sentences";
import type { Desk } from "./desk";

const STREAM = "account:";
/** Finished ones, for each account. A snapshot has as many. */
export const KEPT = 50;

export interface HeldStop {
  order: BrokerOrder;
  branch: number;
  side: Side;
  trigger: string;
  price: string | null;
  lots: number;
}

export class BrokerOrders {
  private readonly byAccount = signal(new Map<string, Map<number, BrokerOrder>>());
  private readonly all = computed(() =>
    this.desk.blotter.accounts.value.flatMap((name) => [
      ...(this.byAccount.value.get(name)?.values() ?? []),
    ]),
  );

  /** Oldest first, so that a new one moves no row. */
  readonly live = computed(() => this.all.value.filter(isHeld).sort((a, b) => a.id - b.id));
  readonly finished = computed(() => newestFinished(this.all.value));

  constructor(private readonly desk: Desk) {
    desk.overhear((frame) => {
      if (frame.stream.startsWith(STREAM)) this.receive(frame);
    });
  }

  /** The stops that have not fired, with a bracket's whose entry has yet to fill. */
  stopsIn(symbol: string, account: string | undefined): HeldStop[] {
    const orders = this.live.value.filter((o) => o.symbol === symbol && o.account === account);
    return orders.flatMap((order) =>
      order.branches.flatMap(({ side, trigger, price, state }, branch) =>
        trigger && (state === "held" || state === "pending")
          ? [{ order, branch, side, trigger, price, lots: lotsLeft(order) }]
          : [],
      ),
    );
  }

  private receive({ type, stream, data }: StreamFrame): void {
    const changed = (data as AccountChanges).broker_orders ?? [];
    if (type === "update" && changed.length === 0) return;
    const account = stream.slice(STREAM.length);
    const known = this.byAccount.peek().get(account);
    const orders = new Map(type === "update" ? known : []);
    for (const order of changed) {
      const before = known?.get(order.id);
      // A snapshot may be ahead of the updates that follow it, and a finished order stays finished.
      if (type === "update" && before && !isHeld(before)) continue;
      orders.set(order.id, order);
      for (const said of before ? aboutHeldChange(before, order) : []) this.desk.messages.say(said);
    }
    for (const { id } of newestFinished([...orders.values()]).slice(KEPT)) orders.delete(id);
    this.byAccount.value = new Map(this.byAccount.peek()).set(account, orders);
  }
}

export function isHeld({ status }: BrokerOrder): boolean {
  return status === "working";
}

/** What its branches are for now, or will be once a bracket's entry has filled. */
export function lotsLeft({ armed, filled, quantity }: BrokerOrder): number {
  return Math.max((armed || quantity) - filled, 0);
}

function newestFinished(orders: BrokerOrder[]): BrokerOrder[] {
  return orders
    .filter((order) => !isHeld(order))
    .sort((a, b) => b.updated_at.localeCompare(a.updated_at) || b.id - a.id);
}

export function hasFired({ branches }: BrokerOrder): boolean {
  return branches.some(({ state }) => state === "fired");
}
