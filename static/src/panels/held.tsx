import { useEffect, useRef, useState } from "preact/hooks";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { Segments } from "../parts/fields";
import { Empty, Panel } from "../parts/panel";
import { type Column, Table } from "../parts/table";
import { BrokerOrders } from "../state/broker-orders";
import { featureOf } from "../state/features";
import type { BrokerOrder } from "../wire/broker";
import { HeldAmendment } from "./held-amendment";
import { startPlan } from "./held-fields";
import { HeldRow } from "./held-row";
import "../styles/terminal/held.css";

type List = "live" | "finished";

export function HeldOrders() {
  const desk = useDesk();
  const { live, finished } = featureOf(desk, BrokerOrders);
  const [list, setList] = useState<List>("live");
  const [hovered, setHovered] = useState(false);
  const [amending, setAmending] = useState<number | null>(null);
  const steady = useSteady(live.value, finished.value, hovered && list === "live");
  const orders = list === "live" ? steady : finished.value;
  const amended = live.value.find(({ id }) => id === amending);
  const columns: (Column | false)[] = [
    [t("Held order"), "unseen"],
    [t("Branches"), "unseen"],
    [t("Status"), "unseen from-m"],
    list === "live" && [t("Actions"), "unseen"],
  ];
  const tabs = (
    <Segments<List>
      class="tabs"
      label={t("Held orders shown")}
      value={list}
      values={["live", "finished"]}
      names={{ live: t("Held %(count)s", { count: live.value.length }), finished: t("Ended") }}
      onChange={setList}
    />
  );
  return (
    <Panel
      name="held"
      title={t("Held orders")}
      fresh={desk.blotter.fresh.value}
      tools={tabs}
      onHover={setHovered}
    >
      <p class="held-note">
        <span class="held-mark">{t("Broker")}</span>
        {t("Held by the broker, not the exchange.")}
      </p>
      <Table
        class="held"
        label={list === "live" ? t("Held orders") : t("Ended held orders")}
        columns={columns}
        empty={orders.length === 0 && <NoneHeld list={list} />}
      >
        {orders.map((order) => (
          <HeldRow
            key={order.id}
            order={order}
            chosen={order === amended}
            onAmend={list === "live" ? () => setAmending(order.id) : undefined}
          />
        ))}
      </Table>
      {amended && (
        <HeldAmendment key={amended.id} order={amended} onDone={() => setAmending(null)} />
      )}
    </Panel>
  );
}

function NoneHeld({ list }: { list: List }) {
  const desk = useDesk();
  if (list === "finished") {
    return (
      <Empty title={t("None has ended")}>
        {t("Filled, cancelled and expired held orders are kept here, with the reason.")}
      </Empty>
    );
  }
  return (
    <Empty title={t("No held orders")}>
      {desk.watchOnly.value ? (
        t("You need an account in the session to place orders.")
      ) : (
        <>
          {t("In the ticket, choose the type Bracket, OCO, Trailing stop or Held stop.")}{" "}
          <button type="button" class="quiet" onClick={() => startPlan(desk, "bracket")}>
            {t("Start a bracket")}
          </button>
        </>
      )}
    </Empty>
  );
}

/** One that ends keeps its row while `held`, so that no other's Cancel slides under the pointer. */
function useSteady(live: BrokerOrder[], finished: BrokerOrder[], held: boolean): BrokerOrder[] {
  const shown = useRef(new Set<number>());
  const ended = held ? finished.filter(({ id }) => shown.current.has(id)) : [];
  const orders = [...live, ...ended].sort((a, b) => a.id - b.id);
  useEffect(() => {
    shown.current = new Set(orders.map(({ id }) => id));
  });
  return orders;
}
