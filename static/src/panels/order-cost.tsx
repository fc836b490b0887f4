import { useEffect } from "preact/hooks";
import { amount, money } from "../figures/clearing";
import { decimal } from "../figures/decimal";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { NONE } from "../parts/figure";
import { type Costed, costedOrder } from "../state/costing";
import { unreadable } from "../state/draft";

/** The cost of the order in the ticket, asked for again as the account and the market move. */
export function useCost(): Costed | null {
  const { ticket, account, clearing, costing, funds } = useDesk();
  const [contract, name] = [ticket.instrument.value, account.value];
  const known = contract && name && funds.fresh.value && clearing.value?.funds;
  const order = known ? costedOrder(ticket.draft.value, contract, name) : null;
  useEffect(() => costing.want(order), [JSON.stringify(order), clearing.value, contract?.mark]);
  useEffect(() => () => costing.want(null), [costing]);
  return costing.of(order);
}

export function CostFigures({ cost: costed }: { cost: Costed | null }) {
  const stock = useDesk().ticket.instrument.value?.stock;
  const cost = costed?.cost;
  const pays = cost ? decimal(cost.pays) : 0n;
  const [paid, received] = stock ? [t("Purchase"), t("Proceeds")] : [t("Premium"), t("Premium in")];
  const fees = cost?.fees.map((fee) => `${fee.kind.replace("-", " ")} ${amount(fee.amount)}`);
  const free = cost?.checked ? money(cost.free_after) : t("No credit check");
  return (
    <dl class="cost">
      <div title={fees?.join(", ")}>
        <dt>{t("Fees")}</dt>
        <dd>{cost ? money(cost.total_fees, cost.currency) : NONE}</dd>
      </div>
      <div>
        <dt>{pays < 0n ? received : paid}</dt>
        <dd>{cost && pays ? money(cost.pays.replace("-", ""), cost.currency) : NONE}</dd>
      </div>
      <div>
        <dt>{t("Margin")}</dt>
        <dd>{cost ? `${money(cost.margin_before)} → ${amount(cost.margin_after)}` : NONE}</dd>
      </div>
      <div>
        <dt>{t("Free after")}</dt>
        <dd class={cost?.checked && decimal(cost.free_after) < 0n ? "down" : ""}>
          {cost ? free : NONE}
        </dd>
      </div>
    </dl>
  );
}

/** It only warns: the market has the last word, so the order can still be sent. */
export function CostWarning({ cost }: { cost: Costed | null }) {
  const unread = unreadable(useDesk().ticket.draft.value);
  return (
    <p
      class="cost-warning"
      role="status"
      aria-label={t("Order check")}
      title={cost?.refusal ?? undefined}
    >
      {unread && (
        <>
          <b>{t("No cost yet.")}</b> {unread}
        </>
      )}
      {!unread && cost?.refusal && (
        <>
          <b>{t("Would be refused.")}</b> {cost.refusal}
        </>
      )}
    </p>
  );
}
