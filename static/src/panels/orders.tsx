import { useState } from "preact/hooks";
import { t } from "../language";
import { BlotterPanel, useListing } from "../parts/blotter";
import { useDesk } from "../parts/desk-context";
import { Segments } from "../parts/fields";
import { Empty } from "../parts/panel";
import type { Column } from "../parts/table";
import { useLingering } from "../parts/use-lingering";
import { FINISHED, PAST_ORDERS, WORKING } from "../state/blotter-shapes";
import { OrderRow } from "./order-row";

type List = "working" | "finished";

export function Orders() {
  const { blotter, watchOnly } = useDesk();
  const [list, setList] = useState<List>("working");
  const [hovered, setHovered] = useState(false);
  const working = list === "working";
  const listings = { working: useListing(WORKING), finished: useListing(FINISHED, PAST_ORDERS) };
  const steady = useLingering(blotter.working.value, blotter.finished.value, hovered && working);
  const orders = listings[list].rows(working ? steady : blotter.finished.value, hovered);
  const columns: (Column | false)[] = [
    [t("Order"), "text from-m snug", "order"],
    [t("Time"), "text from-l snug", working ? "placed_at" : "updated_at"],
    blotter.several.value && [t("Account"), "text from-l", "account"],
    [t("Side"), "text snug", "side"],
    [t("Contract"), "text snug", "symbol"],
    [t("Filled"), "snug", "filled"],
    [t("Price"), "snug", "price"],
    [t("Terms"), "text from-s terms", "type"],
    [t("Status"), working ? "text from-m working-status" : "text outcome", "status"],
    working && [t("Actions"), "unseen"],
    [t("History"), "unseen why-cell"],
  ];
  const count = blotter.working.value.length;
  const tabs = (
    <Segments<List>
      class="tabs"
      label={t("Orders shown")}
      value={list}
      values={["working", "finished"]}
      names={{ working: t("Working %(count)s", { count }), finished: t("Finished") }}
      onChange={setList}
    />
  );
  const advice = working
    ? t("Click a price to fill the ticket, or type an order in quick entry.")
    : t("Filled, cancelled and expired orders are kept here, with the reason.");
  return (
    <BlotterPanel
      name="orders"
      title={t("Orders")}
      label={working ? t("Working orders") : t("Finished orders")}
      fresh={blotter.fresh.value}
      tools={tabs}
      listing={listings[list]}
      rows={orders}
      lines={orders}
      view={list}
      columns={columns}
      onHover={setHovered}
      empty={
        <Empty title={working ? t("No working orders") : t("No finished orders")}>
          {watchOnly.value ? t("You need an account in the session to place orders.") : advice}
        </Empty>
      }
    >
      {(order) => <OrderRow key={order.id} order={order} working={working} />}
    </BlotterPanel>
  );
}
