import { VALIDITIES } from "../figures/terms";
import { goTo } from "../frame/navigation";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { DateField, LotsField, PriceField, Select } from "../parts/fields";
import { TicketForm } from "../parts/ticket-form";
import { accountNames } from "../state/briefing";
import { describeOrder } from "../state/descriptions";
import type { Desk } from "../state/desk";
import { type Amendment, changesOf, valueOfLots } from "../state/draft";

/** The focus goes back to the orders, so that one Enter too many places no new order. */
export function leaveAmendment({ ticket }: Desk): void {
  ticket.leaveAmendment();
  goTo("orders");
}

function placeAdvice(may: (change: string) => boolean): string {
  if (!may("price")) {
    return t(
      "A lower quantity keeps the order's place in the queue. For any other change, cancel it and place another.",
    );
  }
  return may("validity")
    ? t(
        "A lower quantity or another validity keeps the order's place in the queue, and any other change sends it to the back.",
      )
    : t(
        "A lower quantity keeps the order's place in the queue, and any other change sends it to the back.",
      );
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
      action={t("Amend order %(id)s", { id })}
      hindrance={order ? desk.hindranceTo("amend", symbol) : t("Order %(id)s has finished", { id })}
      value={{ amount, currency: instrument?.currency ?? "" }}
      note={order ? t("%(filled)s filled so far", { filled: order.filled }) : ""}
      request={() => ({ type: "amend", order_id: id, changes: changesOf(amendment) })}
      onAccepted={() => ticket.amendment.peek()?.order.id === id && leaveAmendment(desk)}
      onEscape={() => leaveAmendment(desk)}
    >
      <p class="amending">
        {t("Amending order %(id)s", { id })}
        <b class={side}>{describeOrder(order ?? amendment.order)}</b>
      </p>
      <LotsField
        {...field("quantity")}
        label={desk.stocks.has(symbol) ? t("Total shares") : t("Total quantity")}
        most={may("raise") ? instrument?.max_quantity : amendment.order.quantity}
        lot={instrument?.lot}
        entry
      />
      {may("price") && (
        <PriceField {...field("price")} label={t("Price")} instrument={instrument} />
      )}
      {may("validity") && (
        <>
          <Select
            label={t("Validity")}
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
            label={t("Good until")}
            disabled={amendment.validity !== "gtd"}
          />
        </>
      )}
      {blotter.several.value && may("account") && (
        <Select
          label={t("Account")}
          value={amendment.account}
          values={blotter.accounts.value}
          names={accountNames(blotter.accounts.value)}
          onChange={(account) => ticket.editAmendment({ account })}
        />
      )}
      {amendment.order.status === "waiting" && (
        <PriceField {...field("trigger")} label={t("Trigger")} instrument={instrument} />
      )}
      <p class="ticket-advice">
        {t("The total includes what has filled.")} {placeAdvice(may)}
      </p>
    </TicketForm>
  );
}
