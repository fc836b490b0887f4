/** Small notes beside a contract, of what is unusual about it today. */

import { LIMIT_STAGES } from "../figures/terms";
import { hourAndMinute } from "../figures/time";
import { t } from "../language";
import type { Product } from "../wire/objects";
import { useDesk } from "./desk-context";

export function LimitTag({ product }: { product: Product | undefined }) {
  if (!product || product.limit_stage === "normal") return null;
  const { name, meaning } = LIMIT_STAGES[product.limit_stage];
  const until = product.limit_stage_until;
  return (
    <span class="tag" title={meaning}>
      {until ? t("%(stage)s to %(time)s", { stage: name, time: hourAndMinute(until) }) : name}
    </span>
  );
}

export function LastDayTag({ symbol }: { symbol: string }) {
  if (!useDesk().contracts.endsToday(symbol)) return null;
  return (
    <span class="tag" title={t("Today is its last trading day")}>
      {t("Last day")}
    </span>
  );
}
