/** What is sent to the broker, and what it shows. Its orders are no part of the exchange. */

import type { OrderType, Side } from "./objects";
import type { components } from "./schema";

type Schemas = components["schemas"];

export type BrokerBranch = Schemas["BrokerBranch"];
export type BrokerOrder = Schemas["BrokerOrder"];
export type BrokerKind = BrokerOrder["kind"];
export type QueuePlace = Schemas["QueuePlace"];
export type Sweep = Schemas["Sweep"];

export interface QueuePlaces {
  symbol: string;
  account: string;
  places: QueuePlace[];
}

export interface NewBranch {
  side: Side;
  price?: string;
  trigger?: string;
  trail?: string;
}

/** Two branches cancel each other. With an `entry` they are its exits, which makes a bracket. */
export interface NewBrokerOrder {
  symbol: string;
  quantity: number;
  branches: NewBranch[];
  entry?: { side: Side; type?: OrderType; price?: string; trigger?: string };
  validity?: "day" | "gtc";
  account?: string;
}

export interface BranchChanges {
  branch: number;
  price?: string;
  trigger?: string;
}

export type BrokerRequest =
  | { type: "hold"; order: NewBrokerOrder }
  | { type: "amend-held"; broker_order: number; changes: BranchChanges }
  | { type: "cancel-held"; broker_order: number }
  | { type: "cancel-all"; account?: string; symbol?: string; side?: Side }
  | { type: "flatten"; symbol: string; reverse?: boolean; account?: string };

export type BrokerDone =
  | { action: "hold" | "amend-held" | "cancel-held" | "flatten"; broker_order: BrokerOrder }
  | { action: "cancel-all"; swept: Sweep };

export function queueStream(symbol: string, account: string): string {
  return `queue:${symbol}/${account}`;
}
