/** The dealer's own orders in one contract, as the chips that stand beside their prices. */

import type { PriceRows } from "../../figures/price-rows";
import { lotsLeft } from "../../state/broker-orders";
import type { BrokerOrder } from "../../wire/broker";
import type { Request } from "../../wire/frames";
import type { Order, Side } from "../../wire/objects";

/** An order on the exchange, or a branch that the broker still holds. */
export type Part = { order: Order } | { held: BrokerOrder; branch: number };

/** All of one kind at one price, which are cancelled and moved together. */
export interface Chip {
  key: string;
  side: Side;
  row: number;
  kind: "limit" | "inactive" | "stop" | "trail" | "target";
  broker: boolean;
  lots: number;
  parts: Part[];
  /** It is not yet there, or soon won't be, and so takes no click. */
  state?: "pending" | "leaving" | "dragged";
  /** It is either end of a drag, so nothing has been sent for it. */
  moving?: boolean;
}

type Piece = Omit<Chip, "key" | "row"> & { at: string | null | undefined };

export function chipsOf(
  orders: Order[],
  held: BrokerOrder[],
  unanswered: Request[],
  rows: PriceRows,
): Chip[] {
  const pieces = [...orders.map(pieceOf), ...held.flatMap(branchesOf)]
    .flatMap((piece) => asRequested(piece, unanswered))
    .concat(unanswered.flatMap(toCome));
  const chips = new Map<string, Chip>();
  for (const { at, ...piece } of pieces) {
    if (at === null || at === undefined) continue;
    const row = rows.rowOf(at);
    const key = [piece.side, row, piece.kind, piece.broker, piece.state].join();
    const { lots = 0, parts = [] } = chips.get(key) ?? {};
    chips.set(key, {
      ...piece,
      key,
      row,
      lots: lots + piece.lots,
      parts: [...parts, ...piece.parts],
    });
  }
  return [...chips.values()];
}

function pieceOf(order: Order): Piece {
  const { side, status, remaining: lots } = order;
  const kind = status === "waiting" ? "stop" : status === "inactive" ? "inactive" : "limit";
  const at = kind === "stop" ? order.trigger : order.price;
  return { side, at, kind, broker: !!order.broker_order, lots, parts: [{ order }] };
}

function branchesOf(held: BrokerOrder): Piece[] {
  const lots = lotsLeft(held);
  return held.branches.flatMap(({ side, price, trigger, trail, state, orders }, branch) => {
    const unsent = state === "fired" && held.stalled && orders.length === 0;
    if ((state !== "held" && state !== "pending" && !unsent) || !lots) return [];
    const kind = trail ? "trail" : trigger ? "stop" : "target";
    return [{ side, at: trigger ?? price, kind, broker: true, lots, parts: [{ held, branch }] }];
  });
}

function asRequested(piece: Piece, unanswered: Request[]): Piece[] {
  const leaving: Piece = { ...piece, state: "leaving" };
  for (const request of unanswered) {
    if (!piece.parts.some((part) => isAbout(request, part))) continue;
    if (request.type !== "amend" && request.type !== "amend-held") return [leaving];
    const at = request.changes.trigger ?? request.changes.price;
    if (at) return [leaving, { ...piece, at, state: "pending" }];
  }
  return [piece];
}

function isAbout(request: Request, part: Part): boolean {
  if ("order" in part) {
    const changes = request.type === "amend" || request.type === "cancel";
    return changes && request.order_id === part.order.id;
  }
  if (request.type === "cancel-held") return request.broker_order === part.held.id;
  if (request.type !== "amend-held") return false;
  return request.broker_order === part.held.id && request.changes.branch === part.branch;
}

function toCome(request: Request): Piece[] {
  if (request.type !== "place" && request.type !== "hold") return [];
  const direct = request.type === "place" ? request.order : request.order.entry;
  const sent = direct ? [direct] : request.type === "hold" ? request.order.branches : [];
  return sent.map(({ side, price, trigger }) => ({
    side,
    at: trigger ?? price,
    kind: trigger ? "stop" : "limit",
    broker: !direct,
    lots: request.order.quantity,
    parts: [],
    state: "pending",
  }));
}
