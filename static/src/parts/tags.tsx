/** Small notes beside a contract, of what is unusual about it today. */

import { LIMIT_STAGES } from "../figures/terms";
import { timeOfDay } from "../figures/time";
import type { Product } from "../wire/objects";
import { useDesk } from "./desk-context";

export function LimitTag({ product }: { product: Product | undefined }) {
  if (!product || product.limit_stage === "normal") return null;
  const { name, meaning } = LIMIT_STAGES[product.limit_stage];
  const until = product.limit_stage_until;
  return (
    <span class="tag" title={meaning}>
      {name}
      {until && ` to ${timeOfDay(until).slice(0, 5)}`}
    </span>
  );
}

export function LastDayTag({ symbol }: { symbol: string }) {
  if (!useDesk().contracts.endsToday(symbol)) return null;
  return (
    <span class="tag" title="Today is its last trading day">
      Last day
    </span>
  );
}
