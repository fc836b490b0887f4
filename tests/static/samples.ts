/** Wire objects for tests, and a desk on a socket that the test plays the server of. */

import type { TestContext } from "node:test";
import { Desk } from "../../static/src/state/desk";
import type { Socket } from "../../static/src/wire/connection";
import type { ClientFrame, ServerFrame } from "../../static/src/wire/frames";
import type { Clock, Fill, Instrument, Order, Position } from "../../static/src/wire/objects";

export const NINE = "2012-05-21T09:00:00+08:00";

export const CLOCK: Clock = {
  status: "running",
  time: NINE,
  speed: 1,
  held: false,
  next_phase: "pause",
  next_phase_at: "2012-05-21T12:45:00+08:00",
  next_phase_of: ["FKLI"],
  notice: null,
};

export const FKLI: Instrument = {
  symbol: "FKLIM2",
  product: "FKLI",
  kind: "future",
  name: "FBM KLCI futures",
  venue: "bmd",
  currency: "MYR",
  month: "2012-06",
  last_day: "2012-06-29",
  expires_at: "2012-06-29T17:15:00+08:00",
  tick: "0.5",
  ticks: [{ start: "0.0", tick: "0.5" }],
  lot: 1,
  decimals: 1,
  point_value: "50.00",
  max_quantity: 500,
  order_types: ["limit", "market", "market-limit", "stop", "stop-limit"],
  entry: null,
  phase: "open",
  stopped_until: null,
  reference: "1600.0",
  lower_limit: "1280.0",
  upper_limit: "1920.0",
  band_low: "1560.0",
  band_high: "1640.0",
  no_cancellation_range: "10.0",
  bid: "1599.5",
  bid_quantity: 5,
  ask: "1600.5",
  ask_quantity: 5,
  implied_bid: null,
  implied_bid_quantity: 0,
  implied_ask: null,
  implied_ask_quantity: 0,
  last: null,
  last_quantity: 0,
  change: null,
  open: null,
  high: null,
  low: null,
  volume: 0,
  vwap: null,
  open_interest: 0,
  fixed_settlement: null,
  settlement: null,
  mark: "1600.0",
  indicative_price: null,
  indicative_volume: 0,
  stock: null,
  option: null,
  spread: null,
  valuation: null,
};

export const ORDER: Order = {
  id: 7,
  client_order_id: null,
  label: null,
  account: "ali",
  symbol: "FKLIM2",
  side: "buy",
  type: "limit",
  validity: "day",
  expires_on: null,
  quantity: 5,
  filled: 0,
  remaining: 5,
  price: "1600.0",
  trigger: null,
  minimum_quantity: null,
  display_quantity: null,
  average_price: null,
  status: "working",
  reason: null,
  placed_at: NINE,
  updated_at: NINE,
  quote: false,
  entered_by: "ali",
  broker_order: null,
};

export const FILL: Fill = {
  trade_id: 1,
  order_id: 7,
  account: "ali",
  symbol: "FKLIM2",
  side: "buy",
  price: "1600.0",
  quantity: 2,
  role: "resting",
  kind: "book",
  status: "standing",
  replaces: null,
  replaced_by: null,
  time: NINE,
  legs: [],
};

export const POSITION: Position = {
  account: "ali",
  symbol: "FKLIM2",
  currency: "MYR",
  point_value: "50.00",
  quantity: 3,
  bought: 3,
  sold: 0,
  average_price: "1600.1667",
  cost: "240025.00",
  mark: "1600.0",
  realised_profit: "0.10",
  open_profit: "-25.00",
};

/** Must be made inside a test, whose timers it stops. */
export class Line {
  readonly sockets: Socket[] = [];
  desk: Desk;
  private sent: ClientFrame[] = [];
  private readonly stored = new Map<string, string>();

  constructor(context: TestContext) {
    context.mock.timers.enable({ apis: ["setTimeout"] });
    this.desk = this.reload();
  }

  /** A new page in the same tab. */
  reload(): Desk {
    const dial = () => {
      const send = (text: string) => this.sent.push(JSON.parse(text));
      const socket: Socket = { send, close() {}, onmessage: null, onclose: null };
      this.sockets.push(socket);
      return socket;
    };
    this.desk = new Desk(
      dial,
      (name) => ({
        read: () => JSON.parse(this.stored.get(name) ?? "[]"),
        write: (items) => this.stored.set(name, JSON.stringify(items)),
      }),
      async () => [],
    );
    this.desk.connection.open();
    return this.desk;
  }

  greet(accounts = ["ali"]): this {
    const session = { slug: "demo", name: "Demo", depth: 5, accounts, clock: CLOCK };
    const roles = { operates: false, risk_for: [] };
    this.say({ type: "hello", protocol: 1, user: "ali", session: { ...session, ...roles } });
    return this;
  }

  say(frame: ServerFrame): void {
    const socket = this.sockets.at(-1) as WebSocket;
    socket.onmessage?.({ data: JSON.stringify(frame) } as MessageEvent);
  }

  snapshot(stream: string, sequence: number, data: unknown): void {
    this.say({ type: "snapshot", stream, sequence, data });
  }

  update(stream: string, sequence: number, previous: number, data: unknown): void {
    this.say({ type: "update", stream, sequence, previous, data });
  }

  hangUp(code = 1006): void {
    (this.sockets.at(-1) as WebSocket).onclose?.({ code } as CloseEvent);
  }

  /** What the desk has sent since this was last asked. */
  heard(): ClientFrame[] {
    const sent = this.sent;
    this.sent = [];
    return sent;
  }

  titles(): string[] {
    return this.desk.messages.all.value.map((message) => message.title);
  }
}
