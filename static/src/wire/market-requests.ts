/** Requests to the operator: error trades, claims and off-market trades. */

import type { components } from "./schema";

type Schemas = components["schemas"];

export type MarketRequest = Schemas["MarketRequest"];
export type RequestKind = MarketRequest["kind"];
export type RequestPreview = Schemas["RequestPreview"];
export type Remedies = Schemas["Remedies"];
export type DealOffer = Schemas["DealOffer"];
export type DealTerms = Schemas["DealTerms"];
export type BuyingIn = Schemas["BuyingIn"];
export type BuyingIns = Schemas["BuyingIns"];
export type Terms = Schemas["NewRequest"]["terms"];

export interface RequestChanges {
  requests: MarketRequest[];
}

export type PartyRequest =
  | { type: "request"; request: { terms: Terms; reason: string; account: string } }
  | { type: "answer-request"; request_id: number; agrees: boolean; reason?: string }
  | { type: "withdraw-request"; request_id: number; reason?: string };

export type PartyDone = { action: PartyRequest["type"]; request_id: number };
