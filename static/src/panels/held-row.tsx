import { formatLots } from "../figures/decimal";
import { SIDES, STATUSES } from "../figures/terms";
import { goTo } from "../frame/navigation";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { SendButton } from "../parts/send-button";
import { hasFired, isHeld, lotsLeft } from "../state/broker-orders";
import { BROKER_KINDS, describePricing } from "../state/broker-sentences";
import type { BrokerBranch, BrokerOrder } from "../wire/broker";

const STATES: Record<BrokerBranch["state"], string> = {
  pending: t("waiting"),
  held: t("held"),
  resting: t("resting"),
  fired: t("fired"),
  dropped: t("dropped"),
};

interface Props {
  order: BrokerOrder;
  chosen: boolean;
  /** Without it, the row has no actions. */
  onAmend?(): void;
}

export function HeldRow({ order, chosen, onAmend }: Props) {
  const { blotter } = useDesk();
  const live = isHeld(order);
  const why = order.stalled ?? order.reason;
  const about = [
    order.symbol,
    order.validity === "gtc" && "GTC",
    blotter.several.value && order.account,
  ];
  return (
    <tr data-chosen={chosen} data-ended={!!onAmend && !live}>
      <th scope="row" class="text">
        <b>
          {BROKER_KINDS[order.kind]} {order.id}
        </b>
        <small>{about.filter(Boolean).join(" · ")}</small>
      </th>
      <td class="text held-branches">
        {order.branches.map((branch, at) => (
          <div key={at}>
            <b class={branch.side}>
              {SIDES[branch.side]}{" "}
              {formatLots(live ? lotsLeft(order) : order.armed || order.quantity)}
            </b>{" "}
            {describePricing(branch)}
            {branch.trail && branch.trigger && ` → ${branch.trigger}`}{" "}
            {(live || branch.state === "fired") && (
              <span class="faint">{STATES[branch.state]}</span>
            )}
          </div>
        ))}
        {(why || !live) && (
          <small class="held-narrow">{[statusOf(order), why].filter(Boolean).join(". ")}</small>
        )}
      </td>
      <td class="text from-m held-status">
        <span class={order.stalled ? "status-waiting" : `status-${order.status}`}>
          {statusOf(order)}
        </span>
        {why && <small>{why}</small>}
      </td>
      {onAmend && <Actions order={order} onAmend={onAmend} />}
    </tr>
  );
}

function Actions({ order, onAmend }: { order: BrokerOrder; onAmend(): void }) {
  const desk = useDesk();
  const { id } = order;
  const busy = desk.awaits((request) => "broker_order" in request && request.broker_order === id);
  const ended = isHeld(order) ? null : t("Held order %(id)s has ended", { id });
  const fired = hasFired(order) ? t("It has fired: amend its order in Orders") : null;
  const noAmendment = ended ?? fired ?? desk.hindrance.value;
  const onExchange = order.entry_order !== null || order.branches.some(({ orders }) => orders[0]);
  const offline = desk.connection.status.value === "live" ? null : desk.hindrance.value;
  const noCancellation = ended ?? (onExchange ? desk.hindranceTo("cancel", order.symbol) : offline);
  const cancel = () => {
    goTo("held"); // the row is about to go, and would take the focus with it
    desk.submit({ type: "cancel-held", broker_order: id });
  };
  return (
    <td class="actions">
      <SendButton
        class="quiet"
        label={t("Amend held order %(id)s", { id })}
        blocked={!!noAmendment}
        why={noAmendment}
        onPress={onAmend}
      >
        {t("Amend")}
      </SendButton>
      <SendButton
        class="quiet"
        label={t("Cancel held order %(id)s", { id })}
        blocked={busy || !!noCancellation}
        why={noCancellation}
        onPress={cancel}
      >
        {t("Cancel")}
      </SendButton>
    </td>
  );
}

function statusOf(order: BrokerOrder): string {
  const { status, stalled, armed, filled, quantity, entry_order: id } = order;
  if (!isHeld(order)) return STATUSES[status];
  if (stalled) return t("Stalled");
  if (id !== null)
    return t("Entry %(id)s: %(armed)s of %(quantity)s filled", { id, armed, quantity });
  if (filled) return t("%(filled)s of %(armed)s filled", { filled, armed });
  return hasFired(order) ? t("Fired") : t("Watching");
}
