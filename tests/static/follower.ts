/**
 * The terminal's own `Desk`, for `tests/terminal/test_stream_merging.py`, which is its line to a
 * real server. Each line of input gets one line of output: what the desk sent, and what it holds.
 */

import { createInterface } from "node:readline";
import { BrokerOrders } from "../../static/src/state/broker-orders";
import { Desk } from "../../static/src/state/desk";
import { featureOf } from "../../static/src/state/features";
import type { Socket } from "../../static/src/wire/connection";
import type { Book } from "../../static/src/wire/objects";

interface Told {
  desk: string;
  open?: string[];
  frame?: string;
  close?: boolean;
  show?: boolean;
}

// The test alone says when the line drops and is dialled again.
globalThis.setTimeout = (() => 0) as unknown as typeof setTimeout;

function byId<Item extends { id: number }>(items: Item[]): Item[] {
  return items.toSorted((a, b) => a.id - b.id);
}

function follower(symbols: string[]) {
  const sent: string[] = [];
  const socket: Socket = {
    send: (text) => sent.push(`${text}`),
    close: () => {},
    onmessage: null,
    onclose: null,
  };
  const shelf = () => ({ read: () => [], write: () => {} });
  const desk = new Desk(
    () => socket,
    shelf,
    async () => [],
  );
  const books = symbols.map((symbol) => desk.feeds.watch<Book>(`book:${symbol}`));
  const { blotter, instruments, tape } = desk;
  const held = featureOf(desk, BrokerOrders);

  function holdings() {
    const fresh = [blotter.fresh, desk.quotesFresh, desk.tapeFresh, ...books.map((b) => b.fresh)];
    if (!desk.session.value || !fresh.every(({ value }) => value)) return null;
    return {
      working: blotter.working.value,
      finished: byId(blotter.finished.value),
      fills: blotter.fills.value,
      // A position is sent when it changes. The terminal values it at the live mark itself.
      positions: Object.fromEntries(
        blotter.positions.value.map(({ mark, open_profit, ...rest }) => [rest.symbol, rest]),
      ),
      held: byId([...held.live.value, ...held.finished.value]),
      // A book's own sequence is when it was read, and not when it changed.
      books: books.map(({ data }) => ({ ...data.value, sequence: 0 })),
      instruments: instruments.symbols.value.map((symbol) => instruments.get(symbol)),
      trades: tape.trades.value,
    };
  }
  return { sent, socket: socket as WebSocket, desk, holdings };
}

const followers = new Map<string, ReturnType<typeof follower>>();

for await (const line of createInterface({ input: process.stdin })) {
  const told: Told = JSON.parse(line);
  const one = followers.get(told.desk) ?? follower(told.open ?? []);
  followers.set(told.desk, one);
  if (told.open) one.desk.connection.open();
  if (told.frame) one.socket.onmessage?.({ data: told.frame } as MessageEvent);
  if (told.close) one.socket.onclose?.({ code: 1006 } as CloseEvent);
  console.log(JSON.stringify({ sent: one.sent.splice(0), holds: told.show && one.holdings() }));
}
