/** What each kind of request would put in the market. */

import type { OrderChanges, Request } from "../wire/frames";
import type { Order } from "../wire/objects";
import type { Desk } from "./desk";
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
    default:
      return [];
  }
}

type Changes = Pick<Intent, keyof OrderChanges & keyof Intent>;

/** A size that was accepted once is not questioned again, unless it grows. */
export function amending(order: Order | undefined, changes: Changes): Intent[] {
  if (!order) return [];
  const { symbol, side } = order;
  const quantity = (changes.quantity ?? 0) > order.quantity ? changes.quantity : null;
  const trigger = order.status === "waiting" ? (changes.trigger ?? order.trigger) : null;
  return [{ symbol, side, quantity, price: changes.price, trigger }];
}
