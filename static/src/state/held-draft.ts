/** The broker order that the ticket's draft makes. */

import { otherSide } from "../figures/terms";
import { t } from "../language";
import type { NewBranch, NewBrokerOrder } from "../wire/broker";
import type { Side } from "../wire/objects";
import { describeHolding } from "./broker-sentences";
import { type Draft, DraftError, lots, type Plan, price } from "./draft";

export const PLANS: Record<Plan, string> = {
  bracket: t("Bracket"),
  oco: t("OCO"),
  "trailing-stop": t("Trailing stop"),
  "held-stop": t("Held stop"),
};

type Priced = "price" | "trigger" | "target" | "trail";

/** Which prices the plan takes. The others are greyed, and never sent. */
export function planFields({ plan, type }: Draft): Record<Priced, boolean> {
  return {
    price: plan === "bracket" ? type === "limit" : plan !== "trailing-stop",
    trigger: plan !== "trailing-stop",
    target: plan === "bracket",
    trail: plan !== "held-stop",
  };
}

/** Whether anything goes to the exchange at once. The broker takes a stop in any phase. */
export function needsPhase({ plan }: Draft): boolean {
  return plan !== "trailing-stop" && plan !== "held-stop";
}

export function holdingOf(draft: Draft, symbol: string, account?: string): NewBrokerOrder {
  const quantity = lots("quantity", draft.quantity);
  const terms = termsOf(draft, (field) => price(field, draft[field]));
  if (needsPhase(draft) && typed(draft, "trigger") && typed(draft, "trail")) {
    throw new DraftError("trail", t("Give a stop or a trail, not both."));
  }
  if (terms.branches.length === 0) {
    throw new DraftError("target", t("Give a target, a stop-loss or a trail."));
  }
  return { symbol, quantity, account, ...terms };
}

export function describePlan(draft: Draft, symbol: string): string {
  const terms = termsOf(draft, (field) => draft[field].trim() || "…");
  return describeHolding({ symbol, quantity: draft.quantity, ...terms });
}

function typed(draft: Draft, field: Priced): boolean {
  return draft[field].trim() !== "";
}

function termsOf(
  draft: Draft,
  read: (field: Priced) => string,
): Pick<NewBrokerOrder, "entry" | "branches" | "validity"> {
  const { plan, side, type } = draft;
  const validity = draft.validity === "gtc" ? "gtc" : "day";
  const trails = plan === "trailing-stop" || (plan !== "held-stop" && typed(draft, "trail"));
  const stop = (side: Side): NewBranch =>
    trails ? { side, trail: read("trail") } : { side, trigger: read("trigger") };
  if (plan === "oco") return { validity, branches: [{ side, price: read("price") }, stop(side)] };
  if (plan !== "bracket") {
    const limit = !trails && typed(draft, "price") ? { price: read("price") } : {};
    return { validity, branches: [{ ...stop(side), ...limit }] };
  }
  const entry = type === "limit" ? { side, type, price: read("price") } : { side, type };
  const branches: NewBranch[] = [];
  if (typed(draft, "target")) branches.push({ side: otherSide(side), price: read("target") });
  if (trails || typed(draft, "trigger")) branches.push(stop(otherSide(side)));
  return { validity, entry, branches };
}
