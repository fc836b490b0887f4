import { goTo } from "../frame/navigation";
import { useDesk } from "../parts/desk-context";
import { LotsField, PriceField, Select } from "../parts/fields";
import { TicketForm } from "../parts/ticket-form";
import type { Desk } from "../state/desk";
import { type Amendment, changesOf, valueOfLots } from "../state/draft";
import { describeOrder } from "../state/sentences";

/** The focus goes back to the orders, so that one Enter too many places no new order. */
export function leaveAmendment({ ticket }: Desk): void {
  ticket.leaveAmendment();
  goTo("orders");
}

export function AmendForm({ amendment }: { amendment: Amendment }) {
  const desk = useDesk();
  const { ticket, blotter } = desk;
  const instrument = ticket.instrument.value;
  const { id, side, symbol } = amendment.order;
  const order = blotter.working.value.find((working) => working.id === id);
  const field = (name: "quantity" | "price" | "trigger") => ({
    name,
    value: amendment[name],
    onChange: (value: string) => ticket.editAmendment({ [name]: value }),
  });
  const amount = instrument ? valueOfLots(amendment.quantity, amendment.price, instrument) : null;

  return (
    <TicketForm
      side={side}
      action={`Amend order ${id}`}
      hindrance={order ? desk.hindranceTo("amend", symbol) : `Order ${id} has finished`}
      value={{ amount, currency: instrument?.currency ?? "" }}
      note={order ? `${order.filled} filled so far` : ""}
      request={() => ({ type: "amend", order_id: id, changes: changesOf(amendment) })}
      onAccepted={() => ticket.amendment.peek()?.order.id === id && leaveAmendment(desk)}
      onEscape={() => leaveAmendment(desk)}
    >
      <p class="amending">
        Amending order {id}
        <b class={side}>{describeOrder(order ?? amendment.order)}</b>
      </p>
      <LotsField
        {...field("quantity")}
        label="Total quantity"
        most={instrument?.max_quantity}
        entry
      />
      <PriceField {...field("price")} label="Price" instrument={instrument} />
      {blotter.several.value && (
        <Select
          label="Account"
          value={amendment.account}
          values={blotter.accounts.value}
          onChange={(account) => ticket.editAmendment({ account })}
        />
      )}
      {amendment.order.status === "waiting" && (
        <PriceField {...field("trigger")} label="Trigger" instrument={instrument} />
      )}
      <p class="ticket-advice">
        The total includes what has filled. A lower quantity keeps the order's place in the queue,
        and any other change sends it to the back.
      </p>
    </TicketForm>
  );
}
