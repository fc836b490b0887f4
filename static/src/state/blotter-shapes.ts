/** What each blotter sorts by, filters on and exports, and where its history is. */

import { formatDecimal } from "../figures/decimal";
import { isLive } from "../figures/terms";
import { call, inSession } from "../wire/http";
import type { Fill, Order, Position, Trade } from "../wire/objects";
import { fillKey } from "./account";
import type { Field, Shape } from "./arranged";
import type { Page, Past } from "./listing";
import type { Profit } from "./profit";

export interface Holding extends Profit {
  position: Position;
  mark: string | null;
  place: number;
}

function text<Row>(name: string, of: Field<Row>["of"]): Field<Row> {
  return { name, of };
}

function figure<Row>(name: string, of: Field<Row>["of"]): Field<Row> {
  return { name, of, numeric: true };
}

const ORDER_FIELDS: Field<Order>[] = [
  figure("order", (order) => order.id),
  text("placed_at", (order) => order.placed_at),
  text("updated_at", (order) => order.updated_at),
  text("account", (order) => order.account),
  text("side", (order) => order.side),
  text("symbol", (order) => order.symbol),
  figure("quantity", (order) => order.quantity),
  figure("filled", (order) => order.filled),
  figure("price", (order) => order.price),
  figure("trigger", (order) => order.trigger),
  figure("average_price", (order) => order.average_price),
  text("type", (order) => order.type),
  text("validity", (order) => order.validity),
  text("status", (order) => order.status),
  text("reason", (order) => order.reason),
  text("label", (order) => order.label),
  text("entered_by", (order) => order.entered_by),
  figure("broker_order", (order) => order.broker_order),
];

/** Oldest first, so that a new order moves no row. */
export const WORKING: Shape<Order> = {
  fields: ORDER_FIELDS,
  key: (order) => order.id,
  rank: (order) => order.id,
};

export const FINISHED: Shape<Order> = {
  ...WORKING,
  rank: (order) => -Date.parse(order.updated_at),
  tie: (order) => -order.id,
};

export const FILLS: Shape<Fill> = {
  fields: [
    text("time", (fill) => fill.time),
    text("account", (fill) => fill.account),
    text("side", (fill) => fill.side),
    text("symbol", (fill) => fill.symbol),
    figure("quantity", (fill) => fill.quantity),
    figure("price", (fill) => fill.price),
    figure("order", (fill) => fill.order_id),
    figure("trade", (fill) => fill.trade_id),
    text("role", (fill) => fill.role),
    text("legs", ({ legs }) =>
      legs.map((leg) => `${leg.side} ${leg.quantity} ${leg.symbol} @ ${leg.price}`).join("; "),
    ),
    text("kind", (fill) => fill.kind),
    text("status", (fill) => fill.status),
  ],
  key: fillKey,
  rank: (fill) => -fill.trade_id,
  tie: (fill) => fill.order_id,
};

export const TRADES: Shape<Trade> = {
  fields: [
    figure("trade", (trade) => trade.id),
    text("time", (trade) => trade.time),
    text("symbol", (trade) => trade.symbol),
    figure("price", (trade) => trade.price),
    figure("quantity", (trade) => trade.quantity),
    text("taker", (trade) => trade.aggressor ?? (trade.kind === "book" ? "auction" : null)),
    text("kind", (trade) => trade.kind),
    text("status", (trade) => trade.status),
  ],
  key: (trade) => trade.id,
  rank: (trade) => -trade.id,
};

export const HOLDINGS: Shape<Holding> = {
  fields: [
    text("account", ({ position }) => position.account),
    text("symbol", ({ position }) => position.symbol),
    figure("net", ({ position }) => position.quantity),
    figure("average_price", ({ position }) => position.average_price),
    figure("mark", ({ mark }) => mark),
    text("currency", ({ position }) => position.currency),
    figure("realised_profit", ({ realised }) => formatDecimal(realised, 2)),
    figure("open_profit", ({ open }) => formatDecimal(open, 2)),
  ],
  key: ({ position }) => `${position.account} ${position.symbol}`,
  rank: ({ place }) => place,
};

function pages<Row>(route: string): Past<Row>["read"] {
  return (next, query) =>
    call<Page<Row>>(inSession(`${route}/${next ? new URL(next).search : `?${query}`}`));
}

export const PAST_ORDERS: Past<Order> = {
  async read(next, query) {
    const page = await pages<Order>("orders")(next, query);
    return { ...page, results: page.results.filter((order) => !isLive(order)) };
  },
  streamOf: (order) => order.account,
};

export const PAST_FILLS: Past<Fill> = { read: pages("fills"), streamOf: (fill) => fill.account };

export const PAST_TRADES: Past<Trade> = { read: pages("trades"), streamOf: () => "trades" };
