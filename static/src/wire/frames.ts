/** The socket's frames, as docs/socket.md describes them. */

import type { BrokerDone, BrokerOrder, BrokerRequest } from "./broker";
import type { PartyDone, PartyRequest } from "./market-requests";
import type {
  Clock,
  ComingAction,
  Cover,
  Fill,
  FixingValue,
  Instrument,
  Leg,
  Order,
  OrderCost,
  OrderType,
  Position,
  PositionMove,
  Preview,
  Session,
  Side,
  StockQuote,
  Trade,
  Validity,
} from "./objects";

export interface InstrumentChanges {
  instruments: Instrument[];
  removed: string[];
}

export interface StockChanges {
  stocks: StockQuote[];
}

export interface TradeChanges {
  trades: Trade[];
  corrected?: Trade[];
}

export interface AccountChanges {
  orders: Order[];
  fills: Fill[];
  positions: Position[];
  moves?: PositionMove[];
  broker_orders?: BrokerOrder[];
  corrected?: Fill[];
}

export interface Clearing {
  fixings: FixingValue[];
  actions: ComingAction[];
}

export type CostedOrder = Pick<NewOrder, "symbol" | "side" | "quantity" | "price" | "account">;

/** A `quantity` of 0 withdraws the last one. */
export interface NewInstruction {
  symbol: string;
  quantity: number;
  exercise: boolean;
  account: string;
}

export interface NewOrder {
  symbol: string;
  side: Side;
  quantity: number;
  type: OrderType;
  validity: Validity;
  price?: string;
  trigger?: string;
  expires_on?: string;
  minimum_quantity?: number;
  display_quantity?: number;
  account?: string;
}

export interface OrderChanges {
  quantity?: number;
  price?: string;
  trigger?: string;
  account?: string;
  validity?: Validity;
  expires_on?: string;
}

export interface NewSpread {
  legs: Leg[];
  cover?: Cover;
  /** A tailor-made combination is made together with its first order. */
  order?: { side: Side; quantity: number; price: string; account?: string };
}

/** A side that is left out is withdrawn. */
export interface NewQuote {
  symbol: string;
  bid?: string;
  bid_quantity?: number;
  ask?: string;
  ask_quantity?: number;
}

export type Request =
  | { type: "place"; order: NewOrder }
  | { type: "amend"; order_id: number; changes: OrderChanges }
  | { type: "cancel" | "deactivate" | "activate"; order_id: number }
  | { type: "keep-orders"; account: string }
  | { type: "spread"; spread: NewSpread }
  | { type: "rfq"; request: { symbol: string; quantity?: number } }
  | { type: "quote"; quote: { quotes: NewQuote[]; account?: string } }
  | { type: "exercise"; instruction: NewInstruction }
  | {
      type: "tender";
      delivery_id?: number;
      tender: { quantity: number; tonnes: string; account: string; symbol?: string };
    }
  | { type: "answer-tender"; task_id: number; accept: boolean; account?: string }
  | BrokerRequest
  | PartyRequest
  | { type: "line"; line: string; account?: string };

export type Action = Exclude<Request["type"], "line">;

type Done = { ok: true; repeated: boolean } & (
  | { action: "place" | "amend" | "cancel" | "deactivate" | "activate"; order: Order }
  | { action: "spread" | "rfq"; instrument: Instrument | null; order?: Order | null }
  | { action: "quote" | "keep-orders" | "exercise" | "tender" | "answer-tender" }
  | BrokerDone
  | PartyDone
);

export type Reply = { type: "reply"; id: string } & (
  | Done
  | { ok: true; action: "preview"; preview: Preview }
  | { ok: true; action: "cost"; cost: OrderCost }
  | { ok: false; code: string; detail: string }
);

export type StreamFrame =
  | { type: "snapshot"; stream: string; sequence: number; data: unknown }
  | { type: "update"; stream: string; sequence: number; previous: number; data: unknown };

export type ServerFrame =
  | { type: "hello"; protocol: number; user: string; session: Session }
  | { type: "clock"; clock: Clock }
  | { type: "resync" }
  | { type: "error"; code: string; detail: string; stream?: string | null }
  | StreamFrame
  | Reply;

export type ClientFrame =
  | { type: "subscribe" | "unsubscribe"; stream: string }
  | { type: "resolve"; id: string }
  | { type: "cancel-on-disconnect"; id: string; on: boolean }
  | { type: "preview"; id: string; spread: NewSpread }
  | { type: "cost"; id: string; order: CostedOrder }
  | (Request & { id: string });

/** Sends a frame, and says whether the line was up to take it. */
export type Send = (frame: ClientFrame) => boolean;

/** Refusals that say nothing about what was asked, so that it is worth asking again. */
export const PASSING_FAULTS = new Set(["storage", "unavailable", "throttle", "internal"]);
/** Refusals that leave it open whether a request took effect. */
export const DOUBTFUL_FAULTS = new Set(["unavailable", "internal"]);
export const ASK_AGAIN_MS = 1000;
