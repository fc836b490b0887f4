import { VALIDITIES } from "../figures/terms";
import { goTo } from "../frame/navigation";
import { useDesk } from "../parts/desk-context";
import { DateField, LotsField, PriceField, Select } from "../parts/fields";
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
  const field = (name: "quantity" | "price" | "trigger" | "expiresOn") => ({
    name,
    value: amendment[name],
    onChange: (value: string) => ticket.editAmendment({ [name]: value }),
  });
  const allowed = ticket.entry.value?.amend ?? [];
  // While it takes no amendment the button says so, and the usual fields stay.
  const usual = desk.stocks.has(symbol) ? [] : ["raise", "price", "account"];
  const may = (change: string) => (allowed.length ? allowed : usual).includes(change);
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
        label={desk.stocks.has(symbol) ? "Total shares" : "Total quantity"}
        most={may("raise") ? instrument?.max_quantity : amendment.order.quantity}
        lot={instrument?.lot}
        entry
      />
      {may("price") && <PriceField {...field("price")} label="Price" instrument={instrument} />}
      {may("validity") && (
        <>
          <Select
            label="Validity"
            value={amendment.validity}
            values={["day", "gtc", "gtd"]}
            names={VALIDITIES}
            onChange={(validity) =>
              ticket.editAmendment({
                validity,
                expiresOn: amendment.expiresOn || desk.clock.today.peek(),
              })
            }
          />
          <DateField
            {...field("expiresOn")}
            label="Good until"
            disabled={amendment.validity !== "gtd"}
          />
        </>
      )}
      {blotter.several.value && may("account") && (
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
        The total includes what has filled. A lower quantity
        {may("validity") && " or another validity"} keeps the order's place in the queue
        {may("price")
          ? ", and any other change sends it to the back."
          : ". For any other change, cancel it and place another."}
      </p>
    </TicketForm>
  );
}
