/** Says in plain words what became of a request to the operator, or of a corrected fill. */

import { STRUCK, TRADE_KINDS } from "../figures/trade-kinds";
import { t } from "../language";
import type { MarketRequest, PartyRequest, RequestKind } from "../wire/market-requests";
import type { Fill } from "../wire/objects";
import type { Sentence } from "./sentences";

export const REQUEST_KINDS: Record<RequestKind, string> = {
  review: t("Review"),
  agreement: t("Agreement"),
  claim: t("Claim"),
  move: t("Move to another client"),
  "large-trade": t("Large trade"),
  "related-position": t("Related position"),
  "married-trade": t("Married trade"),
  "direct-business": t("Direct business"),
};

const STATES: Record<MarketRequest["state"], string> = {
  confirming: t("With the other side"),
  deciding: t("With the operator"),
  paying: t("Awaiting payment"),
  done: t("Done"),
  declined: t("Declined"),
  refused: t("Refused"),
  withdrawn: t("Withdrawn"),
  lapsed: t("Lapsed"),
};

export function stateOf({ state, waits_on }: MarketRequest): string {
  return waits_on === "you" ? t("Waiting for you") : STATES[state];
}

/** The outcome ends with the operator's reason, which would read as the exchange's own words. */
export function outcomeOf({ outcome, decision }: MarketRequest): [outcome: string, reason: string] {
  const reason = decision && !decision.by_rule ? decision.reason.trim() : "";
  if (!reason || !outcome.endsWith(` ${reason}`)) return [outcome, ""];
  return [outcome.slice(0, -reason.length).trim(), reason];
}

export function describePartyRequest(request: PartyRequest): string {
  if (request.type === "request") return REQUEST_KINDS[request.request.terms.kind];
  const id = request.request_id;
  if (request.type === "withdraw-request") return t("Withdraw request %(id)s", { id });
  return request.agrees ? t("Confirm request %(id)s", { id }) : t("Decline request %(id)s", { id });
}

export function aboutRequest(request: MarketRequest): Sentence {
  const { id, state, waits_on, summary, outcome } = request;
  const calm = waits_on === "party" || waits_on === "operator";
  return {
    time: Date.parse(request.updated_at),
    tone: state === "done" ? "good" : calm ? "plain" : "warning",
    title: t("Request %(id)s: %(state)s", { id, state: stateOf(request) }),
    detail: `${summary} ${outcome}`.trim(),
  };
}

export function aboutCorrection({ trade_id: id, status, side, ...fill }: Fill): Sentence {
  const values = { lots: fill.quantity, symbol: fill.symbol, price: fill.price };
  return {
    tone: "warning",
    title: t("Trade %(id)s: %(status)s", {
      id,
      status: status === "standing" ? "" : STRUCK[status][1],
    }),
    detail:
      side === "buy"
        ? t("Your purchase of %(lots)s %(symbol)s @ %(price)s is struck out.", values)
        : t("Your sale of %(lots)s %(symbol)s @ %(price)s is struck out.", values),
  };
}

/** What no order filled. */
export function bookedDetail({ kind, trade_id: id, quantity, price }: Fill): string {
  const name = kind === "book" ? t("Moved to this account") : TRADE_KINDS[kind][1];
  return t("%(kind)s: trade %(id)s, %(quantity)s @ %(price)s.", {
    kind: name,
    id,
    quantity,
    price,
  });
}
