import { formatLots } from "../figures/decimal";
import { isLive, ORDER_TYPES, SIDES, STATUSES, VALIDITIES } from "../figures/terms";
import { goTo } from "../frame/navigation";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { Figure } from "../parts/figure";
import { SendButton } from "../parts/send-button";
import { useFeed } from "../parts/use-feed";
import { When } from "../parts/when";
import { askOnClick, WhyButton } from "../parts/why-button";
import { featureOf } from "../state/features";
import { Safety } from "../state/safety";
import { type QueuePlaces, queueStream } from "../wire/broker";
import type { Order } from "../wire/objects";

/** Among the `working` orders, one that has just finished keeps its shape. */
export function OrderRow({ order, working }: { order: Order; working: boolean }) {
  const { blotter, ticket, user } = useDesk();
  const terms = termsOf(order, user.value);
  const lasts = order.validity !== "day" && VALIDITIES[order.validity];
  const marks = [order.broker_order !== null && t("Broker"), lasts].filter(Boolean).join(" · ");
  const question = { order: { id: order.id } };
  // One stream serves a contract's places, so only the chosen contract's are followed.
  const queued = order.status === "working" && order.symbol === ticket.symbol.value;
  return (
    <tr
      class="asks"
      onClick={askOnClick(question)}
      data-chosen={ticket.amendment.value?.order.id === order.id}
      data-ended={working && !isLive(order)}
    >
      <th
        scope="row"
        class="text from-m muted"
        title={t("Entered by %(user)s", { user: order.entered_by })}
      >
        {order.id} {order.label && <span class="label">{order.label}</span>}
      </th>
      <td class="text from-l faint">
        <When time={working ? order.placed_at : order.updated_at} />
      </td>
      {blotter.several.value && <td class="text from-l muted">{order.account}</td>}
      <td class={`text strong ${order.side}`}>{SIDES[order.side]}</td>
      <td class="text">
        {order.symbol}
        {marks && <small class="for-terms">{marks}</small>}
        {order.account !== blotter.accounts.value[0] && (
          <small class="for-account">{order.account}</small>
        )}
      </td>
      <td>
        <span class={order.filled ? "" : "faint"}>
          <Figure value={formatLots(order.filled)} />
        </span>
        <span class="faint">/</span>
        <Figure value={formatLots(order.quantity)} />
      </td>
      <td class="strong">
        <Figure value={order.price ?? ORDER_TYPES[order.type]} />
        {order.status === "waiting" && (
          <small class="for-terms">{t("stop %(trigger)s", { trigger: order.trigger ?? "" })}</small>
        )}
      </td>
      <td class="text from-s terms muted" title={terms}>
        {order.broker_order !== null && (
          <span
            class="tag by-broker"
            title={t("The broker sent it, for broker order %(id)s", { id: order.broker_order })}
          >
            {t("Broker")}
          </span>
        )}
        {terms}
      </td>
      {working ? (
        <>
          <td class={`text from-m status-${order.status}`}>
            {STATUSES[order.status]} {queued && <Place order={order} />}
          </td>
          <Actions order={order} />
        </>
      ) : (
        <td class="text outcome">
          <span class={`status-${order.status}`}>{STATUSES[order.status]}</span>
          <span class="faint">{outcomeOf(order)}</span>
        </td>
      )}
      <td class="why-cell">
        <WhyButton
          question={question}
          about={t("Order %(id)s", { id: order.id })}
          small={working}
        />
      </td>
    </tr>
  );
}

function Place({ order }: { order: Order }) {
  const { data } = useFeed<QueuePlaces>(queueStream(order.symbol, order.account));
  const ahead = data?.places.find((place) => place.order_id === order.id)?.lots_ahead;
  if (ahead === undefined) return null;
  return (
    <small class="ahead" title={t("Its place in the queue at its price")}>
      {ahead ? t("%(lots)s ahead", { lots: formatLots(ahead) }) : t("first")}
    </small>
  );
}

function Actions({ order }: { order: Order }) {
  const desk = useDesk();
  const busy = desk.awaits((request) => "order_id" in request && request.order_id === order.id);
  const id = { id: order.id };
  const ended = !isLive(order) && t("Order %(id)s has finished", id);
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
  const [type, verb, label] = inactive
    ? (["activate", t("Activate"), t("Activate order %(id)s", id)] as const)
    : (["deactivate", t("Deactivate"), t("Deactivate order %(id)s", id)] as const);
  const noSwitch = ended || desk.hindranceTo(inactive ? "place" : "deactivate", order.symbol);
  const toggle = () => {
    const request = { type, order_id: order.id };
    return inactive ? featureOf(desk, Safety).deal(request) : desk.submit(request);
  };
  return (
    <td class="actions">
      {(inactive || desk.contracts.inFull(order.symbol)?.entry?.deactivate) && (
        <SendButton
          class="quiet third-action"
          label={label}
          blocked={busy || !!noSwitch}
          why={noSwitch}
          onPress={toggle}
        >
          {verb}
        </SendButton>
      )}
      <SendButton
        class="quiet"
        label={t("Amend order %(id)s", id)}
        blocked={!!noAmendment}
        why={noAmendment}
        onPress={amend}
      >
        {t("Amend")}
      </SendButton>
      <SendButton
        class="quiet"
        label={t("Cancel order %(id)s", id)}
        blocked={busy || !!noCancellation}
        why={noCancellation}
        onPress={cancel}
      >
        {t("Cancel")}
      </SendButton>
    </td>
  );
}

function termsOf(order: Order, user: string): string {
  const { minimum_quantity: minimum, display_quantity: display, entered_by: by } = order;
  const sender = by.startsWith("lantai:") ? t("by the market") : t("by %(user)s", { user: by });
  const terms = [
    [order.quote ? t("Quote") : ORDER_TYPES[order.type], order.trigger],
    [VALIDITIES[order.validity], order.expires_on],
    [minimum && t("min %(lots)s", { lots: minimum })],
    [display && t("show %(lots)s", { lots: display })],
    [by !== user && sender],
  ];
  return terms
    .map((words) => words.filter(Boolean).join(" "))
    .filter(Boolean)
    .join(" · ");
}

function outcomeOf({ status, reason, average_price: average }: Order): string {
  if (status === "filled") return ` ${t("at %(price)s", { price: average ?? "" })}`;
  if (reason) return `. ${reason}`;
  return status === "cancelled" ? ` ${t("on request")}` : "";
}
