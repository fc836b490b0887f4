/** The prices at which a dealer has something in one contract. */

import type { Order, Side } from "../wire/objects";

export interface OwnLevel {
  kind: "order" | "stop";
  side: Side;
  price: string;
  quantity: number;
}

/** Orders at one price are added together, and a stop is at its trigger. */
export function ownLevels(orders: readonly Order[], symbol: string): OwnLevel[] {
  const levels = new Map<string, OwnLevel>();
  for (const order of orders) {
    if (order.symbol !== symbol || order.status === "inactive") continue;
    const kind = order.status === "waiting" ? "stop" : "order";
    const [side, price] = [order.side, kind === "stop" ? order.trigger : order.price];
    if (price === null) continue;
    const key = `${kind}${side}${price}`;
    const quantity = (levels.get(key)?.quantity ?? 0) + order.remaining;
    levels.set(key, { kind, side, price, quantity });
  }
  return [...levels.values()];
}
