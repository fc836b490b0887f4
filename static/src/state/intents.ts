/** What each kind of request would put in the market. */

import type { Request } from "../wire/frames";
import type { Order } from "../wire/objects";
import { BrokerOrders } from "./broker-orders";
import type { Desk } from "./desk";
import { featureOf } from "./features";
import type { Intent } from "./warnings";

/** None for a request that only takes orders out, or is no order at all. */
export function intentsOf(request: Request, desk: Desk): Intent[] {
  const working = (id: number) => desk.blotter.working.peek().find((order) => order.id === id);
  switch (request.type) {
    case "place":
      return [request.order];
    case "amend":
      return amending(working(request.order_id), request.changes);
    case "activate": {
      const order = working(request.order_id);
      return order ? [{ ...order, quantity: order.remaining }] : [];
    }
    case "quote":
      return request.quote.quotes.flatMap(({ symbol, bid, bid_quantity, ask, ask_quantity }) => {
        const sides: Intent[] = [
          { symbol, side: "buy", price: bid, quantity: bid_quantity },
          { symbol, side: "sell", price: ask, quantity: ask_quantity },
        ];
        return sides.filter(({ price }) => price);
      });
    case "spread": {
      const { legs, order } = request.spread;
      // It has no price of its own to go by until it is listed.
      return order && legs[0] ? [{ ...order, symbol: legs[0].symbol, price: null }] : [];
    }
    case "hold": {
      const { symbol, quantity, entry, branches } = request.order;
      // A bracket's exits are priced for where the market will be, once the entry has filled.
      return (entry ? [entry] : branches).map((terms) => ({ ...terms, symbol, quantity }));
    }
    case "amend-held":
      return amendingHeld(desk, request.broker_order, request.changes);
    case "flatten":
      return closing(desk, request.symbol, request.account, !!request.reverse);
    default:
      return [];
  }
}

type Changes = Pick<Intent, "quantity" | "price" | "trigger">;

/** A size that was accepted once is not questioned again, unless it grows. */
export function amending(order: Order | undefined, changes: Changes): Intent[] {
  if (!order) return [];
  const { symbol, side } = order;
  const quantity = (changes.quantity ?? 0) > order.quantity ? changes.quantity : null;
  const trigger = order.status === "waiting" ? (changes.trigger ?? order.trigger) : null;
  return [{ symbol, side, quantity, price: changes.price, trigger }];
}

export function amendingHeld(desk: Desk, id: number, changes: Changes & { branch: number }) {
  const order = featureOf(desk, BrokerOrders)
    .live.peek()
    .find((held) => held.id === id);
  const branch = order?.branches[changes.branch];
  if (!order || !branch) return [];
  const trigger = changes.trigger ?? branch.trigger;
  const price = branch.state === "pending" && !trigger ? null : changes.price;
  return [{ symbol: order.symbol, side: branch.side, price, trigger }] satisfies Intent[];
}

/** Getting out is never too large, and with no position it only cancels. */
export function closing(
  desk: Desk,
  symbol: string,
  account: string | null | undefined,
  reverse: boolean,
): Intent[] {
  const holder = account ?? desk.blotter.accounts.peek()[0];
  const positions = desk.blotter.positions.peek();
  const held = positions.find((one) => one.symbol === symbol && one.account === holder)?.quantity;
  if (!held && desk.blotter.fresh.peek()) return [];
  const lots = held ?? 0;
  return [
    { symbol, side: lots > 0 ? "sell" : "buy", quantity: reverse ? 2 * Math.abs(lots) : null },
  ];
}
