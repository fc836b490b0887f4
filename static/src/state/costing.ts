/** What the ticket's order would cost. An answer is only ever shown for the order that it is of. */

import { signal } from "@preact/signals";
import { isNumber } from "../figures/decimal";
import { type CostedOrder, PASSING_FAULTS, type Reply, type Send } from "../wire/frames";
import type { Instrument, OrderCost } from "../wire/objects";
import { type Draft, fieldsOf, tryLots, valuedAt } from "./draft";
import { headed } from "./reject-headings";

export const PAUSE_MS = 250;
export const REFRESH_MS = 1000;

export interface Costed {
  cost: OrderCost | null;
  /** Why the order would be refused. */
  refusal: string | null;
}

export class Costing {
  private readonly answer = signal<{ key: string; is: Costed } | null>(null);
  private asked: { id: string; key: string } | null = null;
  private wanted = "";
  private timer: ReturnType<typeof setTimeout> | null = null;
  private count = 0;

  constructor(private readonly send: Send) {}

  of(order: CostedOrder | null): Costed | null {
    const answer = this.answer.value;
    return answer?.key === JSON.stringify(order) ? answer.is : null;
  }

  /** A new order waits for a pause in the typing. The same one again is a refresh, and is paced. */
  want(order: CostedOrder | null): void {
    const key = JSON.stringify(order);
    const same = key === this.wanted;
    if (same && this.timer !== null) return;
    if (this.timer !== null) clearTimeout(this.timer);
    if (!same) this.answer.value = this.asked = null;
    this.wanted = key;
    this.timer = order && setTimeout(() => this.ask(order), same ? REFRESH_MS : PAUSE_MS);
  }

  receive(reply: Reply): void {
    if (reply.id !== this.asked?.id) return;
    const { key } = this.asked;
    if (reply.ok && reply.action === "cost") {
      const { cost } = reply;
      this.answer.value = {
        key,
        is: { cost, refusal: cost.refusal ? headed(cost.refusal) : null },
      };
    } else if (!reply.ok && PASSING_FAULTS.has(reply.code)) {
      this.want(JSON.parse(key));
    } else if (!reply.ok) {
      // A session that is not being cleared has no costs, which is no fault of the order's.
      const refusal = reply.code === "session" ? null : headed(reply);
      this.answer.value = { key, is: { cost: null, refusal } };
    }
  }

  private ask(order: CostedOrder): void {
    this.timer = null;
    this.asked = { id: `cost-${++this.count}`, key: JSON.stringify(order) };
    this.send({ type: "cost", id: this.asked.id, order });
  }
}

/** Null until enough is typed. A future's fees and margin need no price. */
export function costedOrder(
  draft: Draft,
  contract: Instrument,
  account: string,
): CostedOrder | null {
  const quantity = tryLots(draft.quantity);
  if (!quantity) return null;
  const order = { symbol: contract.symbol, side: draft.side, quantity, account };
  if (draft.type === "cabinet") return { ...order, price: contract.tick };
  const takes = fieldsOf(draft);
  if (!takes.price && !takes.trigger) return order;
  const price = valuedAt(draft, contract).trim();
  if (isNumber(price)) return { ...order, price };
  return !price && contract.kind === "future" ? order : null;
}
