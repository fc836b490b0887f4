import { decimal, formatMoney, worth } from "../figures/decimal";
import { currencySign, isStop, ORDER_TYPES, SIDES, VALIDITIES } from "../figures/terms";
import { useDesk } from "../parts/desk-context";
import { DateField, LotsField, PriceField, Segments, Select } from "../parts/fields";
import { TicketForm } from "../parts/ticket-form";
import { type Field, fieldsOf, isImmediate, orderOf, valuedAt, valueOfLots } from "../state/draft";
import { describeDraft } from "../state/sentences";
import { ContractFields } from "./contract-fields";

export function OrderForm() {
  const desk = useDesk();
  const { ticket, account, clock } = desk;
  const [symbol, instrument] = [ticket.symbol.value, ticket.instrument.value];
  const { currency = "", max_quantity: most } = instrument ?? {};
  const draft = ticket.draft.value;
  const takes = fieldsOf(draft);
  const field = (name: Field) => ({
    name,
    value: draft[name],
    disabled: !takes[name],
    onChange: (value: string) => ticket.edit({ [name]: value }),
  });
  const amount = instrument
    ? valueOfLots(draft.quantity, valuedAt(draft, instrument), instrument)
    : null;
  const tickValue =
    instrument && worth(1, decimal(instrument.tick), decimal(instrument.point_value));

  return (
    <TicketForm
      side={draft.side}
      action={describeDraft(draft, symbol)}
      hindrance={desk.hindranceTo("place", symbol)}
      value={{ amount, currency, estimate: !takes.price }}
      note={
        tickValue
          ? `Tick ${instrument.tick} = ${currencySign(currency)} ${formatMoney(tickValue)}`
          : ""
      }
      request={() => ({
        type: "place",
        order: orderOf(ticket.draft.peek(), symbol, account.peek()),
      })}
    >
      <Segments
        class="sides"
        label="Side"
        value={draft.side}
        values={["buy", "sell"]}
        names={SIDES}
        onChange={(side) => ticket.edit({ side })}
      />
      <ContractFields />
      <LotsField {...field("quantity")} label="Quantity" most={most} entry />
      <PriceField {...field("price")} label="Price" instrument={instrument} />
      <Select
        label="Type"
        value={draft.type}
        values={instrument?.order_types ?? [draft.type]}
        names={ORDER_TYPES}
        onChange={(type) => ticket.edit({ type })}
      />
      <PriceField {...field("trigger")} label="Trigger" instrument={instrument} />
      <Select
        label="Validity"
        value={draft.validity}
        values={["day", "gtc", "gtd", "fak", "fok"]}
        names={VALIDITIES}
        allows={(validity) => !(isStop(draft.type) && isImmediate(validity))}
        onChange={(validity) =>
          ticket.edit({ validity, expiresOn: draft.expiresOn || clock.today.peek() })
        }
      />
      <DateField {...field("expiresOn")} label="Good until" />
      <LotsField {...field("minimum")} label="Minimum" most={most} blank="None" />
      <LotsField {...field("display")} label="Display" most={most} blank="All" />
    </TicketForm>
  );
}
