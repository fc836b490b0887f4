import { formatLots } from "../figures/decimal";
import { isLive, ORDER_TYPES, SIDES, STATUSES, VALIDITIES } from "../figures/terms";
import { goTo } from "../frame/navigation";
import { useDesk } from "../parts/desk-context";
import { Figure } from "../parts/figure";
import { SendButton } from "../parts/send-button";
import { When } from "../parts/when";
import type { Order } from "../wire/objects";

/** Among the `working` orders, one that has just finished keeps its shape. */
export function OrderRow({ order, working }: { order: Order; working: boolean }) {
  const { blotter, ticket, user } = useDesk();
  return (
    <tr
      data-chosen={ticket.amendment.value?.order.id === order.id}
      data-ended={working && !isLive(order)}
    >
      <th scope="row" class="text from-m muted" title={`Entered by ${order.entered_by}`}>
        {order.id} {order.label && <span class="label">{order.label}</span>}
      </th>
      <td class="text from-l faint">
        <When time={working ? order.placed_at : order.updated_at} />
      </td>
      {blotter.several.value && <td class="text from-s muted">{order.account}</td>}
      <td class={`text strong ${order.side}`}>{SIDES[order.side]}</td>
      <td class="text">{order.symbol}</td>
      <td>
        <span class={order.filled ? "" : "faint"}>
          <Figure value={formatLots(order.filled)} />
        </span>
        <span class="faint">/</span>
        <Figure value={formatLots(order.quantity)} />
      </td>
      <td class="strong">
        <Figure value={order.price ?? ORDER_TYPES[order.type]} />
        {order.status === "waiting" && <small class="below-s">stop {order.trigger}</small>}
      </td>
      <td class="text from-s terms muted">{termsOf(order, user.value)}</td>
      {working ? (
        <>
          <td class={`text from-m status-${order.status}`}>{STATUSES[order.status]}</td>
          <Actions order={order} />
        </>
      ) : (
        <td class="text outcome">
          <span class={`status-${order.status}`}>{STATUSES[order.status]}</span>
          <span class="faint">{outcomeOf(order)}</span>
        </td>
      )}
    </tr>
  );
}

function Actions({ order }: { order: Order }) {
  const desk = useDesk();
  const busy = desk.awaits((request) => "order_id" in request && request.order_id === order.id);
  const ended = !isLive(order) && `Order ${order.id} has finished`;
  const noAmendment = ended || desk.hindranceTo("amend", order.symbol);
  const noCancellation = ended || desk.hindranceTo("cancel", order.symbol);
  const amend = () => {
    desk.ticket.amend(order);
    goTo("ticket");
  };
  const cancel = () => {
    // The row is about to go, and would take the focus with it.
    goTo("orders");
    desk.submit({ type: "cancel", order_id: order.id });
  };
  const inactive = order.status === "inactive";
  const [type, verb] = inactive
    ? (["activate", "Activate"] as const)
    : (["deactivate", "Deactivate"] as const);
  const noSwitch = ended || desk.hindranceTo(inactive ? "place" : "deactivate", order.symbol);
  return (
    <td class="actions">
      {(inactive || desk.contracts.inFull(order.symbol)?.entry?.deactivate) && (
        <SendButton
          class="quiet"
          label={`${verb} order ${order.id}`}
          blocked={busy || !!noSwitch}
          why={noSwitch}
          onPress={() => desk.submit({ type, order_id: order.id })}
        >
          {verb}
        </SendButton>
      )}
      <SendButton
        class="quiet"
        label={`Amend order ${order.id}`}
        blocked={!!noAmendment}
        why={noAmendment}
        onPress={amend}
      >
        Amend
      </SendButton>
      <SendButton
        class="quiet"
        label={`Cancel order ${order.id}`}
        blocked={busy || !!noCancellation}
        why={noCancellation}
        onPress={cancel}
      >
        Cancel
      </SendButton>
    </td>
  );
}

function termsOf(order: Order, user: string): string {
  const terms = [
    [order.quote ? "Quote" : ORDER_TYPES[order.type], order.trigger],
    [VALIDITIES[order.validity], order.expires_on],
    [order.minimum_quantity && `min ${order.minimum_quantity}`],
    [order.display_quantity && `show ${order.display_quantity}`],
    [order.entered_by !== user && `by ${order.entered_by.replace(/^lantai:.*/, "the market")}`],
  ];
  return terms
    .map((words) => words.filter(Boolean).join(" "))
    .filter(Boolean)
    .join(" · ");
}

function outcomeOf({ status, reason, average_price: average }: Order): string {
  if (status === "filled") return ` at ${average}`;
  if (reason) return `. ${reason}`;
  return status === "cancelled" ? " on request" : "";
}
