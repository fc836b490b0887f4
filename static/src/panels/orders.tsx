import { useState } from "preact/hooks";
import { useDesk } from "../parts/desk-context";
import { Segments } from "../parts/fields";
import { Empty, Panel } from "../parts/panel";
import { type Column, Table } from "../parts/table";
import { useLingering } from "../parts/use-lingering";
import { OrderRow } from "./order-row";

type List = "working" | "finished";

export function Orders() {
  const { blotter, watchOnly } = useDesk();
  const [list, setList] = useState<List>("working");
  const [hovered, setHovered] = useState(false);
  const working = list === "working";
  const steady = useLingering(blotter.working.value, blotter.finished.value, hovered && working);
  const orders = working ? steady : blotter.finished.value;
  const columns: (Column | false)[] = [
    ["Order", "text from-m snug"],
    ["Time", "text from-l snug"],
    blotter.several.value && ["Account", "text from-s"],
    ["Side", "text snug"],
    ["Contract", "text snug"],
    ["Filled", "snug"],
    ["Price", "snug"],
    ["Terms", "text from-s terms"],
    ["Status", working ? "text from-m" : "text outcome"],
    working && ["Actions", "unseen"],
  ];
  const tabs = (
    <Segments<List>
      class="tabs"
      label="Orders shown"
      value={list}
      values={["working", "finished"]}
      names={{ working: `Working ${blotter.working.value.length}`, finished: "Finished" }}
      onChange={setList}
    />
  );
  const advice = working
    ? "Click a price to fill the ticket, or type an order in quick entry."
    : "Filled, cancelled and expired orders are kept here, with the reason.";
  const empty = orders.length === 0 && (
    <Empty title={`No ${list} orders`}>
      {watchOnly.value ? "You need an account in the session to place orders." : advice}
    </Empty>
  );
  return (
    <Panel
      name="orders"
      title="Orders"
      fresh={blotter.fresh.value}
      tools={tabs}
      onHover={setHovered}
    >
      <Table label={working ? "Working orders" : "Finished orders"} columns={columns} empty={empty}>
        {orders.map((order) => (
          <OrderRow key={order.id} order={order} working={working} />
        ))}
      </Table>
    </Panel>
  );
}
